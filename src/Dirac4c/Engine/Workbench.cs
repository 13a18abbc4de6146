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
/// <param name="shared">What the job shares with others that run beside it.</param>
internal sealed class Workbench(Settings settings, Device? given = null, SharedResources? shared = null) : IDisposable
{
    private readonly BasisChoice choice = new(settings.Basis, shared?.Catalog ?? BasisCatalog.OfUser);
    private readonly List<string> warnings = [];
    private Device? opened;

    public IReadOnlyList<string> Warnings => warnings;

    public void Warn(string warning) => warnings.Add(warning);

    public ElementBasis BasisOf(Atom atom) => choice.For(atom.AtomicNumber);

    /// <summary>For each set that does not suit the Hamiltonian, a warning about its heaviest element.</summary>
    public IEnumerable<string> BasisWarnings(Molecule molecule, IHamiltonian hamiltonian) =>
        from atoms in molecule.Atoms.GroupBy(atom => choice.SetOf(atom.AtomicNumber))
        let heaviest = atoms.MaxBy(atom => atom.NuclearCharge)!
        let warning = BasisSuitability.Warning(Path.GetFileName(atoms.Key.Name), heaviest, BasisOf(heaviest), hamiltonian)
        where warning is not null
        select warning;

    /// <summary>Opens the device if need be. A GPU is checked for linear molecules, or for all.</summary>
    public Device DeviceFor(bool general) => given ?? (opened ??= DeviceSelection.Open(settings.Device, gpu => DeviceCheck.Run(gpu, [settings.Functional], general), Warn));

    public MemoryLimit LimitOn(Device device) => new(Math.Min(settings.MemoryBytes, shared?.Memory.Bytes ?? long.MaxValue), device.TensorBytes);

    /// <summary>Waits until a calculation fits beside the other jobs, or refuses one that never will.</summary>
    public DeviceMemory MemoryOn(Device device, double bytes, CancellationToken cancellation)
    {
        MemoryBudget.Require(bytes, LimitOn(device).Total);
        var memory = new DeviceMemory(device);
        if (shared is not null)
        {
            memory.AlsoRelease(shared.Memory.Take((long)bytes, cancellation));
        }

        return memory;
    }

    public void Dispose() => opened?.Dispose();
}
