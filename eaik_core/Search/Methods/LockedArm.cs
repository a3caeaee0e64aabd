using Eaik.Decomposition;
using Eaik.Description;
using Eaik.Geometry;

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
        var last = Array.FindLastIndex(chain.Segments, segment => moving.Has(segment.Joint));
        var end = goal.FreesRoll() ? chain.Segments.Length : last + 1;
        core = new(chain.BaseLink, chain.TipLink, chain.Joints, chain.Segments[first..end], chain.Home);
        before = [.. chain.Segments[..first].Select(segment => Backward(segment, Pose.Identity))];
        after = [.. chain.Segments[end..].Reverse().Select(segment => Backward(segment, chain.Home.Inverse()))];
        (this.moving, this.goal, hasInnerLock) = (moving, goal, core.Segments.Any(segment => free.Has(segment.Joint)));
        Plan.Derive(Arm.From(core, moving, values).For(goal), goal);
    }

    /// <summary>The plan at lock values that are special for no arm.</summary>
    public Plan Plan { get; } = new();

    /// <summary>
    /// Whether the locks only move the target of six axes whose branches have margins. The roots of a polynomial do not
    /// keep their order from one lock value to the next.
    /// </summary>
    public bool CanBeSwept =>
        !hasInnerLock && Plan is { MeetsAnyPoseNearby: true, Placement: { Shift: 0, Block: not BlockKind.General } }
        && !Plan.Placement.Block.IsQuartic();

    /// <summary>Offers the solutions that have the free joints at their entries of <paramref name="values"/>.</summary>
    public Coverage Offer(Workspace work, ReadOnlySpan<double> values) =>
        TryLock(work, values, out var part) ? ClosedForm.OfferOnce(work, part) : Coverage.None;

    /// <summary>Returns false if no block fits the arm at these values. The result lasts until the next call.</summary>
    public bool TryLock(Workspace work, ReadOnlySpan<double> values, out Subchain part)
    {
        part = new(hasInnerLock ? work.ScratchPlan : Plan, TargetAt(work.Request.Goal.Target, values), moving, values);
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

    private static ChainSegment Backward(in ChainSegment segment, in Pose frame) =>
        segment with { Axis = (frame * segment.Axis).Reversed() };
}
