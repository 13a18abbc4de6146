using Dirac4c.Kernels.Lanes;

namespace Dirac4c.Kernels.Grid;

/// <summary>
/// One density Σ_a φ_a (Dφ)_a and its gradient 2 Σ_a ∇φ_a (Dφ)_a, with Dφ in the sweep's work array. A task is a batch,
/// whose rows begin at <c>FirstRows[task]</c>.
/// </summary>
internal readonly record struct DensityKernel(GridSweep Sweep, DeviceSpan<int> FirstRows, int Density) : IKernel
{
    [MethodImpl(AggressiveOptimization)]
    public void Run<T>(int task, int lane, Scratch<T> scratch)
        where T : unmanaged, ILane<T>
    {
        int first = T.At(FirstRows, task), end = T.At(FirstRows, task + 1), derivatives = Sweep.Derivatives, point = task * Sweep.BatchSize + lane;
        long step = Sweep.BatchSize, next = Sweep.ValueAt(1, 0, 0), at = Sweep.ValueAt(0, first, lane);
        DeviceSpan<double> values = Sweep.Values, work = Sweep.Work;
        T value = 0.0, byX = 0.0, byZ = 0.0, byY = 0.0;
        for (int row = first; row < end; row++, at += step)
        {
            T contracted = T.Load(work, at);
            value = T.MultiplyAdd(T.Load(values, at), contracted, value);
            if (derivatives > 0)
            {
                byX = T.MultiplyAdd(T.Load(values, at + next), contracted, byX);
                byZ = T.MultiplyAdd(T.Load(values, at + 2 * next), contracted, byZ);
            }

            if (derivatives > 2)
            {
                byY = T.MultiplyAdd(T.Load(values, at + 3 * next), contracted, byY);
            }
        }

        Sweep.SetField(GridField.Density(Density, 0), point, value);
        Sweep.SetField(GridField.Density(Density, 1), point, 2.0 * byX);
        Sweep.SetField(GridField.Density(Density, 2), point, 2.0 * byZ);
        Sweep.SetField(GridField.Density(Density, 3), point, 2.0 * byY);
    }
}
