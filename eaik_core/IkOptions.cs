namespace Eaik;

/// <summary>What puts one solution before another.</summary>
public enum IkRank
{
    /// <summary>The least distance from the seed.</summary>
    Distance,

    /// <summary>The greatest manipulability: the product of the Jacobian's singular values.</summary>
    Manipulability,

    /// <summary>The most room for the joint that is nearest a limit, as a share of its range.</summary>
    Limits,

    /// <summary>
    /// The greatest least distance between bodies; where two links decide that, from the obstacles. It needs a checker.
    /// </summary>
    Clearance,
}

/// <summary>What a solve is asked for. Immutable: make one and use it for many poses.</summary>
public sealed record IkOptions
{
    private PlainMark plain;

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

    /// <summary>
    /// Accepts this distance from the goal, in metres, where nothing is exact or every exact solution is much farther
    /// from the seed.
    /// </summary>
    public double PositionTolerance { get; init; }

    /// <summary>The same for the angle from the goal, in radians.</summary>
    public double RotationTolerance { get; init; }

    /// <summary>
    /// A factor per joint in the distance from the seed, which sums absolute differences, or on a redundant arm their
    /// squares. Empty means 1 for all.
    /// </summary>
    public ReadOnlyMemory<double> Weights { get; init; }

    /// <summary>How far each joint may be from the seed, as MoveIt's consistency limits. Empty means any distance.</summary>
    public ReadOnlyMemory<double> MaxMotion { get; init; }

    /// <summary>
    /// The joint that a redundant arm holds at the seed's value where it can. With null, it gives the nearest solution
    /// over the whole self-motion.
    /// </summary>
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

    /// <summary>
    /// Stays in the seed's neighbourhood, for teleoperation: no joint moves more than 0.1 rad plus ten times the tip's
    /// step,
    /// in arm lengths and radians. With <see cref="Approximate"/>, the arm stops short where going on would take a swing.
    /// </summary>
    public bool Local { get; init; }

    /// <summary>
    /// Keeps only the solutions that this checker finds free. A redundant arm moves along its self-motion to the
    /// nearest.
    /// </summary>
    public CollisionChecker? Collisions { get; init; }

    /// <summary>Keeps only the solutions that have each of these labels. The arm must have labels.</summary>
    public Posture Posture { get; init; }

    /// <summary>
    /// Keeps only the solutions that have the seed's labels, except where <see cref="Posture"/> names another.
    /// </summary>
    public bool KeepPosture { get; init; }

    /// <summary>The order of the solutions.</summary>
    public IkRank Rank { get; init; }

    /// <summary>Measures the clearance in place of <see cref="Collisions"/>, for a caller who ranks by it but does not filter.</summary>
    internal CollisionChecker? RankedBy { get; init; }

    /// <summary>What a search asks in place of <see cref="Collisions"/>.</summary>
    internal CollisionChecker? SolveChecker => Collisions?.ForSolve;

    /// <summary>Holds a redundant arm's free joints at the seed's values, as MoveIt's lock_redundant_joints.</summary>
    internal bool HoldFreeJoints { get; init; }

    /// <summary>
    /// Gives up without the long searches that follow a failure, for a caller who has many other seeds to try.
    /// </summary>
    internal bool IsHurried { get; init; }

    /// <summary>Is called often during a path's search, and ends it by throwing.</summary>
    internal Action? PathCheckpoint { get; init; }

    /// <summary>
    /// Whether a failure is worth a long search. The seed's neighbourhood is too small to hide a solution.
    /// </summary>
    internal bool AllowsLongSearch => !IsHurried && !Local;

    /// <summary>Whether a pose with no exact solution needs more work.</summary>
    internal bool Relaxes => Approximate || HasTolerance;

    internal bool HasTolerance => PositionTolerance != 0 || RotationTolerance != 0;

    internal bool WantsOne => NearestOnly || Accept is not null;

    /// <summary>Whether a solution inside the limits may still be rejected.</summary>
    internal bool HasFilter => Accept is not null || Collisions is not null || Posture != Posture.None || KeepPosture;

    /// <summary>Whether the options are valid for every chain, and ask for nothing that the lanes' own selection lacks.</summary>
    internal bool IsPlain
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ReferenceEquals(plain.Owner, this) || MarkIfPlain();
    }

    /// <summary>The larger tolerance, in radians or in lengths of an arm.</summary>
    internal double ToleranceFor(double armSize) => Math.Max(PositionTolerance / armSize, RotationTolerance);

    internal IkOptions WithoutFilters() =>
        this with { Accept = null, Collisions = null, Posture = Posture.None, KeepPosture = false };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool MarkIfPlain()
    {
        var isPlain = Goal == IkGoal.Pose && Rank == IkRank.Distance && !AllTurns && !Local && !HasFilter
            && Weights.IsEmpty && MaxMotion.IsEmpty && FreeJoint is null && SelfMotionSamples == 0
            && PositionTolerance is >= 0 and < double.PositiveInfinity
            && RotationTolerance is >= 0 and < double.PositiveInfinity
            && Timeout.GetValueOrDefault().Ticks >= 0;
        if (isPlain)
        {
            plain = new(this);
        }

        return isPlain;
    }

    /// <summary>
    /// Names the options that were found plain, so a changed copy does not inherit that. Equality ignores it.
    /// </summary>
    private readonly record struct PlainMark(IkOptions? Owner)
    {
        public bool Equals(PlainMark other) => true;

        public override int GetHashCode() => 0;
    }
}
