using Eaik.Geometry;

namespace Eaik.Decomposition;

/// <summary>
/// How an arm of at most six revolute axes is solved for a goal. A solver's own plans never change once derived;
/// a search over locks derives its scratch plan anew for each value, without allocating.
/// </summary>
internal sealed class Plan
{
    /// <summary>The arm as written, reversed if the block needs that, with any virtual axes.</summary>
    public Arm Arm;

    public Placement Placement;

    /// <summary>The remodeled arm that the block solves, unless that depends on the pose.</summary>
    public JointFrames Ideal;

    /// <summary>The arm as written, for Newton's method, if it is inexact or general.</summary>
    public JointFrames Real;

    /// <summary>The ideal arm's last frame, seen from the real one's, in the ideal arm's scale.</summary>
    public Frame IdealInReal;

    /// <summary>Whether the block's geometry is the arm's, but for rounding.</summary>
    public bool IsExact { get; private set; }

    /// <summary>Whether the ideal arm is so near the real one that its solutions keep the promised precision.</summary>
    public bool IsAllButExact =>
        IsExact || (Placement.Block != BlockKind.General && Placement.Miss * Math.Max(1, Arm.Size) < 1e-10);

    /// <summary>
    /// Whether each branch is a chain of quadratic steps, which are as good as exact on the arm as written.
    /// </summary>
    public bool HasQuadraticSteps => IsAllButExact && Placement.Shift == 0 && !Placement.Block.IsQuartic();

    /// <summary>Whether six real joints meet a full pose, so that a safe margin proves a solution.</summary>
    public bool IsSquare { get; private set; }

    /// <summary>Whether it has six axes and none is pinned, so that margins alone tell which branches exist.</summary>
    public bool MeetsAnyPoseNearby { get; private set; }

    /// <summary>Whether the lanes alone can decide a regular pose.</summary>
    public bool HasDecisiveMargins => IsExact ? MeetsAnyPoseNearby : IsSquare;

    /// <summary>How far an inexact arm strays from the ideal one, in the ideal frames' scale and in radians.</summary>
    public (double Position, double Rotation) Wobble { get; private set; }

    public IkGoal Goal { get; private set; }

    /// <summary>The general plan of the same arm at another lock value, if this one was derived with its help.</summary>
    public Plan? Neighbour { get; private set; }

    /// <summary>What a solver has prepared for this plan and keeps with it. A new derivation forgets it.</summary>
    public object? Prepared { get; set; }

    /// <summary>Finds the block alone. The arm is then the one that the block applies to, but for the placement's reversal.</summary>
    public static Placement Place(ref Arm arm, IkGoal goal) => (goal, arm.Count) switch
    {
        (IkGoal.Position, _) => ShortPlanner.ForPosition(ref arm),
        (IkGoal.Orientation, _) => new(BlockKind.NoAxis, 0),
        (_, 6) => Planner.ForPose(arm),
        (_, 5) => ShortPlanner.ForFiveAxes(ref arm),
        _ => ShortPlanner.ForPose(ref arm),
    };

    /// <summary>Returns false if no block fits. A tool-axis goal is a pose, with its spin among the axes.</summary>
    /// <param name="arm">The arm.</param>
    /// <param name="goal">What it must reach.</param>
    /// <param name="similar">The plan of the same arm at another lock value, from which a general solver learns its settings.</param>
    public bool Derive(Arm arm, IkGoal goal, Plan? similar = null)
    {
        Placement = Place(ref arm, goal);
        if (double.IsInfinity(Placement.Cost))
        {
            return false;
        }

        Arm = Placement.IsReversed ? arm.Reversed() : arm;
        (Goal, Prepared, Neighbour) = (goal, null, similar?.Placement.Block == BlockKind.General ? similar : null);
        var isGeneral = Placement.Block == BlockKind.General;
        IsExact = !isGeneral && Placement.IsNegligible(Placement.Miss, Arm.Size);
        IsSquare = Arm.Count == 6 && !Arm.HasVirtualAxis();
        MeetsAnyPoseNearby = Arm.Count == 6 && !((ReadOnlySpan<int>)Arm.Joints).Contains(Arm.Pinned);
        if (!isGeneral && Placement.Shift == 0)
        {
            BuildIdeal(Arm, ref Ideal);
        }

        if (!IsExact)
        {
            Real.Build(Arm, BlockKind.General, goal, 0);
            var between = Real.Tool.Local(Ideal.Tool);
            IdealInReal = between with { Origin = between.Origin * Ideal.Scale };
        }

        return true;
    }

    /// <summary>The frames of a shifted arm, one of whose links is the pose.</summary>
    public void BuildShifted(in Pose target, ref JointFrames frames) => BuildIdeal(Arm.Shifted(Placement.Shift, target), ref frames);

    private void BuildIdeal(Arm arm, ref JointFrames frames)
    {
        Remodeling.Idealize(ref arm, Placement.Block);
        frames.Build(arm, Placement.Block, Goal, Placement.Miss);
        if (!IsExact)
        {
            var (position, rotation) = Remodeling.Wobble(Arm, arm);
            Wobble = (position * frames.Scale, rotation);
        }
    }
}
