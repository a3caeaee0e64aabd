using System.Globalization;
using System.Text;

namespace Eaik.Cli;

/// <summary>The cells of one CSV record, and its numbers.</summary>
internal sealed class CsvRow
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
        double.TryParse(cell.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    public double Number(CsvColumn column) =>
        TryParse(this[column], out var value) ? value
        : throw new EaikException(this[column].Length == 0
            ? $"column {Wording.Quote(column.Title)} is empty"
            : $"column {Wording.Quote(column.Title)} holds {Wording.Quote(this[column])}, which is not a finite number without units or thousands marks");

    /// <summary>Refuses a row in which a mark might group thousands: one that has both marks, or the unusual one before three digits only.</summary>
    public void CheckDecimalMarks(IReadOnlyList<CsvColumn> columns)
    {
        var otherMark = usualMark == '.' ? ',' : '.';
        if (columns.FirstOrDefault(column => this[column].Contains(otherMark)) is not { } unusual)
        {
            return;
        }

        var cells = columns.Select(column => this[column]).ToList();
        if (cells.Find(cell => cell.Contains(usualMark)) is { } usual)
        {
            throw new EaikException($"{Wording.Quote(this[unusual])} and {Wording.Quote(usual)} mix points and commas; use one decimal mark, and none for thousands");
        }

        if (cells.TrueForAll(cell => !cell.Contains(otherMark) || MayGroupThousands(cell.TrimStart('-', '+', '\u2212'), otherMark)))
        {
            throw new EaikException($"the '{otherMark}' in {Wording.Quote(this[unusual])} may mark decimals or thousands; write decimals with '{usualMark}', and no mark for thousands");
        }
    }

    private static bool MayGroupThousands(string digits, char mark) => digits.IndexOf(mark) is >= 1 and <= 3 and var at && digits.Length == at + 4 && digits[0] != '0';
}
