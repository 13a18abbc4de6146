using BenchmarkDotNet.Attributes;
using Dirac4c.Atoms;
using Dirac4c.Basis;
using Dirac4c.Integrals;
using Dirac4c.Kernels.Devices;
using Dirac4c.Kernels.Lanes;
using Dirac4c.Models;
using Dirac4c.Molecules;
using Dirac4c.Scf;
using Dirac4c.Symmetry;

namespace Dirac4c.Benchmarks.Kernels;

/// <summary>The device steps of four-component B3LYP for AuH in the bundled basis. A ratio is the time in GFLOP at the machine's peak.</summary>
public class FockBenchmarks : IDisposable
{
    private readonly DeviceMemory memory = new(CpuDevice.Widest);
    private readonly DeviceSpan<double> sink;
    private readonly MolecularBasis basis;
    private readonly Method method;
    private readonly Model model;
    private readonly Density density;

    public FockBenchmarks()
    {
        var molecule = Molecule.FromFormula("AuH", 1.524);
        Nucleus[] nuclei = Frame.Of([.. molecule.Atoms.Select(atom => Nucleus.Of(atom, NuclearModel.Gaussian))]).Nuclei;
        basis = new MolecularBasis(nuclei, Array.ConvertAll(nuclei, nucleus => BundledSets.All[0].For(nucleus.Charge)));
        method = Method.Of(molecule, new Settings());
        model = new AxialPlan(basis, inversion: null, method).Build(memory);
        density = SuperposedAtoms.Density(model.Space, method.Hamiltonian, molecule.Electrons);
        sink = MachinePeak.Allocate(memory);
    }

    [Benchmark(Baseline = true)]
    public void OneGigaflopAtPeak() => MachinePeak.Spend(memory.Device, sink, 1e9);

    [Benchmark]
    public object OneElectronIntegrals() => ScalarOperators.Axial(memory.Device, basis, model.Channels, basis.Nuclei);

    [Benchmark]
    public void AllIntegrals()
    {
        using var temporary = new DeviceMemory(memory.Device);
        new AxialPlan(basis, inversion: null, method).Build(temporary);
    }

    [Benchmark]
    public object Coulomb() => Evaluate("coulomb");

    [Benchmark]
    public object Exchange() => Evaluate("exact_exchange");

    [Benchmark]
    public object ExchangeCorrelation() => Evaluate("exchange_correlation");

    public void Dispose()
    {
        memory.Dispose();
        GC.SuppressFinalize(this);
    }

    private FockContribution Evaluate(string name) => model.Terms.Single(term => term.Name == name).Evaluate(density);
}
