namespace Eaik.Description;

/// <summary>
/// Finds the tool end of the longest arm. A wrong tip gives answers that look right, so two arms or two tools are an error,
/// and a choice among the frames of one tool is a warning.
/// </summary>
internal static class DefaultTip
{
    private const int ShortestArmWithHand = 3;

    public static (RobotLink Tip, string? Warning) Find(Robot robot, RobotLink from)
    {
        var bodies = BodiesOfArm(robot, from);
        var arms = new List<Body> { bodies[0] };
        for (var i = 0; i < arms.Count; i++)
        {
            var body = arms[i];
            arms.AddRange(IsHand(robot, body) ? [] : body.Next.FindAll(next => !IsFinger(body, next) && !IsCameraMount(body, next)));
        }

        var longest = arms.Max(body => body.Length);
        var ends = arms.FindAll(body => body.Length == longest);

        // Mimic joints after the last free one, as on a palletiser, carry the tool further; a bare linkage rod does not.
        var furthest = ends.Max(body => body.Moves);
        ends.RemoveAll(body => body.Moves < furthest);
        var tips = ends.SelectMany(FramesOf).ToList();
        if (tips is [var only])
        {
            return (only, null);
        }

        var tip = (ends.Count == 1 ? Likeliest(tips) : null)
            ?? throw new EaikException(
                $"the tip is ambiguous; name one of {Wording.List(tips.ConvertAll(link => link.Name))} as the tip link");
        var others = Wording.List([.. tips.Where(link => link != tip).Select(link => link.Name)]);
        var warning = $"the tip is taken to be '{tip.Name}', not {others}; name the tip link to choose";
        return (tip, LinkNames.ToolRank(tip.Name) == LinkNames.Standard ? null : warning);
    }

    /// <summary>
    /// The bodies beyond the base. Where nothing moves there, as beyond a table's frame, those of the nearest arm.
    /// </summary>
    private static List<Body> BodiesOfArm(Robot robot, RobotLink from)
    {
        // Children follow their parents in model order, so one backward pass finds every link that has a moving joint
        // beyond it.
        HashSet<RobotLink> carriers = [];
        bool Moves(RobotLink child) => child.Joint!.Type != RobotJointType.Fixed || carriers.Contains(child);
        foreach (var link in robot.Links.Reverse())
        {
            if (link.Children.Exists(Moves))
            {
                carriers.Add(link);
            }
        }

        for (RobotLink? link = from, below = null; link is not null; (link, below) = (link.Parent, link))
        {
            if (link.Children.Exists(child => child != below && Moves(child)))
            {
                return Bodies(link, below);
            }
        }

        return Bodies(from, null);
    }

    /// <summary>The last links of a body, once its sensors, collision helpers and unrelated sites are taken off.</summary>
    private static List<RobotLink> FramesOf(Body body)
    {
        // What hangs on an accessory is one too, unless it is named as a tool or it moves, like a gripper behind a
        // camera's bracket.
        HashSet<RobotLink> accessories = [], kept = [body.First];
        foreach (var link in body.Links.Skip(1))
        {
            var isNamedSo = LinkNames.IsAccessory(link.Name, body.First.Name);
            var isTool = !isNamedSo && LinkNames.ToolRank(link.Name) is not null;
            var isMarker = link.IsSite && !LinkNames.Has(link.Name, "gripper") && !LinkNames.Has(link.Name, "tip");
            var holdsFingers = !isNamedSo && link.Children.Exists(child => child.Joint!.Type != RobotJointType.Fixed);
            if (!isTool && !holdsFingers && (isNamedSo || isMarker || accessories.Contains(link.Parent!)))
            {
                accessories.Add(link);
                continue;
            }

            for (var above = link; kept.Add(above); above = above.Parent!)
            {
                accessories.Remove(above);
            }
        }

        return body.Links.FindAll(link => kept.Contains(link) && !link.Children.Exists(kept.Contains));
    }

