using Eaik.Decomposition;

namespace Eaik.Search;

/// <summary>Chooses the joints of a redundant or degenerate arm whose locking leaves the best solver.</summary>
internal static class LockChooser
{
    /// <summary>Of a longer chain only the last joints are weighed, which bounds the choices.</summary>
    private const int MostWeighed = 9;

    /// <summary>A lock in mid-chain costs a new derivation per value, where one at an end only moves the target.</summary>
    private const double InnerLockCost = 0.5;

    public static RedundantMethod? Choose(ChainFacts facts, ulong joints, int rank, IkGoal goal, ulong mustBeFree)
    {
        var values = new double[facts.Count];
        Mobility.FillProbe(facts, 0, values);
        var revolute = (joints & ~facts.Prismatic & ~mustBeFree).Members().TakeLast(MostWeighed).ToArray();
        var (best, leastCost) = (0UL, double.PositiveInfinity);
        for (var subset = 1UL; subset < JointSet.Of(revolute.Length); subset++)
        {
            var moving = subset.Size() == rank ? subset.Members().Aggregate(0UL, (set, index) => set | JointSet.Of(revolute[index])) : 0;
            if (DirectMethod.SoundArm(facts, moving, goal, values) is { } arm)
            {
                var cost = Plan.Place(ref arm, goal).Cost + ((joints & ~moving & (JointSet.Of(moving.Last()) - JointSet.Of(moving.First()))) != 0 ? InnerLockCost : 0);
                (best, leastCost) = cost < leastCost ? (moving, cost) : (best, leastCost);
            }
        }

        if (best == 0 && mustBeFree != 0 && Choose(facts, joints, rank, goal, 0) is { } possible)
        {
            var (named, other) =
                (facts.Chain.Joints[mustBeFree.First()], facts.Chain.Joints[possible.Redundancy.FreeJoints.First()]);
            throw new EaikException(
                $"'{named.Name}' cannot be the free joint: with it held, the others cannot reach every pose nearby; "
                + $"'{other.Name}' can");
        }

        return best == 0 ? null : new(facts, best, joints & ~best, goal, values, mustBeFree & joints);
    }
}
