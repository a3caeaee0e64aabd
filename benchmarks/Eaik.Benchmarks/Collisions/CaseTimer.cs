using System.Diagnostics;

namespace Eaik.Benchmarks;

/// <summary>
/// Times single calls. Each round passes over all cases once, so that no case is timed while the processor still
/// remembers it, and a case keeps its fastest round, which drops interruptions.
/// </summary>
/// <param name="cases">How many there are.</param>
/// <param name="work">Does one, and says whether its result is the expected one.</param>
/// <param name="prepare">Runs before it, off the clock.</param>
internal sealed class CaseTimer(int cases, Func<int, bool> work, Action<int>? prepare = null)
{
    private readonly double[] fastest = [.. Enumerable.Repeat(double.PositiveInfinity, cases)];

    public double Median => Quantile(0.5);

    public double Mean => fastest.Average();

    /// <summary>The most that a round allocated, per case, since the warm-up.</summary>
    public double Bytes { get; private set; }

    /// <summary>Lets the JIT finish, then gives the timers their rounds in turn.</summary>
    public static void Run(int rounds, params CaseTimer[] timers)
    {
        foreach (var timer in timers)
        {
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 0.5;)
            {
                timer.Round();
            }
        }

        for (var round = 0; round < rounds; round++)
        {
            foreach (var timer in timers)
            {
                timer.Bytes = Math.Max(timer.Bytes, timer.Round());
            }
        }
    }

    /// <summary>In microseconds, as all times here.</summary>
    public double Quantile(double share) => fastest.Order().ToArray().Quantile(share);

    private double Round()
    {
        long bytes = 0;
        for (var i = 0; i < cases; i++)
        {
            prepare?.Invoke(i);
            var (allocated, start) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
            var isExpected = work(i);
            fastest[i] = Math.Min(fastest[i], (Stopwatch.GetTimestamp() - start) * 1e6 / Stopwatch.Frequency);
            bytes += isExpected
                ? GC.GetAllocatedBytesForCurrentThread() - allocated
                : throw new InvalidDataException($"case {i + 1} gave a wrong result");
        }

        return (double)bytes / cases;
    }
}