    /// <summary>
    /// The frame whose name marks it best, or the palm of fingers that are fixed. Null where two are as likely.
    /// </summary>
    private static RobotLink? Likeliest(List<RobotLink> frames)
    {
        if (frames.Min(link => LinkNames.ToolRank(link.Name)) is not { } best)
        {
            return frames.Exists(link => LinkNames.IsFinger(link.Name)) ? frames.Aggregate(CommonAncestor) : null;
        }

        // Of "ee" and "ee_kuka", the longer name is a variant of the shorter.
        var named = frames.FindAll(link => LinkNames.ToolRank(link.Name) == best);
        var plain = named.MinBy(link => link.Name.Length)!;
        return named.TrueForAll(link => link == plain || link.Name.StartsWith($"{plain.Name}_", StringComparison.Ordinal))
            ? plain
            : null;
    }

    private static RobotLink CommonAncestor(RobotLink a, RobotLink b) =>
        Robot.Path(a, b).Up.Aggregate(a, (link, _) => link.Parent!);

    /// <summary>Every rigid body beyond a link, parents first, without the branch of one child.</summary>
    private static List<Body> Bodies(RobotLink from, RobotLink? excluded)
    {
        List<Body> bodies = [new(from, 0, 0)];
        for (var i = 0; i < bodies.Count; i++)
        {
            var body = bodies[i];
            for (var k = 0; k < body.Links.Count; k++)
            {
                foreach (var child in body.Links[k].Children.Where(child => child != excluded))
                {
                    if (child.Joint!.Type == RobotJointType.Fixed)
                    {
                        body.Links.Add(child);
                    }
                    else
                    {
                        body.Next.Add(new(child, body.Length + (child.Joint.Mimic is null ? 1 : 0), body.Moves + 1));
                    }
                }
            }

            bodies.AddRange(body.Next);
        }

        for (var i = bodies.Count - 1; i >= 0; i--)
        {
            foreach (var next in bodies[i].Next)
            {
                bodies[i].Longest = Math.Max(bodies[i].Longest, next.Longest);
            }
        }

        return bodies;
    }

    /// <summary>A hand forks into branches that are shorter than the arm before it, and that the arm's joints do not drive.</summary>
    private static bool IsHand(Robot robot, Body body) =>
        body.Length >= ShortestArmWithHand && body.Next.Count > 1 && body.Longest - body.Length < body.Length
        && body.Next.Count(next => next.First.Joint!.Mimic is not { } mimic || robot.Link(robot.Joint(mimic.Leader).Child).Depth > body.First.Depth) > 1;

    /// <summary>A single moving jaw has the shape of one more arm joint; only its name tells.</summary>
    private static bool IsFinger(Body body, Body next) =>
        next.First.Joint is { } joint && (body.Length >= ShortestArmWithHand || joint.Problem is not null)
        && (LinkNames.IsFinger(joint.Name)
            || LinkNames.IsFinger(next.First.Name)
            || (LinkNames.Has(joint.Name, "gripper") && IsDrive(joint, next)));

    /// <summary>
    /// Whether a joint of a gripper opens it, and does not carry it: all that moves beyond follows that joint.
    /// </summary>
    private static bool IsDrive(RobotJoint joint, Body next) =>
        next.Next.TrueForAll(beyond => beyond.First.Joint!.Mimic?.Leader == joint.Name);

    /// <summary>So has the tilting mount of a camera.</summary>
    private static bool IsCameraMount(Body body, Body next) =>
        body.Length >= ShortestArmWithHand
        && LinkNames.Has(next.First.Name, "cam")
        && LinkNames.IsAccessory(next.First.Name, body.First.Name);

    /// <summary>Links that fixed joints hold together.</summary>
    private sealed class Body(RobotLink first, int length, int moves)
    {
        public RobotLink First => first;

        /// <summary>The free joints from the base.</summary>
        public int Length { get; } = length;

        /// <summary>The free and mimic joints from the base.</summary>
        public int Moves => moves;

        /// <summary>The greatest length at or beyond this body.</summary>
        public int Longest { get; set; } = length;

        /// <summary>Parents first.</summary>
        public List<RobotLink> Links { get; } = [first];

        public List<Body> Next { get; } = [];
    }
}
