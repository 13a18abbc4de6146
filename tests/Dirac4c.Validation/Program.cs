using Dirac4c.Validation;

// The slow checks. They print Markdown tables, ours beside the reference, and fail if any row is out of bounds.
bool? passed = args switch
{
    ["bundled-atoms", .. string[] symbols] => BundledAtoms.Check(symbols),
    ["bundled-bonds", .. string[] formulas] => BundledBonds.Check(formulas),
    [string basis] when File.Exists(basis) => SpinOrbitSplittings.Check(basis) & PotentialCurves.Check(basis),
    ["epr", string basis] when File.Exists(basis) => MagneticTensors.Check(basis),
    ["atoms", string table] when File.Exists(table) => AtomicEnergies.Check(table),
    _ => null,
};
if (passed is null)
{
    Console.Error.WriteLine("Usage: dyall-v2z.nw | epr dyall-v3z.nw | atoms TABLE.csv. These files are not distributed with Dirac4c.");
}

return passed switch { true => 0, false => 1, null => 2 };
