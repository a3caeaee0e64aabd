using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>An arm with joints to spare, which has a plan once its free joints are locked.</summary>
[SkipLocalsInit]
internal sealed class RedundantMethod(
    ChainFacts facts, ulong moving, ulong free, IkGoal goal, double[] plannedValues, ulong named) : Method
{
    /// <summary>The self-motion's samples among which another measure than distance chooses.</summary>
    private const int RankedSamples = 64;

    /// <summary>The joint that is stepped and sampled.</summary>
    private readonly int leading = named != 0 ? named.First() : free.First();

    public LockedArm Arm { get; } = new(facts.Chain, moving, free, goal, plannedValues);

    public override Redundancy Redundancy => new(free.Size(), free);

    public override Plan Plan => Arm.Plan;

    public override void Propose(Workspace work, Scope scope)
    {
        var request = work.Request;
        if (!request.MayBeInReach)
        {
            return;
        }

        if (!request.HoldsFreeJoints || !new LockSearch(work, Arm, leading).Propose())
        {
            new SelfMotion(work, Arm).Propose(scope);
        }

        Sample(
            work, Math.Max(request.Options.SelfMotionSamples, request.Options.Rank == IkRank.Distance ? 0 : RankedSamples));
    }

    public override void ProposeMisses(Workspace work)
    {
        if (Arm.TryLock(work, work.Request.Reference, out var part))
        {
            PlanBranches.ProposeMisses(work, part);
        }
    }

    public override void ProposeWithJointsFreed(Workspace work) => new SelfMotion(work, Arm).Propose(Scope.All);

    private void Sample(Workspace work, int count)
    {
        var (request, solutions) = (work.Request, work.Verdicts.Solutions);
        Span<double> values = stackalloc double[request.Count];
        (solutions.Count > 0 ? solutions[0] : request.Reference).CopyTo(values);
        var (lower, upper) = request.SearchRange(leading);
        for (var sample = 0; sample < count && !work.Verdicts.IsOutOfTime(); sample++)
        {
            values[leading] = double.Lerp(lower, upper, (sample + 0.5) / count);
            Arm.Propose(work, values);
        }
    }
}
