namespace Eaik.Description;

/// <summary>Puts a file's own text into a one-line message.</summary>
internal static class Wording
{
    private const int LongestQuote = 80;
    private const int LongestList = 12;

    public static string Quote(string text) => $"'{OneLine(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";

    public static string Pair(string first, string second) => $"{Quote(first)} and {Quote(second)}";

    public static string List(IReadOnlyCollection<string> names) => Some([.. names.Select(Quote)]);

    /// <summary>The first few items, and the count of the others.</summary>
    public static string Some(IReadOnlyCollection<string> items) =>
        string.Join(", ", items.Take(LongestList)) + (items.Count > LongestList ? $" and {items.Count - LongestList} more" : "");

    /// <summary>Control characters would break the line, or drive the terminal.</summary>
    public static string OneLine(string text) => string.Create(text.Length, text, static (line, text) =>
    {
        for (var i = 0; i < line.Length; i++)
        {
            line[i] = char.IsControl(text[i]) ? ' ' : text[i];
        }
    });
}
