using System.Text;
using System.Text.RegularExpressions;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>The cells of one CSV record, and its numbers.</summary>
internal sealed partial class CsvRow
{
    private readonly char usualMark;

    public CsvRow(ReadOnlySpan<byte> record, char separator)
    {
        usualMark = separator == ';' ? ',' : '.';
        var text = TextFile.DecodeNarrow(record);
        var cell = new StringBuilder();
        for (var i = 0; i <= text.Length; i++)
        {
            if (i == text.Length || (text[i] == separator && !HasOpenQuote))
            {
                Cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
            else if (text[i] == '"' && HasOpenQuote && text.AsSpan(i + 1) is ['"', ..])
            {
                cell.Append(text[++i]);
            }
            else if (text[i] == '"' && (HasOpenQuote || cell.Length == 0))
            {
                HasOpenQuote = !HasOpenQuote;
            }
            else if (cell.Length > 0 || text[i] != ' ')
            {
                cell.Append(text[i]);
            }
        }
    }

    public List<string> Cells { get; } = [];

    public bool HasOpenQuote { get; }

    public string this[CsvColumn column] => column.Index < Cells.Count ? Cells[column.Index] : "";

    /// <summary>A finite number with either decimal mark.</summary>
    public static bool TryParse(string cell, out double value) =>
        NumberOption.TryParse(Ungrouped(cell).Replace(',', '.').Replace('\u2212', '-'), out value);

    public double Number(CsvColumn column) =>
        TryParse(this[column], out var value) ? value
        : throw new EaikException(this[column].Length == 0
            ? $"column {Wording.Quote(column.Title)} is empty"
            : $"column {Wording.Quote(column.Title)} holds {Wording.Quote(this[column])}, which is not a plain finite number");

    /// <summary>Refuses a number such as 1.234, whose mark may group thousands, unless the file's separator or the rest of the row settles it.</summary>
    public void CheckDecimalMarks(IReadOnlyList<CsvColumn> columns)
    {
        var otherMark = usualMark == '.' ? ',' : '.';
        if (!columns.Any(column => this[column].Contains(otherMark)))
        {
            return;
        }

        var cells = columns.Select(column => Ungrouped(this[column])).ToList();
        if (cells.Find(MayBeGrouped().IsMatch) is not { } doubtful)
        {
            return;
        }

        var (mark, rival) = doubtful.Contains('.') ? ('.', ',') : (',', '.');
        if (cells.Find(cell => cell.Contains(rival)) is { } other)
        {
            throw new EaikException($"{Wording.Quote(doubtful)} and {Wording.Quote(other)} mix points and commas; use one decimal mark, and none for thousands");
        }

        if (!cells.Exists(cell => cell.Contains(mark) && !MayBeGrouped().IsMatch(cell)))
        {
            throw new EaikException($"the '{mark}' in {Wording.Quote(doubtful)} may mark decimals or thousands; write decimals with '{usualMark}', and no mark for thousands");
        }
    }

    /// <summary>Drops thousands marks that can be nothing else, as in 1 400 and 1.400,5.</summary>
    private static string Ungrouped(string cell) => SurelyGrouped().Match(cell) is { Success: true } match ? cell.Replace(match.Groups["mark"].Value, "", StringComparison.Ordinal) : cell;

    [GeneratedRegex(@"^[-+\u2212]?[1-9]\d{0,2}(((?<mark>[ \u00A0\u202F'])\d{3})+([.,]\d+)?|((?<mark>,)\d{3})+\.\d+|((?<mark>\.)\d{3})+,\d+)$", RegexOptions.ExplicitCapture)]
    private static partial Regex SurelyGrouped();

    [GeneratedRegex(@"^[-+\u2212]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex MayBeGrouped();
}
