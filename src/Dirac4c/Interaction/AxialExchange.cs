using System.Runtime.CompilerServices;
using Dirac4c.Algebra;
using Dirac4c.Basis;
using Dirac4c.Correlation;
using Dirac4c.Integrals;
using Dirac4c.Kernels.Dense;
using Dirac4c.Kernels.Devices;
using Dirac4c.Kernels.Integrals;
using Dirac4c.Kernels.Lanes;
using Dirac4c.Scf;
using Dirac4c.Symmetry;

namespace Dirac4c.Interaction;

/// <summary>
/// Exact exchange in a linear molecule, density fitted:
/// <code>X[a, i, Q] = Σ_b B[ab, Q] C_bi,   K = X Xᵀ,   E = -½ tr D K.</code>
/// The function a runs over both components, so K has LL, LS and SS blocks. <see cref="AxialRoutes"/> says which
/// pair densities ab take part.
/// </summary>
internal sealed class AxialExchange : IFockTerm, IFittedPairs
{
    public const double PairThreshold = 1e-9;

    private const int Width = HalfTransformKernel.StripWidth;

    private readonly Device device;
    private readonly Block[] blocks;
    private readonly ExchangePart part;
    private readonly int components;
    private readonly FittedPairTensor tensor;
    private readonly List<Source>[] sources;
    private readonly DeviceSpan<double>[] coefficients;
    private readonly DeviceSpan<double> halfTransformed, exchange;
    private readonly int capacity;

    public AxialExchange(DeviceMemory memory, Space space, bool fourComponent, Shell[] auxiliary, ExchangePart part, int batches = 1)
    {
        (device, blocks, this.part, components) = (memory.Device, space.Blocks, part, fourComponent ? 2 : 1);
        var routes = new AxialRoutes(space.Basis, space.Restricted.Blocks, components, part.IsGaunt);
        PlacedShell[] shells = PlacedShell.Normalised(space.Basis);
        var table = new PairTable(shells, shells, [.. routes.Couplings], PairThreshold, device.WorkingSet / auxiliary.Length);
        tensor = new FittedPairTensor(memory, table, AxialSources.Of(memory, space.Basis.Nuclei, auxiliary, part.Attenuation), batches);

        // Each copy of each block of the same spin acts on a target: through a reversed route if their m have opposite signs.
        ILookup<(int, int, bool), Source> linked = routes.All.ToLookup(route => (route.Target, route.Source, route.Reversed), route => Link(memory, table, route, space.Restricted.Blocks));
        sources = Array.ConvertAll(blocks, target => (
            from other in blocks.Index()
            where other.Item.Spin == target.Spin
            from m in other.Item.Projections
            from source in linked[(target.Origin, other.Item.Origin, m * target.SignedM < 0)]
            select source with { Block = other.Index }).ToList());

        int largest = components * blocks.Max(block => block.Size);
        capacity = Math.Max(device.WorkingSet, largest * (largest / components + 2) * Width);
        coefficients = Array.ConvertAll(blocks, block => memory.Zeros(2L * components * block.Size * LaneGroup.Pad(block.Size)));
        (halfTransformed, exchange) = (memory.Zeros(capacity), memory.Zeros((long)largest * largest));
    }

    public string Name => part.Name;

    public FockContribution Evaluate(Density density)
    {
        var matrices = new Matrix[blocks.Length];
        for (int block = 0; block < blocks.Length; block++)
        {
            // Scaled to the occupation of one of the block's copies.
            Upload(block, 1 / Math.Sqrt(blocks[block].Degeneracy) * density.Factors[block]);
        }

        for (int batch = 0; batch < tensor.Batches; batch++)
        {
            tensor.Hold(batch);
            for (int block = 0; block < blocks.Length; block++)
            {
                matrices[block] = batch == 0 ? Build(block, density) : matrices[block].Add(1, Build(block, density));
            }
        }

        return new FockContribution(0.5 * density.Expectation(matrices), matrices);
    }

