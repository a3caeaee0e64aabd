namespace Eaik.Description;

/// <summary>The joint between a robot's root and the world. Its type is "fixed", "floating" or "planar".</summary>
internal sealed record VirtualJoint(string Name, string Type, string ParentFrame, string ChildLink);

/// <summary>A planning group: either both links of its chain, or the reason why it is no chain.</summary>
internal sealed record SrdfGroup(string Name, string? BaseLink, string? TipLink, string? Problem);

/// <summary>
/// What kinematics needs from a robot's SRDF. What MoveIt passes over is passed over here, with a warning.
/// </summary>
/// <param name="Root">The robot element.</param>
/// <param name="Groups">In the file's order. A group that is no chain does not stop the others.</param>
/// <param name="VirtualJoint">The one that holds the robot's root, if any.</param>
/// <param name="Joints">The moving joints of each group, whether it lists them as chains, joints, links or groups.</param>
/// <param name="Warnings">One line each, with the file and the line.</param>
internal sealed record Srdf(
    XmlTag Root,
    IReadOnlyList<SrdfGroup> Groups,
    VirtualJoint? VirtualJoint,
    IReadOnlyDictionary<string, HashSet<string>> Joints,
    IReadOnlyList<string> Warnings)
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

        var elements = new SrdfElements(root, robot);
        var resolver = new SrdfGroupResolver(robot, elements.Groups);
        return new(
            root,
            [.. elements.Groups.Keys.Select(resolver.Resolve)],
            elements.VirtualJoint,
            elements.Groups.Keys.ToDictionary(name => name, resolver.JointsOf),
            elements.Warnings);
    }

    /// <exception cref="EaikException">There is no such group, or it is no chain.</exception>
    public SrdfGroup ChainGroup(string name)
    {
        var names = Groups.Select(known => known.Name).ToList();
        var found = Groups.FirstOrDefault(known => known.Name == name) ?? throw new EaikException(
            $"the SRDF has no group {Wording.Quote(name)}{(names.Count > 0 ? $"; its groups are {Wording.List(names)}" : "")}");
        return found.Problem is null ? found : throw new EaikException(found.Problem);
    }

    /// <summary>As in MoveIt, a subgroup is any other group whose joints all lie in this one.</summary>
    public bool IsSubgroup(string group, string parent) =>
        group != parent && Joints[group].Count > 0 && Joints[group].IsSubsetOf(Joints[parent]);
}
