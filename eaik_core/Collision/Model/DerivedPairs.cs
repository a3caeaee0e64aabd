using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Finds the pairs that are not checked when there is no SRDF. The same robot always gives the same pairs.
/// </summary>
internal sealed class DerivedPairs(Robot robot, IReadOnlyList<ShapeOnLink> all)
{
    private const int Samples = 500;

    /// <summary>About 200,000 tests of two links, twenty times what a PR2 takes.</summary>
    private const long MostWork = 30_000_000;

    private readonly ILookup<RobotLink, ShapeOnLink> shapes = all.ToLookup(shape => shape.Link);
    private readonly double[] state = new double[robot.Variables.Count];
    private long work;

    /// <summary>Null if the pair is checked.</summary>
    public string? ReasonFor(RobotLink first, RobotLink second)
    {
        var (up, down) = Robot.Path(first, second);

        // Links without shapes, such as a flange's frame, do not part neighbours. A second moving joint does.
        var hasShapeBetween = down.Skip(1).Any(joint => shapes.Contains(robot.Link(joint.Parent)));
        if (up.Count == 0 && !hasShapeBetween && down.Count(joint => joint.HasValue) <= 1)
        {
            return "neighbours";
        }

        Array.Clear(state);
        if (IsFinger(up) && IsFinger(down) && Touch(first, second))
        {
            return "meet when closed";
        }

        var leaders = LeadersOf(up.Concat(down));
        for (var sample = 0; sample < (leaders.Count == 0 ? 1 : Samples); sample++)
        {
            for (var i = 0; i < leaders.Count; i++)
            {
                state[leaders[i].Variable] = Sample(leaders[i], sample, i);
            }

            if (!Touch(first, second))
            {
                return null;
            }
        }

        return "always touch";
    }

    /// <summary>A Kronecker sequence, which spreads evenly and needs no generator.</summary>
    private static double Sample(RobotJoint joint, int sample, int dimension)
    {
        ReadOnlySpan<int> primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        var share = (0.5 + (sample * Math.Sqrt(primes[dimension % primes.Length]))) % 1;
        return double.IsFinite(joint.Upper - joint.Lower)
            ? double.Lerp(joint.Lower, joint.Upper, share)
            : Math.Tau * (share - 0.5);
    }

    /// <summary>One joint drives the branch, and an end of its range is at zero.</summary>
    private bool IsFinger(List<RobotJoint> branch) => LeadersOf(branch) is [{ Lower: 0 } or { Upper: 0 }];

    private List<RobotJoint> LeadersOf(IEnumerable<RobotJoint> joints) =>
        [.. joints.Where(joint => joint.HasValue).Select(LeaderOf).Distinct()];

    private RobotJoint LeaderOf(RobotJoint joint) => joint.Mimic is { } mimic ? robot.Joint(mimic.Leader) : joint;

    private bool Touch(RobotLink first, RobotLink second)
    {
        work += 100 + first.Depth + second.Depth + (shapes[first].Count() * shapes[second].Count());
        if (work > MostWork)
        {
            throw new EaikException(
                "the robot has too many links that touch, or too many links, to derive its pairs; give an SRDF");
        }

        var between = robot.PoseOf(first, state).Inverse() * robot.PoseOf(second, state);
        return shapes[first].Any(a => shapes[second].Any(b =>
            ShapePair.Touch(a.Shape, b.Shape, Transform.From(a.Pose.Inverse() * between * b.Pose), 0)));
    }
}
