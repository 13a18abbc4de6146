using Dirac4c.Algebra;
using Dirac4c.Symmetry;

namespace Dirac4c.Scf;

/// <summary>What a starting density is.</summary>
internal enum StartKind
{
    /// <summary>Only a source of a first potential, such as superposed atoms.</summary>
    Guess,

    /// <summary>Orthonormal orbitals with the right electrons, whose energy means something.</summary>
    State,

    /// <summary>A state to stay in for as long as the aufbau rule allows.</summary>
    StateToKeep,
}

internal sealed record ScfStart(Density Density, StartKind Kind = StartKind.Guess, SecantBequest? Bequest = null);

/// <summary>Where an SCF ended: its last density, that density's energy by parts, and the levels of its Fock matrix.</summary>
internal sealed record ScfSolution(
    bool Converged, ScfIteration Last, Density Density, OrderedDictionary<string, double> EnergyParts, Eigensystem[] Levels, double[][] Occupations, bool NeededCare, SecantBequest Bequest)
{
    /// <summary>Σ m_j over the electrons of an unrestricted axial space.</summary>
    public double Projection(Space space) => space.Sectors.Select((sector, s) => space.Blocks[sector.Block].SignedM * Occupations[s].Sum()).Sum();
}

/// <summary>The one self-consistent field loop. It knows neither the kind of Hamiltonian, nor of term, nor of space.</summary>
internal sealed class ScfLoop(OrbitalProblem problem, IReadOnlyList<IFockTerm> terms, IOccupationRule rule)
{
    public const int FullHistory = 14, ShortestHistory = 4;

    private const double RefineBelow = 3e-3, RescueTemperature = 0.006;

    public required double Tolerance { get; init; }

    public required int MaxIterations { get; init; }

    /// <summary>How many earlier steps the steppers may keep.</summary>
    public int History { get; init; } = FullHistory;

    /// <summary>Whether the terms may be evaluated at once, so that the serial parts of one hide behind the others.</summary>
    public bool TermsSideBySide { get; init; }

    public IProgress<ScfIteration>? Progress { get; init; }

    public Timings Timings { get; init; } = new();

    /// <summary>Told of each new density, and whether the careful stepper made it.</summary>
    public Action<Density, bool>? OnStep { get; init; }

    public CancellationToken Cancellation { get; init; }

    public ScfSolution Run(ScfStart start)
    {
        CarefulStepper Careful(double temperature) => new(problem, rule, temperature, terms.All(term => term.IsVariational), History);
        IStepper stepper = start.Kind == StartKind.StateToKeep
            ? Careful(temperature: 0)
            : Timings.Measure("guess", () => new PulayStepper(problem, rule, start.Kind == StartKind.State, History, start.Bequest?.TakeFor(problem) ?? []));
        (Density density, double? previous, ScfPoint? lowest) = (start.Density, null, null);
        for (int number = 1; ; number++)
        {
            (Matrix[] fock, OrderedDictionary<string, double> parts) = BuildFock(density);
            using Timings.Scope timing = Timings.Measure("orbitals");
            Matrix[] orthonormal = problem.Orthonormal(fock), factors = problem.Orthonormal(density);
            var point = new ScfPoint(factors, orthonormal, problem.Gradient(orthonormal, factors), parts.Values.Sum());
            if (!double.IsFinite(point.Energy))
            {
                throw new ConvergenceException($"The SCF broke down in iteration {number}; check the geometry and the basis.", number);
            }

            var state = new ScfIteration(number, point.Energy, point.Energy - previous, point.LargestGradient);
            Progress?.Report(state);
            bool isState = number > 1 || start.Kind != StartKind.Guess;
            lowest = isState && !(lowest?.Energy < point.Energy) ? point : lowest;
            if (stepper.GivesUpAt(point))
            {
                (stepper, point) = (Careful(RescueTemperature), lowest!);
            }

            double tolerance = Math.Max(Tolerance, RoundingNoise(orthonormal));
            bool refined = isState && point.LargestGradient < Math.Max(RefineBelow, tolerance) && IFockTerm.RefineAll(terms);
            bool mayStop = !refined && point.Fock == orthonormal;
            ScfStep step = stepper.Next(point, mayStop ? tolerance : 0);
            if (step.Factors is null || number >= MaxIterations)
            {
                return new ScfSolution(
                    step.Factors is null, state, density, parts, step.Levels ?? problem.Levels(orthonormal), step.Occupations, stepper is CarefulStepper, new(problem.Bases, stepper.Secants()));
            }

            if (refined)
            {
                stepper.Forget();
                lowest = null;
            }

            (density, previous) = (problem.Density(step.Factors), state.Energy);
            OnStep?.Invoke(density, stepper is CarefulStepper);
        }
    }

    public (Matrix[] Fock, OrderedDictionary<string, double> Parts) BuildFock(Density density)
    {
        FockContribution Evaluate(int term)
        {
            Cancellation.ThrowIfCancellationRequested();
            return terms[term].Evaluate(density);
        }

        FockContribution[] contributions = Timings.Measure([.. terms.Select(term => term.Name)], Evaluate, TermsSideBySide);
        Cancellation.ThrowIfCancellationRequested();

        using Timings.Scope timing = Timings.Measure("orbitals");
        Matrix[] fock = Array.ConvertAll(problem.Core, core => core.Copy());
        OrderedDictionary<string, double> parts = new()
        {
            ["nuclear_repulsion"] = Molecules.Nucleus.Repulsion(problem.Space.Basis.Nuclei),
            ["one_electron"] = density.Expectation(problem.Core),
        };
        for (int term = 0; term < terms.Count; term++)
        {
            parts[terms[term].Name] = parts.GetValueOrDefault(terms[term].Name) + contributions[term].Energy;
            for (int block = 0; block < contributions[term].Matrices.Length; block++)
            {
                fock[block].Add(1, contributions[term].Matrices[block]);
            }
        }

        return (fock, parts);
    }

    /// <summary>No gradient can be smaller than the rounding of the Fock matrix, which matters when c is made huge.</summary>
    private static double RoundingNoise(Matrix[] fock) => 4e-15 * fock.Max(matrix => matrix.LargestElement());
}
