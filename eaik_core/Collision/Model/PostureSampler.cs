using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Tests two links against each other while some joints sweep their ranges and the others stay at zero. The same robot
/// always gives the same answers. It serves one thread.
/// </summary>
internal sealed class PostureSampler(Robot robot, ILookup<RobotLink, ShapeOnLink> shapes, IContactFilter? filter)
{
    private const int Samples = 500;

    /// <summary>About 200,000 tests of two links, twenty times what a PR2 takes.</summary>
    private const long MostWork = 30_000_000;

    /// <summary>
    /// Once the free postures lead by this many, a pair is taken to be mostly free. Random samples would so miss one in
    /// 256 of the pairs that touch four times in five, and these are spread more evenly.
    /// </summary>
    private const int DecisiveLead = 4;

    private readonly double[] state = new double[robot.Variables.Count];
    private long work;

    public bool IsSpent => work > MostWork;

    /// <summary>The joints whose values place one link against another. A mimic joint counts as its leader.</summary>
    public List<RobotJoint> JointsBetween(RobotLink first, RobotLink second)
    {
        var (up, down) = Robot.Path(first, second);
        return LeadersOf(up.Concat(down));
    }

    public List<RobotJoint> LeadersOf(IEnumerable<RobotJoint> joints) =>
    [
        .. joints.Where(joint => joint.HasValue)
            .Select(joint => joint.Mimic is { } mimic ? robot.Joint(mimic.Leader) : joint)
            .Distinct(),
    ];

    public bool AlwaysTouch(RobotLink first, RobotLink second, List<RobotJoint> swept) =>
        Contacts(first, second, swept).All(touch => touch);

    public double ShareTouching(RobotLink first, RobotLink second, List<RobotJoint> swept) =>
        Contacts(first, second, swept).Average(touch => touch ? 1 : 0);

    /// <summary>Whether they touch in more than half of the postures. It is quick where they seldom do.</summary>
    public bool MostlyTouch(RobotLink first, RobotLink second, List<RobotJoint> swept)
    {
        var lead = 0;
        return Contacts(first, second, swept).All(touch => (lead += touch ? -1 : 1) < DecisiveLead) && lead < 0;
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

    private static RobotLink MountOf(RobotLink link)
    {
        while (link.Joint is { HasValue: false })
        {
            link = link.Parent!;
        }

        return link;
    }

    private IEnumerable<bool> Contacts(RobotLink first, RobotLink second, List<RobotJoint> swept)
    {
        Array.Clear(state);

        // As in a check, a link may be fixed inside another's mesh.
        var hollow = MountOf(first) == MountOf(second);
        for (var sample = 0; sample < (swept.Count == 0 ? 1 : Samples); sample++)
        {
            for (var i = 0; i < swept.Count; i++)
            {
                state[swept[i].Variable] = Sample(swept[i], sample, i);
            }

            yield return Touch(first, second, hollow);
        }
    }

    private bool Touch(RobotLink first, RobotLink second, bool hollow)
    {
        work += 100 + first.Depth + second.Depth + (shapes[first].Count() * shapes[second].Count());
        var between = robot.PoseOf(first, state).Inverse() * robot.PoseOf(second, state);
        return shapes[first].Any(a => shapes[second].Any(b =>
            filter?.ReasonFor(first, a.Element, second, b.Element) is null
            && ShapePair.Touch(a.Shape, b.Shape, Transform.From(a.Pose.Inverse() * between * b.Pose), 0, hollow)));
    }
}
