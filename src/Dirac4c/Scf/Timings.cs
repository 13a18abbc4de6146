using System.Diagnostics;
using Dirac4c.Kernels.Lanes;

namespace Dirac4c.Scf;

/// <summary>Wall-clock seconds, summed by name.</summary>
internal sealed class Timings
{
    public OrderedDictionary<string, double> Seconds { get; } = [];

    public Scope Measure(string name) => new(this, name, Stopwatch.GetTimestamp());

    public TResult Measure<TResult>(string name, Func<TResult> work)
    {
        using Scope scope = Measure(name);
        return work();
    }

    /// <summary>Jobs that may run side by side. They divide the time of the whole in proportion to their own.</summary>
    public TResult[] Measure<TResult>(string[] names, Func<int, TResult> job, bool sideBySide)
    {
        long start = Stopwatch.GetTimestamp();
        var ticks = new double[names.Length];
        TResult Timed(int i)
        {
            long begun = Stopwatch.GetTimestamp();
            TResult result = job(i);
            ticks[i] = 1 + Stopwatch.GetTimestamp() - begun;
            return result;
        }

        TResult[] results = Workers.Map(names.Length, Timed, sideBySide);
        double perTick = Stopwatch.GetElapsedTime(start).TotalSeconds / ticks.Sum();
        for (int i = 0; i < names.Length; i++)
        {
            Add(names[i], perTick * ticks[i]);
        }

        return results;
    }

    private void Add(string name, double seconds) => Seconds[name] = Seconds.GetValueOrDefault(name) + seconds;

    public readonly struct Scope(Timings owner, string name, long start) : IDisposable
    {
        public void Dispose() => owner.Add(name, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }
}
