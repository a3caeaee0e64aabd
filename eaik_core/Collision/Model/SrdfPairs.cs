using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// The pairs that an SRDF disables, as MoveIt reads them: disable_collisions wins over enable_collisions, and both over
/// disable_default_collisions. An element that names no link of the robot changes nothing.
/// </summary>
internal static class SrdfPairs
{
    public static List<DisabledPair> Of(Robot robot, IReadOnlyList<ShapeOnLink> shapes, Srdf srdf)
    {
        // A null reason enables the pair.
        Dictionary<string, string?> reasons = [];
        foreach (var tag in srdf.Root.All("enable_collisions").Concat(srdf.Root.All("disable_collisions")))
        {
            var reason = tag.Name == "enable_collisions" ? null : Wording.OneLine(tag["reason"] ?? "SRDF");
            var (a, b) = (tag["link1"]?.Trim(), tag["link2"]?.Trim());
            reasons[$"{a}\n{b}"] = reasons[$"{b}\n{a}"] = reason;
        }

        var exempt = srdf.Root.All("disable_default_collisions").Select(tag => robot.FindLink(tag["link"]?.Trim() ?? "")).ToHashSet();
        List<DisabledPair> pairs = [];
        foreach (var (first, second) in LinkShapes.Pairs(shapes))
        {
            var byDefault = exempt.Contains(first) || exempt.Contains(second) ? "disabled by default" : null;
            if (reasons.GetValueOrDefault($"{first.Name}\n{second.Name}", byDefault) is { } reason)
            {
                pairs.Add(new(first.Name, second.Name, reason));
            }
        }

        return pairs;
    }
}
