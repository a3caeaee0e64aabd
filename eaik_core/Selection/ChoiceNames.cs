using Eaik.Decomposition;
using Eaik.Description;

namespace Eaik.Selection;

/// <summary>A goal, a posture or a rank as a user writes it.</summary>
internal static class ChoiceNames
{
    /// <summary>In the order of <see cref="IkGoal"/>.</summary>
    public static string[] Goals { get; } = ["pose", "position", "orientation", "tool_axis"];

    /// <summary>In the order of <see cref="IkRank"/>.</summary>
    public static string[] Ranks { get; } = ["distance", "manipulability", "limits", "clearance"];

    /// <summary>Labels such as "front,up", among which "seed" keeps the seed's others. Empty allows any posture.</summary>
    /// <exception cref="EaikException">A word is unknown, or two contradict each other.</exception>
    public static IkOptions WithPosture(this IkOptions options, string text)
    {
        var words = text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)
            .ToLookup(word => word.Equals("seed", StringComparison.OrdinalIgnoreCase));
        return options with { Posture = PostureNames.Parse(string.Join(',', words[false])), KeepPosture = words[true].Any() };
    }

    /// <exception cref="EaikException">The name is unknown.</exception>
    public static IkGoal Goal(string text) => (IkGoal)Choose("goal", Goals, text);

    /// <exception cref="EaikException">The name is unknown.</exception>
    public static IkRank Rank(string text) => (IkRank)Choose("rank", Ranks, text);

    /// <summary>In any letter case, and with a hyphen for an underscore; -1 if the text is none of the words.</summary>
    public static int IndexOf(string[] words, string text) =>
        Array.IndexOf(words, text.ToLowerInvariant().Replace('-', '_'));

    private static int Choose(string option, string[] words, string text) => IndexOf(words, text) is >= 0 and var index
        ? index
        : throw new EaikException($"{option} is {Wording.Quote(text)}; choose from {string.Join(", ", words)}");
}
