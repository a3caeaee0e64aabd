using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;

namespace Eaik.Search;

/// <summary>How one chain is solved for one kind of goal. Immutable.</summary>
internal abstract class Method
{
    /// <summary>A joint that moves the tip by less than this, in arm sizes, does not move it.</summary>
    private const double Idle = 1e-12;

    public abstract Redundancy Redundancy { get; }

    /// <summary>In the order in which the schedule tries them.</summary>
    public abstract Stage[] Stages { get; }

    /// <summary>The closed form or general solver that it uses, if any.</summary>
    public virtual Plan? Plan => null;

    /// <summary>Chooses from the chain's geometry alone. The caller may have named a joint that must be free.</summary>
    public static Method For(ChainFacts facts, IkGoal goal, ulong mustBeFree)
    {
        var joints = facts.Unlocked;
        if ((joints & facts.Leaders) != 0)
        {
            return new NumericMethod(facts, joints, goal, "a mimic joint couples its axes");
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
            var reason = (joints & facts.Prismatic) != 0
                ? "no closed form here takes its prismatic joints"
                : "it is so nearly degenerate that a closed form would lose its digits";
            return new NumericMethod(facts, joints, goal, reason);
        }

        // With half of a pose left open, no few joints are the free ones.
        var mayLock = goal.FixesPosition() && goal.FixesRotation();
        return (mayLock ? LockChooser.Choose(facts, joints, rank, goal, mustBeFree) : null)
            ?? (Method)new NumericMethod(facts, joints, goal, "no choice of locks leaves a closed form");
    }

    /// <summary>What its plan solves, with any free joints at the seed's values, in the room given; false with no plan.</summary>
    public virtual bool TrySubchain(Workspace work, Span<double> values, out Subchain part)
    {
        part = default;
        return false;
    }

    /// <summary>Joints that the goal never notices, such as the last of most arms for a position.</summary>
    private static ulong IdleJoints(ChainFacts facts, IkGoal goal) => facts.Unlocked.Members()
        .Select(JointSet.Of)
        .Where(joint => Mobility.Rank(facts, joint, goal, Idle) == 0)
        .Aggregate(0UL, (all, joint) => all | joint);
}
