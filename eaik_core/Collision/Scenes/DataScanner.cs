using System.Globalization;
using System.Text;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>The characters, comments and scalars of YAML, which include those of JSON.</summary>
internal sealed class DataScanner(string text, string? source)
{
    private readonly string text = text.Contains('\r')
        ? text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')
        : text;
    private int at, lineStart;

    public int Line { get; private set; } = 1;

    public bool IsAtEnd => at >= text.Length;

    public int Column => at - lineStart;

    /// <summary>A line break at the end of the text.</summary>
    public char Current => Ahead(0);

    public bool IsAtDash => Current == '-' && char.IsWhiteSpace(Ahead(1));

    /// <summary>At "---" or "...", which part documents, or at the end.</summary>
    public bool IsAtBoundary => IsAtEnd
        || (Column == 0 && text.AsSpan(at) is ['-', '-', '-', ..] or ['.', '.', '.', ..] && char.IsWhiteSpace(Ahead(3)));

    public char Ahead(int count) => at + count < text.Length ? text[at + count] : '\n';

    public EaikException Error(string cause) => new(source is null ? cause : $"{source}:{Line}: {cause}");

    public void Step(int count = 1)
    {
        for (; count > 0 && !IsAtEnd; count--)
        {
            if (text[at++] == '\n')
            {
                (Line, lineStart) = (Line + 1, at);
            }
        }
    }

    /// <summary>Passes spaces, line breaks and comments.</summary>
    public void SkipBlanks()
    {
        while (!IsAtEnd && (char.IsWhiteSpace(Current) || Current == '#' || (Current == '/' && Ahead(1) == '/')))
        {
            if (char.IsWhiteSpace(Current))
            {
                Step();
            }
            else
            {
                RestOfLine();
            }
        }
    }

    /// <summary>A tab's width is anyone's guess, and a wrong guess moves a value to another owner.</summary>
    public int Indent() =>
        text.AsSpan(lineStart, Column).Contains('\t') ? throw Error("YAML is indented with spaces, not tabs") : Column;

    public string RestOfLine() => Until(static current => current == '\n');

    /// <summary>The name of an anchor, an alias or a tag.</summary>
    public string Word() => Until(static current => char.IsWhiteSpace(current) || current is ',' or ']' or '}');

    /// <summary>A scalar, or null for an unquoted null.</summary>
    public string? Scalar(bool inBrackets)
    {
        if (Current is '"' or '\'')
        {
            return Quoted();
        }

        var start = at;
        while (Current != '\n'
            && !(Current == ':' && (char.IsWhiteSpace(Ahead(1)) || (inBrackets && Ahead(1) is '[' or '{')))
            && !(Current == '#' && at > 0 && char.IsWhiteSpace(text[at - 1]))
            && !(inBrackets && Current is ',' or '[' or ']' or '{' or '}'))
        {
            at++;
        }

        return text.AsSpan(start..at).TrimEnd() is var plain && plain is "" or "~" or "null" ? null : plain.ToString();
    }

    /// <summary>Whether a scalar and a colon follow on this line.</summary>
    public bool IsAtKey()
    {
        var place = (at, lineStart, Line);
        var isKey = false;
        if (Current is not ('[' or '{' or '*' or '|' or '>'))
        {
            Scalar(inBrackets: false);
            Until(static current => current != ' ');
            isKey = Current == ':';
        }

        (at, lineStart, Line) = place;
        return isKey;
    }

    private string Until(Func<char, bool> isEnd)
    {
        var start = at;
        while (!IsAtEnd && !isEnd(Current))
        {
            at++;
        }

        return text[start..at];
    }

    private string Quoted()
    {
        var quote = Current;
        var value = new StringBuilder();
        for (Step(); Current != quote || (quote == '\'' && Ahead(1) == quote); Step())
        {
            if (Current == '\n')
            {
                throw Error("a quote is not closed on its line");
            }

            var isEscape = Current == (quote == '"' ? '\\' : quote);
            Step(isEscape ? 1 : 0);
            value.Append(isEscape && quote == '"' ? Unescaped() : Current);
        }

        Step();
        return value.ToString();
    }

    private char Unescaped()
    {
        var digits = Current switch { 'x' => 2, 'u' => 4, _ => 0 };
        if (digits > 0 && at + digits < text.Length
            && int.TryParse(
                text.AsSpan(at + 1, digits), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code))
        {
            Step(digits);
            return (char)code;
        }

        return "\"\\/ 0nrtbf".IndexOf(Current) is >= 0 and var known
            ? "\"\\/ \0\n\r\t\b\f"[known]
            : throw Error($"unknown escape {Wording.Quote($"\\{Current}")}");
    }
}
