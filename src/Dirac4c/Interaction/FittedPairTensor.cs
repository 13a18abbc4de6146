using Dirac4c.Algebra;
using Dirac4c.Integrals;
using Dirac4c.Kernels.Dense;
using Dirac4c.Kernels.Devices;
using Dirac4c.Kernels.Integrals;
using Dirac4c.Kernels.Lanes;

namespace Dirac4c.Interaction;

/// <summary>
/// B[ab, Q] = Σ_P (ab|P) W_QP on the device, so that (ab|cd) ≈ Σ_Q B[ab, Q] B[cd, Q]. There is one tensor for
/// each M, cut into strips of Q for <see cref="HalfTransformKernel"/>. Where memory is short it holds one batch of the strips at a time.
/// </summary>
internal sealed class FittedPairTensor
{
    private const int Width = HalfTransformKernel.StripWidth;

    private readonly Device device;
    private readonly PairTable table;
    private readonly AxialSources sources;
    private readonly AxialIntegrals integrals;
    private readonly DeviceSpan<double> tensor, factors;
    private readonly int[] functions, factorAt;
    private readonly long[] origins;
    private int held = -1;

    public FittedPairTensor(DeviceMemory memory, PairTable table, AxialSources sources, int batches)
    {
        int groups = table.RowCount.Length;
        (device, this.table, this.sources, Batches, functions, origins) = (memory.Device, table, sources, batches, new int[groups], new long[groups + 1]);
        for (int m = 0; m < groups; m++)
        {
            functions[m] = sources.CountOf(m);
            origins[m + 1] = origins[m] + StripsPerBatch(functions[m], batches) * StripLength(m);
        }

        Matrix[] transposed = sources.Metrics(device, groups - 1);
        Workers.For(groups, m => transposed[m] = FittingMetric.InverseFactor(transposed[m]).Adjoint());
        factorAt = RunningSums(groups, m => transposed[m].Elements.Length);
        (tensor, factors, integrals) = (memory.Zeros(origins[^1]), memory.Zeros(factorAt[^1]), new AxialIntegrals(memory, table));
        for (int m = 0; m < groups; m++)
        {
            device.Write<double>(factors.From(factorAt[m]), transposed[m].Elements);
        }

        Hold(0);
    }

    public int Batches { get; }

    public static int StripsPerBatch(int functions, int batches) => LaneGroup.Cover(LaneGroup.Cover(functions, Width), batches);

    /// <summary>How many strips of M the batch at hand has.</summary>
    public int Strips(int m) => Math.Clamp(LaneGroup.Cover(functions[m], Width) - FirstStrip(m), 0, StripsPerBatch(functions[m], Batches));

    public long StripLength(int m) => (long)table.RowCount[m] * Width;

    /// <summary>The tensor of M from one of those strips on.</summary>
    public DeviceSpan<double> From(int m, int strip) => tensor.From(origins[m] + strip * StripLength(m));

    /// <summary>Makes a batch, unless it is at hand. Each chunk of integrals is multiplied by W while it is still in the cache.</summary>
    public void Hold(int batch)
    {
        if (held == batch)
        {
            return;
        }

        held = batch;
        int[] Places(PairChunk chunk) => RunningSums(functions.Length, m => chunk.RowsOf(m) * functions[m]);
        using var temporary = new DeviceMemory(device);
        DeviceSpan<double> raw = temporary.Zeros(table.Chunks.Max(chunk => Places(chunk)[^1]));
        foreach (PairChunk chunk in table.Chunks)
        {
            int[] rawAt = Places(chunk);
            integrals.Coulomb(chunk, sources, raw, m => rawAt[m], chunk.RowsOf);
            List<MatrixProduct> products = [];
            for (int m = 0; m < functions.Length; m++)
            {
                for (int strip = 0; strip < Strips(m); strip++)
                {
                    // W is triangular, so a strip needs only the functions up to its own end. Past the last function it is filled with zeros.
                    int q = (FirstStrip(m) + strip) * Width, end = Math.Min(functions[m], q + Width), rows = chunk.RowsOf(m);
                    var target = new MatrixLayout(origins[m] + strip * StripLength(m) + (long)chunk.FirstRow[m] * Width, Width);
                    products.Add(new MatrixProduct(rows, end - q, end, new(rawAt[m], 1, rows), new(factorAt[m] + q, functions[m]), target));
                    products.Add(new MatrixProduct(end < q + Width ? rows : 0, q + Width - end, 0, default, default, target with { Origin = target.At(0, end - q) }));
                }
            }

            device.Multiply(raw, factors, tensor, [.. products.Where(product => product.Rows > 0)]);
        }
    }

    private static int[] RunningSums(int count, Func<int, int> length)
    {
        var sums = new int[count + 1];
        for (int i = 0; i < count; i++)
        {
            sums[i + 1] = sums[i] + length(i);
        }

        return sums;
    }

    private int FirstStrip(int m) => held * StripsPerBatch(functions[m], Batches);
}
