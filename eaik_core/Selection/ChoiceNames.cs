using Eaik.Decomposition;
using Eaik.Description;

namespace Eaik.Selection;

/// <summary>A posture or a rank as a user writes it, in an option, a parameter or a call of the C library.</summary>
internal static class ChoiceNames
{
    /// <summary>Labels such as "front,up", among which "seed" keeps the seed's others. Empty allows any posture.</summary>
    /// <exception cref="EaikException">A word is unknown, or two contradict each other.</exception>
    public static IkOptions WithPosture(this IkOptions options, string text)
    {
        var words = text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
            .ToLookup(word => word.Equals("seed", StringComparison.OrdinalIgnoreCase));
        return options with { Posture = PostureNames.Parse(string.Join(',', words[false])), KeepPosture = words[true].Any() };
    }

    /// <exception cref="EaikException">The name is unknown.</exception>
    public static IkRank Rank(string text) => text.ToLowerInvariant() switch
    {
        "distance" => IkRank.Distance,
        "manipulability" => IkRank.Manipulability,
        "limits" => IkRank.Limits,
        "clearance" => IkRank.Clearance,
        _ => throw new EaikException($"a rank is distance, manipulability, limits or clearance, not {Wording.Quote(text)}"),
    };
}
