using Dirac4c.Atoms;
using Dirac4c.Basis;
using Dirac4c.Devices;
using Dirac4c.Formats.BasisLibrary;
using Dirac4c.Hamiltonians;
using Dirac4c.Kernels.Devices;
using Dirac4c.Models;
using Dirac4c.Molecules;

namespace Dirac4c.Engine;

/// <summary>What the calculations of one job share: the basis sets, and a device that is opened when first needed.</summary>
/// <param name="settings">The job's settings.</param>
/// <param name="given">A device to use instead, which stays the caller's.</param>
internal sealed class Workbench(Settings settings, Device? given = null) : IDisposable
{
    private readonly BasisChoice choice = new(settings.Basis);
    private readonly List<string> warnings = [];
    private Device? opened;

    public IReadOnlyList<string> Warnings => warnings;

    public ElementBasis BasisOf(Atom atom) => choice.For(atom.AtomicNumber);

    /// <summary>For each set that does not suit the Hamiltonian, a warning about its heaviest element.</summary>
    public IEnumerable<string> BasisWarnings(Molecule molecule, IHamiltonian hamiltonian) =>
        from atoms in molecule.Atoms.GroupBy(atom => choice.SetOf(atom.AtomicNumber))
        let heaviest = atoms.MaxBy(atom => atom.NuclearCharge)!
        let warning = BasisSuitability.Warning(Path.GetFileName(atoms.Key.Name), heaviest, BasisOf(heaviest), hamiltonian)
        where warning is not null
        select warning;

    public Device DeviceFor(IModelPlan plan) =>
        given ?? (opened ??= DeviceSelection.Open(settings.Device, gpu => DeviceCheck.Run(gpu, [settings.Functional], plan is GeneralPlan), warnings.Add));

    public void Dispose() => opened?.Dispose();
}
