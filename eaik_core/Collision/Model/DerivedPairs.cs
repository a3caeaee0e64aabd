using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Finds the pairs of links that are not checked when there is no SRDF. The same robot always gives the same pairs.</summary>
internal sealed class DerivedPairs(Robot robot, ILookup<RobotLink, ShapeOnLink> shapes)
{
    private const int Samples = 500;

    private readonly double[] state = new double[robot.Variables.Count];

    public static List<DisabledPair> Of(Robot robot, IReadOnlyList<ShapeOnLink> shapes)
    {
        var derived = new DerivedPairs(robot, shapes.ToLookup(shape => shape.Link));
        List<DisabledPair> pairs = [];
        foreach (var (first, second) in LinkShapes.Pairs(shapes))
        {
            if (derived.ReasonFor(first, second) is { } reason)
            {
                pairs.Add(new(first.Name, second.Name, reason));
            }
        }

        return pairs;
    }

    private static Pose PoseAcross(List<RobotJoint> joints, Func<RobotJoint, double> valueOf) =>
        joints.Aggregate(Pose.Identity, (pose, joint) => pose * joint.PoseAt(joint.HasValue ? valueOf(joint) : 0));

    private string? ReasonFor(RobotLink first, RobotLink second)
    {
        var (up, down) = Robot.Path(first, second);
        var moving = up.Concat(down).Where(joint => joint.HasValue).ToList();

        // Links without shapes, such as a flange's frame, do not part neighbours. A second moving joint does.
        if (up.Count == 0 && moving.Count <= 1 && !down.Skip(1).Any(joint => shapes.Contains(robot.Link(joint.Parent))))
        {
            return "neighbours";
        }

        up.Reverse();
        bool Touch() => TouchAt(first, second, PoseAcross(up, ValueOf).Inverse() * PoseAcross(down, ValueOf));
        Array.Clear(state);
        if (AreFingers(up, down) && Touch())
        {
            return "meet when closed";
        }

        var leaders = moving.Select(LeaderOf).Distinct().ToList();
        for (var sample = 0; sample < (leaders.Count == 0 ? 1 : Samples); sample++)
        {
            for (var i = 0; i < leaders.Count; i++)
            {
                state[leaders[i].Variable] = Sample(leaders[i], sample, i);
            }

            if (!Touch())
            {
                return null;
            }
        }

        return "always touch";
    }

    /// <summary>Two branches that each move, by one joint with an end of its range at zero, or by joints that mimic one.</summary>
    private bool AreFingers(List<RobotJoint> up, List<RobotJoint> down)
    {
        bool IsFinger(List<RobotJoint> branch) =>
            branch.Where(joint => joint.HasValue).Select(LeaderOf).Distinct().ToList() is [{ Lower: 0 } or { Upper: 0 }];
        return IsFinger(up) && IsFinger(down);
    }

    /// <summary>A Kronecker sequence, which spreads evenly and needs no generator.</summary>
    private static double Sample(RobotJoint joint, int sample, int dimension)
    {
        ReadOnlySpan<int> primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        var share = (0.5 + (sample * Math.Sqrt(primes[dimension % primes.Length]))) % 1;
        return double.IsFinite(joint.Upper - joint.Lower) ? double.Lerp(joint.Lower, joint.Upper, share) : Math.Tau * (share - 0.5);
    }

    private RobotJoint LeaderOf(RobotJoint joint) => joint.Mimic is { } mimic ? robot.Joint(mimic.Leader) : joint;

    private double ValueOf(RobotJoint joint) => ((joint.Mimic?.Multiplier ?? 1) * state[LeaderOf(joint).Variable]) + (joint.Mimic?.Offset ?? 0);

    private bool TouchAt(RobotLink first, RobotLink second, Pose between) => shapes[first].Any(a => shapes[second].Any(b =>
        ShapePair.Touch(a.Shape, b.Shape, Transform.From(a.Pose.Inverse() * between * b.Pose), 0)));
}
