using Eaik.Ros.Reporting;

namespace Eaik.Ros.Frames;

/// <summary>Reads several histories at one time. As in tf2, that is the latest time that all of them have reached.</summary>
internal sealed class Instant
{
    // Null in the first pass, which reads the latest values to learn the common time.
    private long? time;
    private (long Time, string Name)? common;
    private string? problem;

    // Of the histories that were read: the last whose clock jumped back, and the one whose sample came first.
    private (long Arrival, string Name) lastJump = (0, ""), firstSample = (long.MaxValue, "");

    private Instant()
    {
    }

    /// <param name="walk">Composes a pose from what it reads, or gives null if there is no way. It runs twice.</param>
    /// <param name="problem">Why there is no common time, or null.</param>
    public static Pose? Resolve(Func<Instant, Pose?> walk, out string? problem)
    {
        var instant = new Instant();
        var pose = walk(instant);
        if (pose is not null && instant.common is { } common)
        {
            instant.time = common.Time;
            pose = walk(instant);
        }

        problem = instant.problem;
        return problem is null ? pose : null;
    }

    /// <summary>Walks at a given time, for which every history that is read must have a value.</summary>
    /// <param name="stamp">The time, and the name of what was stamped with it.</param>
    /// <param name="problem">Why a history has no value then, or null.</param>
    public static T At<T>((long Time, string Name) stamp, Func<Instant, T> walk, out string? problem)
    {
        var instant = new Instant { time = stamp.Time, common = stamp };
        var result = walk(instant);
        problem = instant.problem;
        return result;
    }

    /// <summary>Walks with each history's latest value, whatever its time.</summary>
    public static Pose? Latest(Func<Instant, Pose?> walk) => walk(new Instant());

    /// <summary>A value that the result does not depend on.</summary>
    public T Peek<T>(History<T> history, Blend<T> blend) where T : struct, IEquatable<T> =>
        (time is { } at ? history.At(at, blend) : null) ?? history.Latest;

    public T Read<T>(History<T> history, Blend<T> blend) where T : struct, IEquatable<T>
    {
        if (history.IsOutdated)
        {
            problem ??= $"{history.Name} has not been published since the clock jumped back";
        }

        CompareClocks(history, time ?? long.MaxValue);
        if (time is not { } at)
        {
            common = history.KnownUntil is { } until && until < (common?.Time ?? long.MaxValue)
                ? (until, history.Name)
                : common;
            return history.Latest;
        }

        if (history.At(at, blend) is { } value)
        {
            return value;
        }

        problem ??= $"{common?.Name} was last stamped at {Seconds(at)} s, but {history.Name} is known only "
            + (at < history.OldestTime ? $"from {Seconds(history.OldestTime)} s on" : "before that");
        return history.Latest;
    }

    private static string Seconds(long nanoseconds) =>
        FormattableString.Invariant($"{(double)nanoseconds / NodeClock.Second:F3}");

    /// <summary>
    /// Once a publisher's clock has jumped back, its stamps repeat. Other samples from before then still hold among
    /// themselves, but an equal stamp no longer means that they were taken with its new ones.
    /// </summary>
    private void CompareClocks<T>(History<T> history, long at) where T : struct, IEquatable<T>
    {
        if (history.ArrivalOf(at) is not { } arrival)
        {
            return;
        }

        lastJump = history.JumpedBackAt > lastJump.Arrival ? (history.JumpedBackAt, history.Name) : lastJump;
        firstSample = arrival < firstSample.Arrival ? (arrival, history.Name) : firstSample;
        if (firstSample.Arrival < lastJump.Arrival)
        {
            problem ??= $"{firstSample.Name} has not been published for that time since the clock jumped back "
                + $"for {lastJump.Name}";
        }
    }
}
