using Eaik.Ros.Messages;

namespace Eaik.Ros.Reporting;

/// <summary>The time that stamps carry: the system's, or the simulation's.</summary>
internal sealed class NodeClock
{
    private const long NanosecondsPerSecond = 1_000_000_000;

    private long simulated;

    public static Time SystemTime => FromNanoseconds((DateTime.UtcNow - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick);

    public bool IsSimulated { get; set; }

    /// <summary>Under simulation it is zero until the first tick.</summary>
    public Time Now => IsSimulated ? FromNanoseconds(Volatile.Read(ref simulated)) : SystemTime;

    public void Tick(ClockMsg message) =>
        Volatile.Write(ref simulated, Math.Max(0, (message.Clock.Sec * NanosecondsPerSecond) + message.Clock.Nanosec));

    private static Time FromNanoseconds(long nanoseconds) =>
        new() { Sec = (int)(nanoseconds / NanosecondsPerSecond), Nanosec = (uint)(nanoseconds % NanosecondsPerSecond) };
}
