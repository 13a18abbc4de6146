using Dirac4c.Scf;
using Dirac4c.Symmetry;

namespace Dirac4c.Engine;

/// <summary>A result, and the orbitals behind it.</summary>
internal sealed record Solved(EnergyResult Result, Frame Frame, OrbitalProblem Problem, ScfSolution Solution);
