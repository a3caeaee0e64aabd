using Eaik.Ros.Reporting;

namespace Eaik.Ros.Frames;

/// <summary>
/// What all histories share: the node's clock, the last time that it jumped back, and a bound on their memory.
/// </summary>
internal sealed class Timeline(NodeClock clock)
{
    /// <summary>How far back from its newest sample a history reaches, as in tf2.</summary>
    public const long Window = 10 * NodeClock.Second;

    // A time server's corrections are smaller.
    private const long SmallestJump = NodeClock.Second / 10;

    private long arrivals;
    private int spareSamples = Limits.MaxSamples;

    /// <summary>The node's time in nanoseconds, as of the last <see cref="ReadClock"/>.</summary>
    public long Now { get; private set; }

    /// <summary>The node's clock has jumped back since the samples that arrived before this one.</summary>
    public long FirstValidArrival { get; private set; }

    /// <returns>The arrival's number.</returns>
    public long Arrive() => ++arrivals;

    public void ReadClock()
    {
        var now = clock.Nanoseconds;
        if (now < Now - SmallestJump)
        {
            FirstValidArrival = arrivals + 1;
        }

        Now = now;
    }

    /// <returns>Whether there is room for this many more samples.</returns>
    public bool TryReserve(int samples)
    {
        var fits = samples <= spareSamples;
        spareSamples -= fits ? samples : 0;
        return fits;
    }
}
