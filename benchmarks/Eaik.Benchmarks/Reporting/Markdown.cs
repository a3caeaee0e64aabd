namespace Eaik.Benchmarks;

/// <summary>Tables and numbers as the docs show them.</summary>
internal static class Markdown
{
    /// <summary>Columns are padded, to read well in a terminal too. A heading that starts with '>' aligns its column right.</summary>
    public static string Table(string[] headings, IEnumerable<string[]> body)
    {
        List<string[]> rows = [[.. headings.Select(heading => heading.TrimStart('>'))], .. body];
        var widths = headings.Select((_, column) => Math.Max(3, rows.Max(row => row[column].Length))).ToArray();
        rows.Insert(1, [.. widths.Select((width, column) => new string('-', width - 1) + (IsRight(column) ? ':' : '-'))]);
        return string.Concat(rows.Select(row => $"| {string.Join(" | ", row.Select(Pad))} |\n"));

        bool IsRight(int column) => headings[column].StartsWith('>');
        string Pad(string cell, int column) => IsRight(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
    }

    /// <summary>Three digits, or all those before the point.</summary>
    public static string Number(double value) => value switch
    {
        >= 100 => $"{value:N0}",
        >= 10 => $"{value:F1}",
        >= 0.1 or 0 => $"{value:F2}",
        _ => $"{value:G2}",
    };

    /// <summary>Rounded down, so that 100% means all.</summary>
    public static string Share(double share) => $"{Math.Floor((share * 1e6) + 1e-6) / 1e4:0.####}%";

    public static string Verdict(bool met) => met ? "met" : "**missed**";

    public static double Quantile(this double[] ascending, double share) => ascending[(int)(share * (ascending.Length - 1))];
}
