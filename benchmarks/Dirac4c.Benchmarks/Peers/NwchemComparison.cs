using Dirac4c.Formats.BasisFiles;
using Dirac4c.Formats.BasisLibrary;
using Dirac4c.Molecules;

namespace Dirac4c.Benchmarks.Peers;

/// <summary>Our four-component calculation against NWChem's non-relativistic one, in the same basis and on the same cores.</summary>
internal static class NwchemComparison
{
    private static readonly Case[] Cases =
    [
        new(Molecule.FromFormula("AuH", 1.524), "b3lyp", "xc b3lyp", Repeats: 3),
        new(Molecule.FromFormula("Au2", 2.472), "b3lyp", "xc b3lyp", Repeats: 1),
        new(TungstenHexafluoride(1.832), "pbe", "xc xpbe96 cpbe96\ndirect", Repeats: 1, "noautosym"),
    ];

    public static void Run(string executable, string basis, string[] formulas)
    {
        Console.WriteLine("| Case | Dirac4c / s | its memory / GB | NWChem / s | ratio |\n|---|---|---|---|---|");
        foreach (Case job in Cases.Where(job => formulas.Length == 0 || formulas.Contains(job.Molecule.Formula)))
        {
            TimedProcess ours = Fastest(job.Repeats + 1, "molecule.xyz", Coordinates(job.Molecule), executable, "energy", "molecule.xyz", "--basis", basis, "--xc", job.Functional, "--device", "cpu");
            string[] mpi = Environment.IsPrivilegedProcess ? ["mpirun", "--allow-run-as-root"] : ["mpirun"];
            TimedProcess theirs = Fastest(job.Repeats, "job.nw", NwchemInput(job, basis), [.. mpi, "-np", $"{Environment.ProcessorCount}", "nwchem", "job.nw"]);
            if (!theirs.Output.Contains("Total DFT energy", StringComparison.Ordinal))
            {
                throw new InvalidOperationException($"NWChem gave no energy for {job.Molecule.Formula}.");
            }

            Console.WriteLine($"| {job.Molecule.Formula} {job.Functional} | {ours.Seconds:F2} | {ours.Gigabytes:F2} | {theirs.Seconds:F2} | {ours.Seconds / theirs.Seconds:F3} |");
        }
    }

    private static Molecule TungstenHexafluoride(double bond) =>
        new([new("W"), .. from length in new[] { bond, -bond } from axis in new Vector3D[] { new(1, 0, 0), new(0, 1, 0), new(0, 0, 1) } select new Atom("F", length * axis)]);

    /// <summary>Each run has an empty folder, so that none restarts from the last.</summary>
    private static TimedProcess Fastest(int repeats, string file, string content, params string[] command) => Enumerable.Range(0, repeats).Select(_ =>
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dirac4c-");
        try
        {
            File.WriteAllText(Path.Combine(folder.FullName, file), content);
            return TimedProcess.Run(folder.FullName, command);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }).MinBy(run => run.Seconds)!;

    private static string Coordinates(Molecule molecule) =>
        string.Join('\n', molecule.Atoms.Select(atom => $"{atom.Symbol} {atom.Position.X:F6} {atom.Position.Y:F6} {atom.Position.Z:F6}"));

    private static string NwchemInput(Case job, string basis)
    {
        var choice = new BasisChoice([basis]);
        string shells = NwchemWriter.Text(job.Molecule.Atoms.Select(atom => atom.AtomicNumber).Distinct().Select(z => (z, choice.For(z).Uncontracted())));
        return $"""
            start job
            geometry units angstrom {job.GeometryOptions}
            {Coordinates(job.Molecule)}
            end
            {shells}
            dft
            {job.DftOptions}
            iterations 100
            end
            task dft

            """;
    }

    private sealed record Case(Molecule Molecule, string Functional, string DftOptions, int Repeats, string GeometryOptions = "");
}
