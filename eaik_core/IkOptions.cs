namespace Eaik;

/// <summary>Which part of a pose must be reached.</summary>
public enum IkGoal
{
    /// <summary>Position and orientation.</summary>
    Pose,

    /// <summary>The position alone; the orientation is not read.</summary>
    Position,

    /// <summary>The orientation alone; the position is not read.</summary>
    Orientation,

    /// <summary>The position and the direction of the tip's z axis. The tip may turn about that axis.</summary>
    ToolAxis,
}

/// <summary>What a solve is asked for. Immutable: make one and use it for many poses.</summary>
public sealed record IkOptions
{
    internal static IkOptions Default { get; } = new();

    /// <summary>Which part of the pose must be reached.</summary>
    public IkGoal Goal { get; init; }

    /// <summary>Keeps solutions outside the joint limits.</summary>
    public bool IgnoreLimits { get; init; }

    /// <summary>Lists every whole-turn equivalent inside the limits, not only the one nearest the seed. Continuous joints stay at the nearest.</summary>
    public bool AllTurns { get; init; }

    /// <summary>Returns the nearest solution alone.</summary>
    public bool NearestOnly { get; init; }

    /// <summary>When nothing reaches the goal, returns the least-squares configurations, best first. The status still says why it failed.</summary>
    public bool Approximate { get; init; }

    /// <summary>When nothing is exact, accepts this distance from the goal, in metres.</summary>
    public double PositionTolerance { get; init; }

    /// <summary>When nothing is exact, accepts this angle from the goal, in radians.</summary>
    public double RotationTolerance { get; init; }

    /// <summary>A factor per joint in the distance from the seed, which is the sum of absolute differences. Empty means 1 for all.</summary>
    public ReadOnlyMemory<double> Weights { get; init; }

    /// <summary>How far each joint may be from the seed, as MoveIt's consistency limits. Empty means any distance.</summary>
    public ReadOnlyMemory<double> MaxMotion { get; init; }

    /// <summary>The joint that a redundant arm searches over. Null leaves the choice to the solver.</summary>
    public string? FreeJoint { get; init; }

    /// <summary>For a redundant arm, returns the solutions at this many values spread over the free joint's range, besides the nearest.</summary>
    public int SelfMotionSamples { get; init; }

    /// <summary>Bounds a search. Null bounds it by a fixed number of tries, so that the same request always gets the same answer.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>
    /// Is offered solutions, nearest first, until it returns true; the result is then that solution alone.
    /// A redundant arm keeps searching after refusals, until <see cref="Timeout"/> if there is one.
    /// </summary>
    public Func<IkSolution, bool>? Accept { get; init; }

    /// <summary>Holds a redundant arm's free joints at the seed's values, as MoveIt's lock_redundant_joints.</summary>
    internal bool HoldFreeJoints { get; init; }

    /// <summary>Whether a pose with no exact solution needs more work.</summary>
    internal bool Relaxes => Approximate || PositionTolerance != 0 || RotationTolerance != 0;

    /// <summary>Whether the options are valid for every chain, and ask for nothing that the lanes' own selection lacks.</summary>
    internal bool IsPlain
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Goal == IkGoal.Pose && !AllTurns && Weights.IsEmpty && MaxMotion.IsEmpty && Accept is null && FreeJoint is null && SelfMotionSamples == 0
            && PositionTolerance is >= 0 and < double.PositiveInfinity && RotationTolerance is >= 0 and < double.PositiveInfinity && Timeout.GetValueOrDefault().Ticks >= 0;
    }
}
