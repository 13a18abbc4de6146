using System.Collections.Concurrent;
using Dirac4c.Kernels.Lanes;

namespace Dirac4c.Kernels.Devices;

/// <summary>Owns device arrays that share a lifetime.</summary>
internal sealed class DeviceMemory(Device device) : IDisposable
{
    private readonly ConcurrentStack<Action> releases = [];

    public Device Device => device;

    public DeviceSpan<double> Zeros(long length) => Allocate<double>(length);

    public DeviceSpan<double> Upload(ReadOnlySpan<double> data) => Copy(data);

    public DeviceSpan<int> Upload(ReadOnlySpan<int> data) => Copy(data);

    public DeviceSpan<TItem> Allocate<TItem>(long length)
        where TItem : unmanaged
    {
        // Drivers refuse empty buffers, and ILGPU an empty slice at the end of one.
        DeviceSpan<TItem> span = device.Allocate<TItem>(length + 1);
        releases.Push(() => device.Free(span));
        return span;
    }

    /// <summary>Memory that can be freed early, and goes with this at the latest.</summary>
    public DeviceMemory Part()
    {
        var part = new DeviceMemory(device);
        releases.Push(part.Dispose);
        return part;
    }

    /// <summary>Something else that ends with this memory, after all arrays that are allocated from now on.</summary>
    public void AlsoRelease(Action release) => releases.Push(release);

    public void Dispose()
    {
        while (releases.TryPop(out Action? release))
        {
            release();
        }
    }

    private DeviceSpan<TItem> Copy<TItem>(ReadOnlySpan<TItem> data)
        where TItem : unmanaged
    {
        DeviceSpan<TItem> span = Allocate<TItem>(data.Length);
        device.Write(span, data);
        return span;
    }
}
