using Dirac4c.Algebra;
using Dirac4c.Molecules;
using Dirac4c.Scf;

namespace Dirac4c.Engine;

/// <summary>What another SCF can start from.</summary>
/// <param name="Positions">The nuclei in the molecule's frame, in bohr.</param>
/// <param name="Factors">The factors of the density in each block.</param>
/// <param name="Electrons">The electrons in each of their columns.</param>
/// <param name="NeededCare">Whether plain extrapolation would lose the state.</param>
internal sealed record SavedState(Vector3D[] Positions, Matrix[] Factors, double[][] Electrons, bool NeededCare)
{
    public static SavedState Of(OrbitalProblem problem, Density density, bool neededCare) =>
        new(Array.ConvertAll(problem.Space.Basis.Nuclei, nucleus => nucleus.Position), density.Factors, problem.Electrons(density), neededCare);
}
