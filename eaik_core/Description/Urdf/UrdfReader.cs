namespace Eaik.Description;

/// <summary>Reads URDF text and checks that it is one tree. Only the robot's own children count: a joint inside a transmission is no joint.</summary>
internal sealed class UrdfReader
{
    public const int MaxJoints = 4096;

    private readonly Dictionary<string, XmlTag> linkTags = [];
    private readonly Dictionary<string, XmlTag> jointTags = [];
    private readonly Dictionary<string, RobotJoint> joints = [];
    private readonly Dictionary<string, RobotJoint> jointsByChild = [];

    /// <summary>URDF text alone.</summary>
    public static Robot Parse(string text, string source, string? path = null) =>
        Read(XmlFile.Parse(text, source, new()), path);

    /// <param name="robot">The root element.</param>
    /// <param name="path">Its file; null if it came as text.</param>
    public static Robot Read(XmlTag robot, string? path)
    {
        if (robot.Name == "mujoco")
        {
            throw robot.Error("this is MJCF, which is read only from a file, since it may include others");
        }

        robot.MustBe("robot");
        var name = robot["name"] is "" ? Path.GetFileNameWithoutExtension(path) ?? "" : robot.Required("name");
        UrdfSlips.Review(robot);
        var xacro = robot.Descendants().FirstOrDefault(tag => tag.IsXacro);
        try
        {
            var reader = new UrdfReader();
            var links = reader.ReadLinks(robot);
            var filter = DrakeFilterGroups.Read(robot, reader.linkTags.ContainsKey);
            return xacro is null || links.Exists(link => link.Joint is { HasValue: true })
                ? new(name, links, path, robot.Source.Warnings.Lines) { ContactFilter = filter }
                : throw xacro.Error(XmlFile.UnexpandedXacro);
        }
        catch (EaikException) when (xacro is not null)
        {
            // What is missing is most likely what xacro would have added.
            throw xacro.Error(XmlFile.UnexpandedXacro);
        }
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

    private List<RobotLink> ReadLinks(XmlTag robot)
    {
        Index(robot.All("joint"), jointTags, MaxJoints);
        Index(robot.All("link"), linkTags, MaxJoints + 1);
        if (linkTags.Count == 0)
        {
            throw robot.Error(robot.Child("group") is null
                ? "the robot has no link"
                : "the robot has groups but no link: this is an SRDF, not a URDF");
        }

        ReadJoints();
        return WalkTree(new UrdfVisuals(robot));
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

        var links = roots is [var root]
            ? RobotTree.Walk(root, joints, jointTags, (name, parent, joint) => new(name, parent, joint, visuals.Of(linkTags[name]))
            {
                Collisions = UrdfGeometry.CollisionsOf(linkTags[name]),
            })
            : [];
        return links.Count == linkTags.Count
            ? links
            : throw Cycle(linkTags.Keys.Except(links.Select(link => link.Name)).First());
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
}
