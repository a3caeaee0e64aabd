namespace Eaik.Description;

/// <summary>Turns a group's chains, joints, links and subgroups into one set of links, and that set into a base and a tip, as MoveIt does.</summary>
internal sealed class SrdfGroupResolver(Robot robot, IReadOnlyDictionary<string, GroupElement> groups)
{
    public SrdfGroup Resolve(string name)
    {
        try
        {
            var (tag, members, firstFault) = groups[name];
            var (baseLink, tipLink) = members switch
            {
                [] when firstFault is not null => throw new EaikException(firstFault),
                [{ Name: "chain" } chain] => EndsOf(chain),
                _ => EndsOf(MembersOf(name), tag),
            };
            return robot.Chain(baseLink.Name, tipLink.Name).Joints.IsEmpty
                ? throw tag.Error("it has no joint that moves")
                : new(name, baseLink.Name, tipLink.Name, null);
        }
        catch (EaikException error)
        {
            return new(name, null, null, $"group '{name}' is not a chain: {error.Message}");
        }
    }

    /// <summary>
    /// The joints that move by themselves. A group that lists an unknown group has none, as MoveIt drops it.
    /// </summary>
    public HashSet<string> JointsOf(string name)
    {
        try
        {
            var joints = MembersOf(name).Select(link => link.Joint).OfType<RobotJoint>();
            return [.. joints.Where(joint => joint is { Type: not RobotJointType.Fixed, Mimic: null }).Select(joint => joint.Name)];
        }
        catch (EaikException)
        {
            return [];
        }
    }

    private RobotLink LinkAt(XmlTag tag, string attribute) => robot.Link(tag.Required(attribute).Trim());

    private (RobotLink Base, RobotLink Tip) EndsOf(XmlTag chain) => (LinkAt(chain, "base_link"), LinkAt(chain, "tip_link"));

    private (RobotLink Base, RobotLink Tip) EndsOf(HashSet<RobotLink> members, XmlTag group)
    {
        var links = robot.Links.Where(link => link.Joint is not null && members.Contains(link)).ToList();
        var moving = links.FindAll(link => link.Joint!.Type != RobotJointType.Fixed);
        if (moving.Count == 0)
        {
            throw group.Error("it has no joint that moves");
        }

        // The group may list fixed links beside the arm, such as a second flange frame; the ends are those in line with it.
        var last = moving.FindLast(link => link.Joint!.Mimic is null) ?? moving[^1];
        var tip = links.FindLast(link => Robot.Path(last, link).Up.Count == 0)!;
        var baseLink = links.Find(link => Robot.Path(link, tip).Up.Count == 0)!.Parent!;
        var path = Robot.Path(baseLink, tip).Down;
        if (moving.Find(link => !path.Contains(link.Joint!) && (link.Joint!.Mimic is null || link.Parent == last.Parent)) is { } aside)
        {
            throw group.Error($"it branches: joint '{aside.Joint!.Name}' is not on the way from '{baseLink.Name}' to '{tip.Name}'");
        }

        return path.Find(joint => joint.HasValue && joint.Mimic is null && !members.Contains(robot.Link(joint.Child))) is { } gap
            ? throw group.Error($"it leaves out joint '{gap.Name}' on the way from '{baseLink.Name}' to '{tip.Name}'")
            : (baseLink, tip);
    }

    /// <summary>A joint stands for its child link.</summary>
    private HashSet<RobotLink> MembersOf(string name)
    {
        HashSet<RobotLink> members = [];
        HashSet<string> seen = [name];
        var pending = new Queue<XmlTag>(groups[name].Members);
        while (pending.TryDequeue(out var tag))
        {
            switch (tag.Name)
            {
                case "link":
                    members.Add(LinkAt(tag, "name"));
                    break;
                case "joint":
                    members.Add(robot.Link(robot.Joint(tag.Required("name").Trim()).Child));
                    break;
                case "chain":
                    var (baseLink, tipLink) = EndsOf(tag);
                    var (up, down) = Robot.Path(baseLink, tipLink);
                    members.UnionWith(up.Concat(down).Select(joint => robot.Link(joint.Child)));
                    break;
                case "group" when tag.Required("name").Trim() is var subgroup && seen.Add(subgroup):
                    var found = groups.GetValueOrDefault(subgroup) ?? throw tag.Error($"no group {Wording.Quote(subgroup)}{NearName.Hint(subgroup, groups.Keys)}");
                    found.Members.ForEach(pending.Enqueue);
                    break;
            }
        }

        return members;
    }
}
