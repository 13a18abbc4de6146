using Dirac4c.Benchmarks.Peers;
using Dirac4c.Molecules;

namespace Dirac4c.Benchmarks.Costs;

/// <summary>
/// PBE for straight and zigzag chains of gold. The number of iterations varies from one metal cluster to the next for reasons other than
/// size, so each process is stopped after the same number.
/// </summary>
internal static class SizeScaling
{
    private const double Bond = 2.6;

    private static readonly (string Name, string Hamiltonian, double Angle, int Iterations, int[] Sizes)[] Series =
        [("straight", "dirac", 180, 5, [2, 4, 6, 10]), ("bent", "dirac", 120, 1, [2, 4, 6, 10]), ("bent-spin-free", "sf-x2c", 120, 1, [2, 4, 10])];

    public static void Run(Bench bench)
    {
        long limit = new Settings().MemoryBytes;
        Bench.Table($"Size, within {limit / 1e9:F1} GB", "Chain", "Atoms", "Time / s", "Power of the size", "Memory / GB");
        foreach ((string name, string hamiltonian, double angle, int iterations, int[] sizes) in Series.Where(series => bench.Wants(series.Name)))
        {
            (int Atoms, double Seconds)? last = null;
            foreach (int atoms in sizes)
            {
                (double along, double across) = double.SinCosPi(angle / 360);
                var chain = new Molecule(Enumerable.Range(0, atoms).Select(a => new Atom("Au", new Vector3D(a % 2 * Bond * across, 0, a * Bond * along))));
                string[] options = ["--xc", "pbe", "--hamiltonian", hamiltonian, "--max-iterations", $"{iterations}", "--symmetry", angle == 180 ? "auto" : "none"];
                try
                {
                    TimedProcess run = bench.Run("energy", chain, options, repeats: 1, status: 3);
                    Bench.Row(name, $"{atoms}", $"{run.Seconds:F1}", last is var (fewer, before) ? $"{Math.Log(run.Seconds / before, (double)atoms / fewer):F1}" : "", $"{run.Gigabytes:F2}");
                    last = (atoms, run.Seconds);
                }
                catch (InvalidOperationException refusal)
                {
                    Bench.Row(name, $"{atoms}", "", "", refusal.Message.Split("dirac4c: ")[^1]);
                }
            }
        }
    }
}
