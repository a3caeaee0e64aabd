namespace Eaik;

/// <summary>An arm with its free joints held at values that change from try to try.</summary>
internal sealed class LockedArm
{
    private readonly ChainFacts facts;
    private readonly ulong moving;
    private readonly IkGoal goal;
    private readonly bool hasInnerLock;

    /// <summary>The chain's segments before the first moving one, and after the last.</summary>
    private readonly ChainSegment[] before, after;

    /// <summary>What those segments did to the arm that <see cref="Plan"/> was derived for.</summary>
    private readonly Pose plannedBefore, plannedAfter;

    public LockedArm(ChainFacts facts, ulong moving, ulong free, IkGoal goal, ReadOnlySpan<double> values)
    {
        (this.facts, this.moving, this.goal) = (facts, moving, goal);

        // The spin of a tool-axis goal comes after every joint, so no lock is at that end.
        hasInnerLock = LockSearch.HasInnerLock(moving, free) || (goal == IkGoal.ToolAxis && free.Last() > moving.Last());
        before = [.. facts.Chain.Segments.TakeWhile(segment => !moving.Has(segment.Joint))];
        after = [.. facts.Chain.Segments.Reverse().TakeWhile(segment => !moving.Has(segment.Joint)).Reverse()];
        (plannedBefore, plannedAfter) = (Motion(before, values), Motion(after, values) * facts.Chain.Home);
        Plan.Derive(DirectMethod.ArmFor(facts, moving, goal, values), goal);
    }

    /// <summary>The plan at lock values that are special for no arm.</summary>
    public Plan Plan { get; } = new();

    /// <summary>Adds the solutions with the free joints at the workspace's template.</summary>
    public void Solve(Workspace work)
    {
        work.Moving = moving;
        var target = work.Request.Target;
        if (!hasInnerLock)
        {
            target = before.Length == 0 ? target : plannedBefore * Motion(before, work.Template).Inverse() * target;
            target = after.Length == 0 ? target : target * (Motion(after, work.Template) * facts.Chain.Home).Inverse() * plannedAfter;
            PlanSolver.Solve(Plan, target, work, mustBeComplete: false);
        }
        else if (work.ScratchPlan.Derive(DirectMethod.ArmFor(facts, moving, goal, work.Template), goal, Plan))
        {
            PlanSolver.Solve(work.ScratchPlan, target, work, mustBeComplete: false);
        }

        work.Moving = facts.Unlocked;
    }

    private static Pose Motion(ReadOnlySpan<ChainSegment> segments, ReadOnlySpan<double> values)
    {
        var motion = segments.IsEmpty ? Pose.Identity : segments[0].Motion(values[segments[0].Joint]);
        for (var i = 1; i < segments.Length; i++)
        {
            motion *= segments[i].Motion(values[segments[i].Joint]);
        }

        return motion;
    }
}
