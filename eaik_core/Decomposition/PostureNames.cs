using Eaik.Description;

namespace Eaik.Decomposition;

/// <summary>Postures as people write them: "front,up,noflip".</summary>
internal static class PostureNames
{
    /// <summary>In the order of their bits. Each pair excludes the other.</summary>
    private static readonly string[] Words = ["front", "back", "up", "down", "noflip", "flip"];

    private static readonly string[] Texts =
        [.. Enumerable.Range(0, 1 << Words.Length).Select(bits => string.Join(',', Words.Where((_, i) => ((bits >> i) & 1) != 0)))];

    public static IReadOnlyList<string> All => Words;

    /// <summary>Empty for <see cref="Posture.None"/>. It does not allocate.</summary>
    public static string Format(Posture posture) => Texts[(int)posture];

    /// <summary>The other label of each pair.</summary>
    public static Posture Opposite(Posture posture) => (Posture)((((int)posture & 0b010101) << 1) | (((int)posture & 0b101010) >> 1));

    /// <summary>The labels given, and from <paramref name="rest"/> those of the pairs that they leave open.</summary>
    public static Posture Completed(Posture given, Posture rest) => given | (rest & ~Opposite(given));

    /// <summary>Any of the labels, in any order and letter case, between commas or spaces.</summary>
    /// <exception cref="EaikException">A word is unknown, or two contradict each other.</exception>
    public static Posture Parse(string text)
    {
        var bits = 0;
        foreach (var word in text.ToLowerInvariant().Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            var index = Array.IndexOf(Words, word is "no-flip" or "no_flip" ? "noflip" : word);
            if (index < 0)
            {
                throw new EaikException($"a posture is front or back, up or down, and noflip or flip, not {Wording.Quote(word)}");
            }

            bits |= (bits & (1 << (index ^ 1))) == 0
                ? 1 << index
                : throw new EaikException($"a posture cannot be both {Words[index ^ 1]} and {word}; leave both out to allow either");
        }

        return (Posture)bits;
    }
}
