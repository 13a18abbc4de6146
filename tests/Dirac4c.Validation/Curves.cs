using Dirac4c.Engine;
using Dirac4c.Molecules;
using Dirac4c.Spectroscopy;

namespace Dirac4c.Validation;

internal static class Curves
{
    /// <summary>Points 2% apart around a known minimum. Without a dissociation energy, the atoms need not be calculated.</summary>
    public static CurveResult Around(Molecule molecule, double bond, Settings settings, int points = 5, bool withDissociation = false)
    {
        using var workbench = new Workbench(settings);
        var range = new BondRange(bond * (1 - 0.01 * (points - 1)), bond * (1 + 0.01 * (points - 1)), points);
        return new Calculator(workbench, molecule, settings).Curve(molecule, range, withDissociation: withDissociation);
    }
}
