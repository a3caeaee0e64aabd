namespace Eaik;

/// <summary>How the search for a path ended.</summary>
public enum IkPathStatus
{
    /// <summary>The path reaches every pose.</summary>
    Solved,

    /// <summary>Nothing reaches the next pose, whatever the limits.</summary>
    OutOfReach,

    /// <summary>The next pose is reached only outside the joint limits, or the first only beyond <see cref="IkOptions.MaxMotion"/>.</summary>
    OutsideLimits,

    /// <summary>The next pose can be reached, but going on without a jump would take a joint past its limit.</summary>
    JumpAtLimit,

    /// <summary>The next pose can be reached, but only by a jump, whatever the limits.</summary>
    Jump,

    /// <summary>The search for the next pose ran out of time.</summary>
    TimedOut,

    /// <summary><see cref="IkOptions.Accept"/> or the posture asked for refused every way to the next pose.</summary>
    Refused,

    /// <summary>Every way to the next pose collides, at the pose or before it.</summary>
    Collision,
}

/// <summary>A joint vector for each pose of a list, up to the first pose that cannot be reached without a jump.</summary>
public sealed class IkPath
{
    private readonly double[][] rows;

    internal IkPath(double[][] rows, int[] jumps, double motion, bool isComplete, IkPathStatus status, string reason)
    {
        this.rows = rows;
        Jumps = jumps;
        Motion = motion;
        IsComplete = isComplete;
        Status = status;
        Reason = reason;
    }

    /// <summary>How the search ended.</summary>
    public IkPathStatus Status { get; }

    /// <summary>The number of poses reached. Unless the path is solved, it is also the index of the pose that failed.</summary>
    public int Count => rows.Length;

    /// <summary>
    /// The indices of the poses that are reached by a jump. Only <see cref="IkSolver.SolveSplitPath"/> makes any.
    /// </summary>
    public IReadOnlyList<int> Jumps { get; }

    /// <summary>The sum of every joint's absolute motion from the start on, times <see cref="IkOptions.Weights"/>.</summary>
    public double Motion { get; }

    /// <summary>Whether every branch and turn was compared. It is false where solutions form a continuum, of which only samples are.</summary>
    public bool IsComplete { get; }

    /// <summary>One line for people on why the pose at <see cref="Count"/> failed. It is empty when the path is solved.</summary>
    public string Reason { get; }

    /// <summary>The joint vector for the pose of this index, locked joints included.</summary>
    public ReadOnlySpan<double> this[int index] => rows[index];

    /// <summary>The same path, chosen among solutions that were only samples.</summary>
    internal IkPath AsSampled() => new(rows, [.. Jumps], Motion, isComplete: false, Status, Reason);
}
