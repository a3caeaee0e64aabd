using Eaik.Ros.Messages;

namespace Eaik.Ros.Reporting;

/// <summary>The time that stamps carry: the system's, or the simulation's.</summary>
internal sealed class NodeClock
{
    /// <summary>In nanoseconds.</summary>
    public const long Second = 1_000_000_000;

    private long simulated;

    public static Time SystemTime => ToStamp(SystemNanoseconds);

    public bool IsSimulated { get; set; }

    /// <summary>Under simulation it is zero until the first tick.</summary>
    public long Nanoseconds => IsSimulated ? Volatile.Read(ref simulated) : SystemNanoseconds;

    public Time Now => ToStamp(Nanoseconds);

    private static long SystemNanoseconds => (DateTime.UtcNow - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;

    public static Time ToStamp(long nanoseconds) =>
        new() { Sec = (int)(nanoseconds / Second), Nanosec = (uint)(nanoseconds % Second) };

    public void Tick(ClockMsg message) => Volatile.Write(ref simulated, Math.Max(0, message.Clock.Nanoseconds));
}
