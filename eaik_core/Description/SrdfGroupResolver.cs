namespace Eaik.Description;

/// <summary>Turns a group's chains, joints, links and subgroups into one set of links, and that set into a base and a tip, as MoveIt does.</summary>
internal sealed class SrdfGroupResolver(Robot robot, IReadOnlyDictionary<string, XmlTag> groups, HashSet<string> virtualJoints)
{
    public SrdfGroup Resolve(string name)
    {
        try
        {
            var (baseLink, tipLink) = groups[name].Children is [{ Name: "chain" } chain] ? EndsOf(chain) : EndsOf(MembersOf(name), groups[name]);
            return robot.Chain(baseLink.Name, tipLink.Name).Joints.IsEmpty
                ? throw groups[name].Error("it has no joint that moves")
                : new(name, baseLink.Name, tipLink.Name, null);
        }
        catch (EaikException error)
        {
            return new(name, null, null, $"group '{name}' is not a chain: {error.Message}");
        }
    }

    private static T At<T>(XmlTag tag, string attribute, Func<string, T> find)
    {
        var name = tag.Required(attribute).Trim();
        try
        {
            return find(name);
        }
        catch (EaikException error)
        {
            throw tag.Error(error.Message);
        }
    }

    private (RobotLink Base, RobotLink Tip) EndsOf(XmlTag chain) => (At(chain, "base_link", robot.Link), At(chain, "tip_link", robot.Link));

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
        var pending = new Queue<XmlTag>(groups[name].Children);
        while (pending.TryDequeue(out var tag))
        {
            switch (tag.Name)
            {
                case "link":
                    members.Add(At(tag, "name", robot.Link));
                    break;
                case "joint" when !virtualJoints.Contains(tag.Required("name").Trim()):
                    members.Add(robot.Link(At(tag, "name", robot.Joint).Child));
                    break;
                case "chain":
                    var (baseLink, tipLink) = EndsOf(tag);
                    var (up, down) = Robot.Path(baseLink, tipLink);
                    members.UnionWith(up.Concat(down).Select(joint => robot.Link(joint.Child)));
                    break;
                case "group" when tag.Required("name").Trim() is var subgroup && seen.Add(subgroup):
                    var found = groups.GetValueOrDefault(subgroup) ?? throw tag.Error($"no group {Wording.Quote(subgroup)}{NearName.Hint(subgroup, groups.Keys)}");
                    found.Children.ForEach(pending.Enqueue);
                    break;
            }
        }

        return members;
    }
}
