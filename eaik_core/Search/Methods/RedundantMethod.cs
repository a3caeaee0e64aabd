using Eaik.Decomposition;
using Eaik.Goals;

namespace Eaik.Search;

/// <summary>An arm with joints to spare, which has a plan once its free joints are locked.</summary>
internal sealed class RedundantMethod : Method
{
    /// <summary>It derives its plan at lock values that are special for no arm. A named free joint leads.</summary>
    public RedundantMethod(ChainFacts facts, ulong solved, ulong free, IkGoal goal, double[] values, ulong named)
    {
        Redundancy = new(solved | free, free.Size(), free);
        LeadingJoint = (named != 0 ? named : free).First();
        Arm = new(facts.Chain, solved, free, goal, values);
        Swept = free.Size() == 1 ? SweptArm.For(facts, Redundancy, Arm, goal, values) : null;
    }

    public override Redundancy Redundancy { get; }

    public override Stage[] Stages => Swept is null ? StageLists.RedundantArm : StageLists.SweptArm;

    public override Plan Plan => Arm.Plan;

    /// <summary>The free joint that is stepped and sampled.</summary>
    public int LeadingJoint { get; }

    public LockedArm Arm { get; }

    /// <summary>Null unless the self-motion is a curve that a closed form with margins can follow.</summary>
    public SweptArm? Swept { get; }

    public override bool TrySubchain(Workspace work, Span<double> values, out Subchain part) =>
        Arm.TryLock(work, work.Request.Reference, out part);
}
