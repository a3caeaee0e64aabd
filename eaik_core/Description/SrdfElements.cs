namespace Eaik.Description;

/// <summary>A group's element, those of its members that the robot has, and the fault of the first that it lacks.</summary>
internal sealed record GroupElement(XmlTag Tag, List<XmlTag> Members, string? FirstFault);

/// <summary>
/// The groups and the virtual joint that MoveIt keeps of an SRDF, and a warning for each element that it drops.
/// </summary>
internal sealed class SrdfElements
{
    // Each costs a search for a near name, and a file of the wrong robot has one on every line.
    private const int MaxWarnings = 20;

    private readonly Robot robot;
    private readonly HashSet<string> virtualJoints = [];

    public SrdfElements(XmlTag root, Robot robot)
    {
        this.robot = robot;
        root.All("virtual_joint").ForEach(AddVirtualJoint);
        root.All("group").ForEach(AddGroup);
    }

    public OrderedDictionary<string, GroupElement> Groups { get; } = [];

    public VirtualJoint? VirtualJoint { get; private set; }

    public List<string> Warnings { get; } = [];

    private static string? Missing(XmlTag tag, params string[] attributes) =>
        Array.Find(attributes, attribute => string.IsNullOrWhiteSpace(tag[attribute])) is { } absent
            ? $"<{tag.Name}> has no {absent}"
            : null;

    private static string Text(XmlTag tag, string attribute) => tag.Required(attribute).Trim();

    private void AddVirtualJoint(XmlTag tag)
    {
        if (Missing(tag, "name", "type", "child_link") is { } fault)
        {
            Warn(tag, $"{fault}, and is passed over");
            return;
        }

        var (name, type, child) = (Text(tag, "name"), Text(tag, "type").ToLowerInvariant(), Text(tag, "child_link"));
        virtualJoints.Add(name);
        var misfit = Missing(tag, "parent_frame")
            ?? (child == robot.Root.Name ? null : $"its child {Wording.Quote(child)} is not the root '{robot.Root.Name}'");
        if (misfit is not null)
        {
            Warn(tag, $"virtual joint {Wording.Quote(name)} is passed over: {misfit}");
            return;
        }

        if (type is not ("fixed" or "floating" or "planar"))
        {
            Warn(tag, $"a virtual joint is fixed, floating or planar, not {Wording.Quote(type)}; it counts as fixed");
            type = "fixed";
        }

        VirtualJoint ??= new(name, type, Text(tag, "parent_frame").TrimStart('/'), child);
    }

    private void AddGroup(XmlTag tag)
    {
        if (Missing(tag, "name") is { } fault)
        {
            Warn(tag, $"{fault}, and is passed over");
            return;
        }

        // MoveIt keeps the first group of a name, unless nothing is left of it.
        var name = Text(tag, "name");
        if (Groups.TryGetValue(name, out var first) && first.Members.Count > 0)
        {
            Warn(tag, $"the group name {Wording.Quote(name)} is repeated; the group on line {first.Tag.Line} holds");
            return;
        }

        Groups[name] = ReadGroup(name, tag);
        if (Groups.Count > Srdf.MaxGroups)
        {
            throw tag.Error($"more groups than the limit of {Srdf.MaxGroups}");
        }
    }

    private GroupElement ReadGroup(string name, XmlTag group)
    {
        List<XmlTag> members = [];
        string? firstFault = null;
        foreach (var member in group.Children.Where(tag => tag.Name is "link" or "joint" or "chain" or "group"))
        {
            if (FaultOf(member) is { } fault)
            {
                firstFault ??= member.Error(fault).Message;
                Warn(member, $"group {Wording.Quote(name)} goes without this <{member.Name}>: {fault}");
            }
            else if (member.Name != "joint" || !virtualJoints.Contains(Text(member, "name")))
            {
                members.Add(member);
            }
        }

        return new GroupElement(group, members, firstFault);
    }

    private string? FaultOf(XmlTag member) => member.Name switch
    {
        "chain" => Missing(member, "base_link", "tip_link")
            ?? StaleLink(Text(member, "base_link"))
            ?? StaleLink(Text(member, "tip_link")),
        "link" => Missing(member, "name") ?? StaleLink(Text(member, "name")),
        "joint" => Missing(member, "name") ?? StaleJoint(Text(member, "name")),
        _ => Missing(member, "name"),
    };

    private string? StaleLink(string name) =>
        robot.FindLink(name) is null ? Stale("link", name, robot.Links.Select(link => link.Name)) : null;

    private string? StaleJoint(string name) => robot.FindJoint(name) is null && !virtualJoints.Contains(name)
        ? Stale("joint", name, robot.Joints.Select(joint => joint.Name))
        : null;

    private string Stale(string kind, string name, IEnumerable<string> known) =>
        $"the robot has no {kind} {Wording.Quote(name)}{(Warnings.Count < MaxWarnings ? NearName.Hint(name, known) : "")}";

    private void Warn(XmlTag tag, string cause)
    {
        if (Warnings.Count <= MaxWarnings)
        {
            Warnings.Add(tag.Error(Warnings.Count < MaxWarnings ? cause : "further faults are not listed").Message);
        }
    }
}
