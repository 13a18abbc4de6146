namespace Dirac4c.Models;

/// <summary>In bytes: all that a calculation may use, and the part of it that its device can give to integrals.</summary>
internal sealed record MemoryLimit(long Total, long Tensors)
{
    public static MemoryLimit None { get; } = new(long.MaxValue, long.MaxValue);
}

/// <summary>What a calculation may use.</summary>
internal static class MemoryBudget
{
    /// <summary>Four fifths of the machine's memory, or of the share of a container's that the runtime allows itself.</summary>
    public static long Default => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 4;

    public static void Require(double bytes, long limit)
    {
        if (bytes > limit)
        {
            throw new InputException($"This calculation needs {Math.Ceiling(bytes / 1e7) / 100:0.##} GB of memory, and the limit is {limit / 1e9:0.##} GB; raise --memory or use a smaller basis.");
        }
    }
}
