namespace Dirac4c.Models;

/// <summary>In bytes: all that a calculation may use, and the part of it that its device can give to integrals.</summary>
internal sealed record MemoryLimit(long Total, long Tensors)
{
    public static MemoryLimit None { get; } = new(long.MaxValue, long.MaxValue);
}

/// <summary>What a calculation may use, and what every calculation needs.</summary>
internal static class MemoryBudget
{
    /// <summary>The runtime, the program, and work arrays of a fixed size.</summary>
    private const double Fixed = 150e6;

    /// <summary>Matrices that the SCF holds: up to 60 in its history, about 16 others, and those that wait for the collector.</summary>
    private const int ScfMatrices = 110;

    /// <summary>Four fifths of the machine's memory, or of the share of a container's that the runtime allows itself.</summary>
    public static long Default => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 4;

    /// <summary>The bytes for an SCF whose matrices have so many real numbers, and for so many further ones.</summary>
    public static double Bytes(double matrixElements, double others) => Fixed + sizeof(double) * (ScfMatrices * matrixElements + others);

    public static void Require(double bytes, long limit)
    {
        if (bytes > limit)
        {
            throw new InputException($"This calculation needs {Math.Ceiling(bytes / 1e7) / 100:0.##} GB of memory, and the limit is {limit / 1e9:0.##} GB; raise --memory or use a smaller basis.");
        }
    }
}
