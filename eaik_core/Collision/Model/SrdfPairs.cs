using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// The pairs that an SRDF disables, as MoveIt reads them: disable_collisions wins over enable_collisions, and both over
/// disable_default_collisions. An element that names no link of the robot changes nothing.
/// </summary>
internal sealed class SrdfPairs
{
    /// <summary>By both names, in either order. A null reason enables the pair.</summary>
    private readonly Dictionary<string, string?> reasons = [];
    private readonly HashSet<string?> exempt;

    public SrdfPairs(Srdf srdf)
    {
        exempt = [.. srdf.Root.All("disable_default_collisions").Select(tag => tag["link"]?.Trim())];
        foreach (var tag in srdf.Root.All("enable_collisions").Concat(srdf.Root.All("disable_collisions")))
        {
            var (a, b) = (tag["link1"]?.Trim(), tag["link2"]?.Trim());
            reasons[Key(a, b)] = reasons[Key(b, a)] = tag.Name == "enable_collisions"
                ? null
                : Wording.OneLine(tag["reason"] ?? "SRDF");
        }
    }

    /// <summary>Why an SRDF that was written only to name groups makes most configurations collide; else null.</summary>
    public static string? Doubt(Srdf? srdf) =>
        srdf is { Groups.Count: > 0 }
        && (srdf.Root.Child("disable_collisions") ?? srdf.Root.Child("disable_default_collisions")) is null
            ? srdf.Root.At("the SRDF disables no pair of links, so neighbours are checked for collisions too; "
                + "add the pairs that 'eaik inspect' lists without it")
            : null;

    /// <summary>Null if the pair is checked.</summary>
    public string? ReasonFor(RobotLink first, RobotLink second) => reasons.GetValueOrDefault(
        Key(first.Name, second.Name),
        exempt.Contains(first.Name) || exempt.Contains(second.Name) ? "disabled by default" : null);

    private static string Key(string? a, string? b) => $"{a}\n{b}";
}