    public Matrix[] HalfTransform(int target, int source, int m, Matrix orbitals)
    {
        Upload(source, orbitals);
        Source route = sources[target].First(route => route.Block == source && route.M == m);
        int size = blocks[target].Size, count = orbitals.Columns, width = tensor.Strips(m) * Width;
        using var temporary = new DeviceMemory(device);
        DeviceSpan<double> result = temporary.Zeros((long)count * size * width);
        Launch(route, size, count, 0, tensor.Strips(m), result, new(size * width, Width), width);
        return [.. Enumerable.Range(0, count).Select(i => new Matrix(size, width, device.Read(result.From((long)i * size * width), size * width)))];
    }

    /// <summary>Each orbital once with each sign.</summary>
    private void Upload(int block, Matrix orbitals)
    {
        var signed = new Matrix(2 * orbitals.Rows, LaneGroup.Pad(orbitals.Columns));
        signed.Place(0, 0, Matrix.Stacked(orbitals, -1 * orbitals));
        device.Write<double>(coefficients[block], signed.Elements);
    }

    private void Launch(Source source, int functions, int orbitals, int firstStrip, int strips, DeviceSpan<double> result, StripLayout layout, int pitch)
    {
        var kernel = new HalfTransformKernel(
            tensor.From(source.M, firstStrip), new(Width, tensor.StripLength(source.M)), source.Starts, source.Entries, coefficients[source.Block], LaneGroup.Pad(orbitals), orbitals, result, layout, pitch);
        device.Launch(kernel, functions * LaneGroup.Cover(orbitals, LaneGroup.Size), strips * LaneGroup.Size);
    }

    /// <summary>Fills the buffer with columns of X, adds their X Xᵀ to K, and repeats.</summary>
    private Matrix Build(int block, Density density)
    {
        // An odd number of lane groups in a row of X keeps the rows apart in the cache.
        int size = components * blocks[block].Size, pitch = ((capacity / size / LaneGroup.Size - 1) | 1) * LaneGroup.Size, used = 0;
        ProductOptions options = ProductOptions.LowerTriangle;
        void Flush()
        {
            var x = new MatrixLayout(0, pitch);
            device.Multiply(halfTransformed, halfTransformed, exchange, [new(size, size, used, x, x.Transposed(), new(0, size), options, part.Weight)]);
            (options, used) = (options | ProductOptions.Accumulate, 0);
        }

        foreach (Source source in sources[block])
        {
            int m = source.M, orbitals = density.Factors[source.Block].Columns, perStrip = orbitals * Width;
            for (int strip = 0; orbitals > 0 && strip < tensor.Strips(m);)
            {
                if (used + perStrip > pitch)
                {
                    Flush();
                }

                int strips = Math.Min(tensor.Strips(m) - strip, (pitch - used) / perStrip);
                Launch(source, size, orbitals, strip, strips, halfTransformed.From(used), new(Width, perStrip), pitch);
                (strip, used) = (strip + strips, used + strips * perStrip);
            }
        }

        Flush();
        return new Matrix(size, size, device.Read(exchange, size * size)).MirrorLowerTriangle();
    }

    /// <summary>Lists, for each function of the target block, the rows of B and of the signed coefficients that meet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Source Link(DeviceMemory memory, PairTable table, Route route, Block[] distinct)
    {
        int targets = distinct[route.Target].Size, others = distinct[route.Source].Size, count = 0;
        int[] starts = new int[components * targets + 1], entries = new int[2 * components * targets * others];
        for (int component = 0; component < components; component++)
        {
            Leg leg = route.Legs[component];
            for (int a = 0; a < targets; a++)
            {
                for (int b = 0; b < others; b++)
                {
                    int row = leg.Sign * table.SignedRows[leg.Coupling][leg.Transposed ? b * targets + a : a * others + b];
                    (entries[2 * count], entries[2 * count + 1]) = (Math.Abs(row) - 1, ((int)leg.From + (row < 0 ? components : 0)) * others + b);
                    count += row == 0 ? 0 : 1;
                }

                starts[component * targets + a + 1] = count;
            }
        }

        return new Source(route.Source, route.M, memory.Upload([.. starts, count]), memory.Upload(entries.AsSpan(0, 2 * count)));
    }

    /// <summary>A route, with its tables on the device.</summary>
    private sealed record Source(int Block, int M, DeviceSpan<int> Starts, DeviceSpan<int> Entries);
}
