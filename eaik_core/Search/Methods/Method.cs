using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>How one chain is solved for one kind of goal. Immutable.</summary>
internal abstract class Method
{
    /// <summary>Whether it finds every solution.</summary>
    public virtual bool IsComplete => false;

    public virtual Redundancy Redundancy => default;

    /// <summary>The closed form or general solver that it uses, if any.</summary>
    public virtual Plan? Plan => null;

    /// <summary>Chooses from the chain's geometry alone.</summary>
    /// <param name="facts">The chain.</param>
    /// <param name="goal">What must be reached.</param>
    /// <param name="mustBeFree">A joint that a search must include, or none.</param>
    public static Method For(ChainFacts facts, IkGoal goal, ulong mustBeFree)
    {
        var joints = facts.Unlocked;
        if ((joints & facts.Leaders) != 0)
        {
            return new NumericMethod(facts, goal, "a mimic joint couples its axes");
        }

        if (goal != IkGoal.Pose)
        {
            joints &= ~IdleJoints(facts, goal);
        }

        if (DirectMethod.TryCreate(facts, joints, goal) is { } direct)
        {
            return direct;
        }

        var rank = Mobility.Rank(facts, joints, goal, Mobility.Absent);
        if (rank == joints.Size() || Mobility.Rank(facts, joints, goal, Mobility.Sound) < rank)
        {
            return new NumericMethod(facts, goal, (joints & facts.Prismatic) != 0 ? "no closed form here takes its prismatic joints" : "it is so nearly degenerate that a closed form would lose its digits");
        }

        // With half of a pose left open, iteration from the seed spreads the motion over all joints, as a few locks would not.
        return (goal is IkGoal.Pose or IkGoal.ToolAxis ? LockChooser.Choose(facts, joints, rank, goal, mustBeFree) : null)
            ?? (Method)new NumericMethod(facts, goal, "no choice of locks leaves a closed form");
    }

    /// <summary>Proposes the configurations that reach the goal exactly.</summary>
    public abstract void Propose(Workspace work, Scope scope);

    /// <summary>Proposes its least-squares answers, if it has any besides the misses that it has already met.</summary>
    public virtual void ProposeMisses(Workspace work)
    {
    }

    /// <summary>
    /// Proposes solutions away from the lock values that the caller prefers, once the filters have rejected those
    /// there.
    /// </summary>
    public virtual void ProposeWithJointsFreed(Workspace work)
    {
    }

    /// <summary>Joints that the goal never notices, such as the last of most arms for a position.</summary>
    private static ulong IdleJoints(ChainFacts facts, IkGoal goal) =>
        facts.Unlocked.Members().Select(JointSet.Of).Where(joint => Mobility.Rank(facts, joint, goal, 1e-12) == 0).Aggregate(0UL, (all, joint) => all | joint);
}
