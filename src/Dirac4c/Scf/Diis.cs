using Dirac4c.Algebra;

namespace Dirac4c.Scf;

/// <summary>Pulay's extrapolation: the combination of recent Fock matrices, with weights that sum to one, whose gradient is least.</summary>
internal sealed class Diis(int longestHistory)
{
    private const int Depth = 12;

    private readonly List<Step> history = [];

    public Matrix[] Extrapolate(Matrix[] fock, Matrix[] gradient)
    {
        if (history.Count == Math.Min(Depth, longestHistory))
        {
            history.RemoveAt(0);
            history.ForEach(step => step.Overlaps.RemoveAt(0));
        }

        history.Add(new Step(fock, gradient, []));
        foreach (Step step in history)
        {
            history[^1].Overlaps.Add(Matrix.Dot(step.Gradient, gradient));
        }

        return Matrix.Combine(Weights(), [.. history.Select(step => step.Fock)]);
    }

    /// <summary>c ∝ B⁻¹ 1, with B scaled to a unit diagonal and shifted, so that dependent gradients do no harm.</summary>
    private double[] Weights()
    {
        int n = history.Count;
        Matrix overlaps = new(n, n), scales = new(n, 1);
        for (int i = 0; i < n; i++)
        {
            scales[i, 0] = 1 / Math.Sqrt(history[i].Overlaps[i] + 1e-100);
            for (int j = 0; j <= i; j++)
            {
                overlaps[i, j] = overlaps[j, i] = history[i].Overlaps[j] * scales[i, 0] * scales[j, 0];
            }
        }

        double[] weights = (Eigensystem.Apply(overlaps, value => 1 / (Math.Abs(value) + 1e-10)) * scales).Scaled(left: scales.Elements).Elements;
        double sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }

    /// <summary>The overlaps are those of this gradient with each one up to itself.</summary>
    private sealed record Step(Matrix[] Fock, Matrix[] Gradient, List<double> Overlaps);
}
