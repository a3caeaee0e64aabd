using System.Globalization;

namespace Eaik.Cli;

/// <summary>Aligned columns for people. Rows never wrap, so that a number can be copied and a row found with grep.</summary>
/// <param name="numberColumns">The columns that are aligned to the right.</param>
internal sealed class TextTable(Range numberColumns = default)
{
    private readonly List<string[]> rows = [];

    /// <summary>A number in a .NET format, without the sign of a rounded zero.</summary>
    public static string Number(double value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture) is var text && text.AsSpan().ContainsAnyExcept("-0.") ? text : text.TrimStart('-');

    public void Add(params string[] cells) => rows.Add(cells);

    public Utf8Text WriteTo(Utf8Text text)
    {
        var widths = new int[rows.Count == 0 ? 0 : rows.Max(row => row.Length)];
        foreach (var row in rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                widths[i] = Math.Max(widths[i], row[i].Length);
            }
        }

        var (first, end) = (numberColumns.Start.GetOffset(widths.Length), numberColumns.End.GetOffset(widths.Length));
        foreach (var row in rows)
        {
            text.Add(string.Join("  ", row.Select((cell, i) => i >= first && i < end ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]))).TrimEnd()).Add("\n"u8);
        }

        return text;
    }
}
