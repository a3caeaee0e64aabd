using Eaik.Decomposition;
using Eaik.Goals;

namespace Eaik.Search;

/// <summary>An arm with no plan, for some reason: iteration from many starts, with each answer verified.</summary>
internal sealed class NumericMethod(ChainFacts facts, ulong joints, IkGoal goal, string reason) : Method
{
    public override Redundancy Redundancy { get; } =
        new(joints, joints.Size() - Mobility.Rank(facts, joints, goal, Mobility.Absent));

    public override Stage[] Stages => StageLists.NumericArm;

    public string Reason => reason;
}
