using System.Diagnostics;
using Dirac4c.Basis;
using Dirac4c.Kernels.Devices;
using Dirac4c.Kernels.Lanes;
using Dirac4c.Models;
using Dirac4c.Molecules;
using Dirac4c.Scf;
using Dirac4c.Symmetry;

namespace Dirac4c.Engine;

/// <summary>One molecule by one method. From one geometry to the next, the orbitals and their electrons carry over.</summary>
internal sealed class Calculator
{
    /// <summary>In bohr: how far an atom may have moved for earlier orbitals to be a better start than atoms.</summary>
    private const double Nearby = 0.4;

    private readonly Workbench workbench;
    private readonly StateChoice state;
    private readonly Fragments fragments;
    private readonly List<Earlier> earlier = [];
    private readonly string? unitWarning;
    private string[]? basisWarnings;

    /// <param name="workbench">The basis sets and the device.</param>
    /// <param name="molecule">The molecule at any geometry.</param>
    /// <param name="settings">The method.</param>
    /// <param name="adjust">Changes to the method that no setting expresses.</param>
    /// <param name="axis">The direction of an open shell's spin, in the molecule's frame.</param>
    public Calculator(Workbench workbench, Molecule molecule, Settings settings, Func<Method, Method>? adjust = null, SpinAxis axis = SpinAxis.Z)
    {
        var own = Method.Of(molecule, settings);
        (this.workbench, Method) = (workbench, adjust?.Invoke(own) ?? own);
        InputChecks.Check(molecule, settings, Method);
        Settings = settings with { Basis = [.. settings.Basis], BlockOccupations = settings.BlockOccupations.ToDictionary(), Mu = Method.Functional.Mu };
        unitWarning = UnitCheck.Warning(molecule);
        (state, fragments) = (new StateChoice(molecule, Settings, Method, axis), new Fragments(workbench, molecule, Settings, Method.Accuracy));
    }

    public Settings Settings { get; }

    public Method Method { get; }

    public Fragments Fragments => fragments;

    public EnergyResult Energy(Molecule molecule, IProgress<ScfIteration>? progress = null, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        EnergyResult result;
        using (PreparedGeometry geometry = Prepare(molecule))
        {
            result = Solve(geometry, progress, cancellation).Result;
        }

        return Corrected(result, cancellation);
    }

    /// <summary>Adds the counterpoise correction if it was asked for.</summary>
    public EnergyResult Corrected(EnergyResult result, CancellationToken cancellation)
    {
        result.CounterpoiseCorrection = Settings.Counterpoise ? fragments.Counterpoise(result.Molecule, cancellation) : null;
        return result;
    }

    /// <summary>A job that is too large is refused before any device is opened.</summary>
    public PreparedGeometry Prepare(Molecule molecule)
    {
        using Workers.Scope threads = Workers.Limit(Settings.Threads);
        long start = Stopwatch.GetTimestamp();
        var frame = Frame.Of([.. molecule.Atoms.Select(atom => Nucleus.Of(atom, Settings.Nucleus))]);
        var basis = new MolecularBasis(frame.Nuclei, [.. molecule.Atoms.Select(workbench.BasisOf)]);
        InputChecks.CheckSize(basis);
        bool axial = frame.IsLinear && Settings.Symmetry == SymmetryUse.Auto && Method.Integrals is IntegralMethod.Auto or IntegralMethod.Fitted;
        IModelPlan plan = axial ? new AxialPlan(basis, frame.Inversion, Method) : new GeneralPlan(basis, Method, Settings.MemoryBytes);
        MemoryBudget.Require(plan.Bytes, Settings.MemoryBytes);

        var memory = new DeviceMemory(workbench.DeviceFor(plan));
        try
        {
            return new PreparedGeometry(molecule, frame, plan.Build(memory), plan.Integrals, memory, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
        catch
        {
            memory.Dispose();
            throw;
        }
    }

    /// <summary>The geometry may have been prepared for another Hamiltonian of the same kind. Its time counts here as well.</summary>
    public Solved Solve(PreparedGeometry geometry, IProgress<ScfIteration>? progress, CancellationToken cancellation)
    {
        using Workers.Scope threads = Workers.Limit(Settings.Threads);
        (Molecule molecule, Model model) = (geometry.Molecule, geometry.Model);
        var timings = new Timings { Seconds = { ["integrals"] = geometry.Seconds } };
        OrbitalProblem problem = timings.Measure("hamiltonian", () => model.Problem(Method.Hamiltonian));
        if (problem.Capacity < molecule.Electrons)
        {
            throw new InputException($"The basis has room for {problem.Capacity} electrons, and {molecule.Formula} has {molecule.Electrons}.");
        }

        string? diagnosis = Method.Hamiltonian.Diagnose(hamiltonian => model.Problem(hamiltonian).CoreLevels());
        ScfLoop Loop(Timings clock) => new(problem, model.TermsFor(problem), state.Rule(problem))
        {
            Tolerance = Method.Accuracy.ScfTolerance,
            MaxIterations = Settings.MaxIterations,
            Progress = progress,
            Timings = clock,
            Cancellation = cancellation,
        };
        ScfStart[] starts = timings.Measure("guess", () => CarriedOver(problem) ?? state.Starts(model, problem, density => Loop(new Timings()).BuildFock(density).Fock));
        ScfSolution solution = starts.Select(start => Loop(timings).Run(start)).MinBy(run => (!run.Converged, run.Last.Energy))!;
        if (!solution.Converged)
        {
            string advice = solution.Last.Gradient < 1e-3 || solution.Last.Number < 30
                ? "Allow more with --max-iterations."
                : unitWarning ?? "Check the geometry, charge and multiplicity, or fix the state with --omega or --block-occupations.";
            throw new ConvergenceException($"The SCF did not converge in {solution.Last.Number} iterations (gradient {solution.Last.Gradient:0.0e0}). {advice}", solution.Last.Number);
        }

        earlier.Add(new Earlier(geometry.Frame.Nuclei, solution.Density, problem.Electrons(solution.Density), solution.NeededCare));
        basisWarnings ??= timings.Measure("properties", () => workbench.BasisWarnings(molecule, Method.Hamiltonian).ToArray());
        string[] warnings = [.. workbench.Warnings, .. InputChecks.Warnings(Method), .. basisWarnings, .. new[] { unitWarning, diagnosis }.OfType<string>()];
        return new Solved(new ResultBuilder(geometry, Settings, Method, problem, solution).Build(warnings, timings, cancellation), problem, solution);
    }

    private ScfStart[]? CarriedOver(OrbitalProblem problem)
    {
        double Moved(Earlier before) => before.Nuclei.Zip(problem.Space.Basis.Nuclei, (a, b) => (a.Position - b.Position).Length).Max();

        // An open shell could fall into another state from a fresh start, so it goes on from any distance.
        return earlier.MinBy(Moved) is Earlier nearest && (Moved(nearest) < Nearby || Method.IsUnrestricted)
            ? [new ScfStart(problem.Adopt(nearest.Density, nearest.Electrons), nearest.NeededCare ? StartKind.StateToKeep : StartKind.State)]
            : null;
    }

    private sealed record Earlier(Nucleus[] Nuclei, Density Density, double[][] Electrons, bool NeededCare);
}
