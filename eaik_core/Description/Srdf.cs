namespace Eaik.Description;

/// <summary>The joint between a robot's root and the world. Its type is "fixed", "floating" or "planar".</summary>
internal sealed record VirtualJoint(string Name, string Type, string ParentFrame, string ChildLink);

/// <summary>A planning group: either both links of its chain, or the reason why it is no chain.</summary>
internal sealed record SrdfGroup(string Name, string? BaseLink, string? TipLink, string? Problem);

/// <summary>What kinematics needs from a robot's SRDF.</summary>
/// <param name="Groups">In the file's order. A group that is no chain does not stop the others.</param>
/// <param name="VirtualJoint">The one that holds the robot's root, if any.</param>
internal sealed record Srdf(IReadOnlyList<SrdfGroup> Groups, VirtualJoint? VirtualJoint)
{
    public const int MaxGroups = 256;

    /// <summary>Reads an SRDF file, or a xacro file that expands to one.</summary>
    public static Srdf FromFile(string path, Robot robot) => Parse(XacroProgram.ReadDescription(path, []), robot, path);

    public static Srdf Parse(string text, Robot robot, string source = "SRDF")
    {
        var root = XmlFile.ParseRobot(text, source);
        if (root.Child("link") is { } link && root.Child("group") is null)
        {
            throw link.Error("the robot has links but no group: this is a URDF, not an SRDF");
        }

        var tags = new OrderedDictionary<string, XmlTag>();
        foreach (var group in root.All("group"))
        {
            var name = group.Required("name");
            if (!tags.TryAdd(name, group))
            {
                throw group.Error($"duplicate group name {Wording.Quote(name)}, first used on line {tags[name].Line}");
            }

            if (tags.Count > MaxGroups)
            {
                throw group.Error($"more groups than the limit of {MaxGroups}");
            }
        }

        var virtualJoints = root.All("virtual_joint").ConvertAll(ReadVirtualJoint);
        var resolver = new SrdfGroupResolver(robot, tags, [.. virtualJoints.Select(joint => joint.Name)]);
        return new([.. tags.Keys.Select(resolver.Resolve)], virtualJoints.Find(joint => joint.ChildLink == robot.Root.Name));
    }

    private static VirtualJoint ReadVirtualJoint(XmlTag tag)
    {
        var type = tag.Required("type").Trim().ToLowerInvariant();
        return type is "fixed" or "floating" or "planar"
            ? new(tag.Required("name").Trim(), type, tag.Required("parent_frame").Trim().TrimStart('/'), tag.Required("child_link").Trim())
            : throw tag.Error($"a virtual joint is fixed, floating or planar, not {Wording.Quote(type)}");
    }
}
