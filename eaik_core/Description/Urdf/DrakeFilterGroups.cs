namespace Eaik.Description;

/// <summary>
/// Drake's collision_filter_group elements: named groups of links, each of which ignores some groups, perhaps itself.
/// </summary>
internal sealed class DrakeFilterGroups : IContactFilter
{
    /// <summary>It bounds the work for a pair of links. Published robots have fewer than twenty.</summary>
    private const int MostGroups = 64;

    private readonly List<XmlTag> groups;

    /// <summary>For each link, a bit for each group that it is in; and for each that those groups ignore.</summary>
    private readonly Dictionary<string, (ulong Within, ulong Ignored)> links = [];

    private DrakeFilterGroups(List<XmlTag> groups, Func<string, bool> isLink)
    {
        this.groups = groups;
        var members = groups.ConvertAll(group => Named(group, "drake:member_group"));
        for (var index = 0; index < groups.Count; index++)
        {
            var ignored = Named(groups[index], "drake:ignored_collision_filter_group");
            foreach (var member in Closure(index, members).SelectMany(inner => groups[inner].All("drake:member")))
            {
                var link = member["link"] ?? "";
                if (!isLink(link))
                {
                    member.Warn($"the filter group's member {Wording.Quote(link)} is no link, and is ignored");
                }

                var known = links.GetValueOrDefault(link);
                links[link] = (known.Within | (1UL << index), known.Ignored | ignored);
            }
        }
    }

    public bool IsNative => false;

    /// <summary>Null if the robot has no group.</summary>
    public static DrakeFilterGroups? Read(XmlTag robot, Func<string, bool> isLink)
    {
        var groups = robot.All("drake:collision_filter_group").FindAll(group => group["ignore"] != "true");
        if (groups.Count > MostGroups)
        {
            groups[MostGroups].Warn($"filter groups past the limit of {MostGroups} are ignored, so their links are checked");
        }

        return groups.Count == 0 ? null : new([.. groups.Take(MostGroups)], isLink);
    }

    public string? ReasonFor(RobotLink firstLink, Visual first, RobotLink secondLink, Visual second)
    {
        var (a, b) = (links.GetValueOrDefault(firstLink.Name), links.GetValueOrDefault(secondLink.Name));
        return ((a.Ignored & b.Within) | (b.Ignored & a.Within)) != 0 ? "Drake's filter group" : null;
    }

    /// <summary>A group, and those that it holds at any depth.</summary>
    private static List<int> Closure(int group, List<ulong> members)
    {
        List<int> found = [group];
        for (var i = 0; i < found.Count; i++)
        {
            var held = members[found[i]];
            found.AddRange([.. Enumerable.Range(0, members.Count).Where(other => ((held >> other) & 1) != 0).Except(found)]);
        }

        return found;
    }

    /// <summary>A bit for each group that a group's children of one kind name.</summary>
    private ulong Named(XmlTag group, string kind)
    {
        ulong bits = 0;
        foreach (var child in group.All(kind))
        {
            var index = groups.FindIndex(other => other["name"] == child["name"]);
            if (index < 0)
            {
                child.Warn($"there is no filter group {Wording.Quote(child["name"] ?? "")}, so it leaves out no pair");
            }

            bits |= index < 0 ? 0 : 1UL << index;
        }

        return bits;
    }
}
