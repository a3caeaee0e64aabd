namespace Eaik.Description;

/// <summary>Reads URDF text and checks that it is one tree. Only the robot's own children count: a joint inside a transmission is no joint.</summary>
internal sealed class UrdfReader
{
    public const int MaxJoints = 4096;

    private readonly Dictionary<string, XmlTag> linkTags = [];
    private readonly Dictionary<string, XmlTag> jointTags = [];
    private readonly Dictionary<string, RobotJoint> joints = [];
    private readonly Dictionary<string, RobotJoint> jointsByChild = [];

    public static Robot Parse(string text, string source, string? path = null)
    {
        var robot = XmlFile.ParseRobot(text, source);
        var name = robot.Required("name");
        var reader = new UrdfReader();
        Index(robot.All("joint"), reader.jointTags, MaxJoints);
        Index(robot.All("link"), reader.linkTags, MaxJoints + 1);
        if (reader.linkTags.Count == 0)
        {
            throw robot.Error(robot.Child("group") is null ? "the robot has no link" : "the robot has groups but no link: this is an SRDF, not a URDF");
        }

        reader.ReadJoints();
        return new(name, reader.WalkTree(new UrdfVisuals(robot))) { Folder = path is null ? null : Path.GetDirectoryName(Path.GetFullPath(path)) };
    }

    private static void Index(List<XmlTag> tags, Dictionary<string, XmlTag> byName, int limit)
    {
        if (tags.Count > limit)
        {
            throw tags[limit].Error($"more {tags[0].Name}s than the limit of {limit}");
        }

        foreach (var tag in tags)
        {
            var name = tag.Required("name");
            if (!byName.TryAdd(name, tag))
            {
                throw tag.Error($"duplicate {tag.Name} name {Wording.Quote(name)}, first used on line {byName[name].Line}");
            }
        }
    }

    private void ReadJoints()
    {
        foreach (var tag in jointTags.Values)
        {
            var joint = UrdfJoint.Read(tag);
            CheckLink(tag, "parent", joint.Parent);
            CheckLink(tag, "child", joint.Child);
            if (!jointsByChild.TryAdd(joint.Child, joint))
            {
                throw tag.Error($"link '{joint.Child}' is the child of both '{jointsByChild[joint.Child].Name}' and '{joint.Name}'; URDF allows no cycle");
            }

            joints.Add(joint.Name, joint);
        }
    }

    private void CheckLink(XmlTag joint, string role, string link)
    {
        if (!linkTags.ContainsKey(link))
        {
            throw joint.Child(role)!.Error($"the {role} link {Wording.Quote(link)} of joint '{joint["name"]}' is not defined{NearName.Hint(link, linkTags.Keys)}");
        }
    }

    private List<RobotLink> WalkTree(UrdfVisuals visuals)
    {
        var roots = linkTags.Keys.Where(link => !jointsByChild.ContainsKey(link)).ToList();
        if (roots.Count > 1)
        {
            throw linkTags[roots[1]].Error($"the links {Wording.List(roots)} have no parent, but a robot has one root");
        }

        var byParent = joints.Values.ToLookup(joint => joint.Parent);
        var pending = new Stack<string>(roots);
        var reached = new Dictionary<string, RobotLink>();
        var links = new List<RobotLink>();
        var variables = 0;
        while (pending.TryPop(out var name))
        {
            var joint = jointsByChild.GetValueOrDefault(name);
            var parent = joint is null ? null : reached[joint.Parent];
            joint = joint is { HasValue: true } ? joint with { Variable = variables++, Mimic = FinalLeader(joint) } : joint;
            var link = reached[name] = new(name, parent, joint, visuals.Of(linkTags[name])) { Collisions = UrdfCollisions.Of(linkTags[name]) };
            links.Add(link);
            parent?.Children.Add(link);
            List<RobotJoint> children = [.. byParent[name]];
            children.Sort((a, b) => string.CompareOrdinal(b.Name, a.Name));
            children.ForEach(child => pending.Push(child.Child));
        }

        return links.Count == linkTags.Count ? links : throw Cycle(linkTags.Keys.First(link => !reached.ContainsKey(link)));
    }

    /// <summary>The parents of a link that the root does not reach lead into a cycle.</summary>
    private EaikException Cycle(string link)
    {
        for (HashSet<string> seen = []; seen.Add(link);)
        {
            link = jointsByChild[link].Parent;
        }

        var joint = jointsByChild[link].Name;
        return jointTags[joint].Error($"joint '{joint}' closes a cycle: link '{link}' is its own ancestor");
    }

    /// <summary>Folds a mimic of a mimic into one factor and one offset.</summary>
    private Mimic? FinalLeader(RobotJoint joint)
    {
        var mimic = joint.Mimic;
        for (var steps = 0; mimic is not null; steps++)
        {
            var tag = jointTags[joint.Name];
            if (!joints.TryGetValue(mimic.Leader, out var leader))
            {
                throw tag.Error($"joint '{joint.Name}' mimics {Wording.Quote(mimic.Leader)}, which is not defined{NearName.Hint(mimic.Leader, joints.Keys)}");
            }

            if (!leader.HasValue || steps > Chain.MaxJoints)
            {
                throw tag.Error($"joint '{joint.Name}' mimics '{leader.Name}', {(leader.HasValue ? "in a cycle of mimic joints" : "which has no value")}");
            }

            if (leader.Mimic is not { } next)
            {
                break;
            }

            mimic = new(next.Leader, mimic.Multiplier * next.Multiplier, (mimic.Multiplier * next.Offset) + mimic.Offset);
        }

        return mimic;
    }
}
