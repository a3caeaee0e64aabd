using Eaik.Decomposition;
using Eaik.Description;

namespace Eaik.Search;

/// <summary>An arm with its free joints held at values that change from try to try.</summary>
internal sealed class LockedArm
{
    private readonly ulong moving;
    private readonly IkGoal goal;
    private readonly bool hasInnerLock;

    /// <summary>The chain from its first moving joint to its last.</summary>
    private readonly Chain core;

    /// <summary>The segments before and after that, which only move the target: backward, and those after in the tip's frame.</summary>
    private readonly ChainSegment[] before, after;

    public LockedArm(Chain chain, ulong moving, ulong free, IkGoal goal, ReadOnlySpan<double> values)
    {
        // The spin of a tool-axis goal comes after every joint, so nothing is at that end.
        var first = Array.FindIndex(chain.Segments, segment => moving.Has(segment.Joint));
        var end = goal == IkGoal.ToolAxis ? chain.Segments.Length : Array.FindLastIndex(chain.Segments, segment => moving.Has(segment.Joint)) + 1;
        core = new(chain.BaseLink, chain.TipLink, chain.Joints, chain.Segments[first..end], chain.Home);
        before = [.. chain.Segments[..first].Select(segment => Backward(segment, Pose.Identity))];
        after = [.. chain.Segments[end..].Reverse().Select(segment => Backward(segment, chain.Home.Inverse()))];
        (this.moving, this.goal, hasInnerLock) = (moving, goal, core.Segments.Any(segment => free.Has(segment.Joint)));
        Plan.Derive(Arm.From(core, moving, values).For(goal), goal);
    }

    /// <summary>The plan at lock values that are special for no arm.</summary>
    public Plan Plan { get; } = new();

    /// <summary>
    /// Whether a branch keeps its index from one lock value to the next, which the roots of a polynomial do not.
    /// </summary>
    public bool KeepsBranches =>
        !hasInnerLock && Plan.Placement is { Shift: 0, Block: not BlockKind.General } && !Plan.Placement.Block.IsQuartic();

    /// <summary>Proposes the solutions that have the free joints at their entries of <paramref name="values"/>.</summary>
    public void Propose(Workspace work, ReadOnlySpan<double> values)
    {
        if (TryLock(work, values, out var part))
        {
            PlanBranches.ProposeQuickly(work, part);
        }
    }

    /// <summary>Returns false if no block fits the arm at these values. The result lasts until the next call.</summary>
    public bool TryLock(Workspace work, ReadOnlySpan<double> values, out Subchain part)
    {
        part = new(hasInnerLock ? work.ScratchPlan : Plan, TargetAt(work.Request.Target, values), moving, values);
        return !hasInnerLock || work.ScratchPlan.Derive(Arm.From(core, moving, values).For(goal), goal, Plan);
    }

    /// <summary>What is left of a target once the joints before and after the moving ones have their values.</summary>
    public Pose TargetAt(Pose target, ReadOnlySpan<double> values)
    {
        foreach (ref readonly var segment in before.AsSpan())
        {
            target = segment.Motion(values[segment.Joint]) * target;
        }

        foreach (ref readonly var segment in after.AsSpan())
        {
            target *= segment.Motion(values[segment.Joint]);
        }

        return target;
    }

    private static ChainSegment Backward(in ChainSegment segment, in Pose frame) => segment with { Axis = (frame * segment.Axis).Reversed() };
}
