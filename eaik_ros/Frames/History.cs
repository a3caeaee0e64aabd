using System.Diagnostics;
using Eaik.Ros.Reporting;

namespace Eaik.Ros.Frames;

/// <summary>The value that lies a share of the way from one to another.</summary>
internal delegate T Blend<T>(T from, T to, double share);

/// <summary>The recent values of one joint or one transform.</summary>
/// <param name="name">What it is, for messages.</param>
internal sealed class History<T>(string name, Timeline timeline) where T : struct, IEquatable<T>
{
    // A stamp that is this far from the node's time is from another clock.
    private const long ForeignClock = 3600 * NodeClock.Second;
    private const int SamplesThatShowAJump = 3;

    private static readonly TimeSpan SilenceThatShowsAJump = TimeSpan.FromSeconds(0.5);

    private readonly SampleRing<T> samples = new(timeline);
    private bool isStamped;
    private long lastArrival;
    private long advancedAt;

    // The samples that came one after the other, each older than the newest but newer than the one before it.
    private (int Count, long FirstArrival, long LastStamp) lateRun;

    public string Name => name;

    public T Latest => Newest.Value;

    /// <summary>The last time that the value is known for, or null if it holds until further notice.</summary>
    public long? KnownUntil => isStamped ? Newest.Time : null;

    /// <summary>Whether its stamps are from before the node's clock jumped back.</summary>
    public bool IsOutdated => isStamped && PrecedesJump;

    /// <summary>The arrival with which its publisher's own clock last jumped back, or zero.</summary>
    public long JumpedBackAt { get; private set; }

    public long OldestTime => samples[0].Time;

    private Sample<T> Newest => samples[samples.Count - 1];

    private bool PrecedesJump => lastArrival < timeline.FirstValidArrival;

    /// <param name="stamp">Zero for none: the value then holds from its arrival on.</param>
    public void Add(long stamp, T value)
    {
        var arrival = timeline.Arrive();
        if (samples.Count > 0 && (isStamped != (stamp != 0) || PrecedesJump || HasJumpedBack(stamp, arrival)))
        {
            samples.DropOldest(samples.Count);
        }

        (isStamped, lastArrival) = (stamp != 0, arrival);
        if (samples.Count == 0 || stamp >= Newest.Time)
        {
            (advancedAt, lateRun) = (Stopwatch.GetTimestamp(), default);
        }

        if (isStamped || samples.Count == 0)
        {
            samples.Insert(new(isStamped ? stamp : long.MinValue, value, arrival));
        }
        else if (!value.Equals(Latest))
        {
            samples.Insert(new(Math.Max(timeline.Now, Newest.Time), value, arrival));
        }

        // The last sample before the window stays, since the window's start lies between it and the next.
        samples.DropOldest(Newest.Time == long.MinValue ? 0 : Math.Max(0, samples.LastUpTo(Newest.Time - Timeline.Window)));
    }

    /// <summary>Sets a value that holds at all times.</summary>
    public void Fix(T value)
    {
        samples.DropOldest(samples.Count);
        Add(0, value);
    }

    /// <returns>Null if the history does not reach that time.</returns>
    public T? At(long time, Blend<T> blend)
    {
        var index = samples.LastUpTo(time);
        if (!isStamped)
        {
            var canCompare = !PrecedesJump && Math.Abs(time - timeline.Now) < ForeignClock;
            return !canCompare ? Latest : index >= 0 ? samples[index].Value : null;
        }

        if (index < 0 || time > Newest.Time)
        {
            return null;
        }

        var before = samples[index];
        if (before.Time == time)
        {
            return before.Value;
        }

        var after = samples[index + 1];
        return blend(before.Value, after.Value, (double)(time - before.Time) / (after.Time - before.Time));
    }

    /// <summary>When the sample that gives the value at a time arrived. Null if the value has no stamp to go by.</summary>
    public long? ArrivalOf(long time) => isStamped && samples.LastUpTo(time) is >= 0 and var index
        ? samples[index].Arrival
        : null;

    /// <summary>Tells a publisher's clock that was set back from a message that is merely late.</summary>
    private bool HasJumpedBack(long stamp, long arrival)
    {
        if (!isStamped || stamp >= Newest.Time)
        {
            return false;
        }

        // By the node's own clock, the newest stamp has not come yet and this one has just been.
        var (behind, ahead) = (Newest.Time - stamp, Newest.Time - timeline.Now);
        if (behind > NodeClock.Second && ahead > NodeClock.Second && Math.Abs(stamp - timeline.Now) < NodeClock.Second)
        {
            return true;
        }

        lateRun = lateRun.Count > 0 && stamp > lateRun.LastStamp
            ? (lateRun.Count + 1, lateRun.FirstArrival, stamp)
            : (1, arrival, stamp);
        var isOnAnotherClock = Math.Abs(ahead) > Timeline.Window;
        var hasJumped = lateRun.Count >= SamplesThatShowAJump
            && (behind > Timeline.Window || (isOnAnotherClock && Stopwatch.GetElapsedTime(advancedAt) > SilenceThatShowsAJump));
        if (hasJumped)
        {
            JumpedBackAt = lateRun.FirstArrival;
        }

        return hasJumped;
    }
}
