using System.Diagnostics;

namespace Eaik.Ros.Services;

/// <summary>A request's time, counted from its arrival.</summary>
internal readonly record struct Deadline(long StartedAt, TimeSpan Allowed)
{
    public TimeSpan Remaining => TimeSpan.FromTicks(Math.Max(0, (Allowed - Stopwatch.GetElapsedTime(StartedAt)).Ticks));

    public Deadline Restarted() => this with { StartedAt = Stopwatch.GetTimestamp() };

    public override string ToString() => FormattableString.Invariant($"{Allowed.TotalSeconds} s");
}
