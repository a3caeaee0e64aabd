using System.Globalization;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Reads text word by word, and knows its line for every complaint.</summary>
/// <param name="text">Its lines may end in LF, CR LF or CR.</param>
/// <param name="prefix">What stands before the line's number in a message.</param>
/// <param name="firstLine">The number of the line that the text starts on.</param>
internal ref struct Words(ReadOnlySpan<char> text, string prefix = "line ", int firstLine = 1)
{
    private readonly ReadOnlySpan<char> text = text;
    private int at;

    public static bool TryParse(ReadOnlySpan<char> word, out double number) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    public static string NotANumber(ReadOnlySpan<char> word) =>
        $"{Wording.Quote(word.ToString())} is not a finite number{(word.Contains(',') ? "; write a decimal point" : "")}";

    public readonly EaikException Error(string cause)
    {
        var read = text[..at];
        return new($"{prefix}{firstLine + read.Count('\n') + read.Count('\r') - read.Count("\r\n")}: {cause}");
    }

    /// <summary>Empty at the end of the text.</summary>
    public ReadOnlySpan<char> Next() => Next(crossLines: true);

    /// <summary>Empty at the end of the line.</summary>
    public ReadOnlySpan<char> NextOnLine() => Next(crossLines: false);

    public ReadOnlySpan<char> RestOfLine()
    {
        var rest = text[at..];
        rest = rest.IndexOfAny('\n', '\r') is >= 0 and var end ? rest[..end] : rest;
        at += rest.Length;
        return rest.Trim();
    }

    public readonly ReadOnlySpan<char> Peek()
    {
        var copy = this;
        return copy.Next();
    }

    public double Number() => Number(Next());

    public readonly double Number(ReadOnlySpan<char> word) =>
        TryParse(word, out var number) ? number : throw Error(word.IsEmpty ? "a number is missing" : NotANumber(word));

    /// <summary>A sensor's number, which is NaN for whatever C, on Unix or Windows, prints as not finite.</summary>
    public readonly double Measurement(ReadOnlySpan<char> word)
    {
        if (TryParse(word, out var number))
        {
            return number;
        }

        var unsigned = word.TrimStart("+-");
        return unsigned.StartsWith("nan", StringComparison.OrdinalIgnoreCase)
            || unsigned.StartsWith("inf", StringComparison.OrdinalIgnoreCase)
            || unsigned.StartsWith("1.#", StringComparison.Ordinal)
            ? double.NaN
            : throw Error(NotANumber(word));
    }

    public Vec3 Point() => new(Number(), Number(), Number());

    /// <summary>A whole number from zero up.</summary>
    public int Count()
    {
        var word = Next();
        return int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? count
            : throw Error(
                word.IsEmpty
                    ? "a whole number is missing"
                    : $"{Wording.Quote(word.ToString())} is not a count or an index");
    }

    private ReadOnlySpan<char> Next(bool crossLines)
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]) && (crossLines || text[at] is not ('\n' or '\r')))
        {
            at++;
        }

        var start = at;
        while (at < text.Length && !char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return text[start..at];
    }
}
