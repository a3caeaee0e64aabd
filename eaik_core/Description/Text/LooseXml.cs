using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Eaik.Description;

/// <summary>
/// Mends what TinyXML-2, the parser of ROS and MuJoCo, accepts and System.Xml does not. Every line keeps its number.
/// </summary>
internal sealed partial class LooseXml
{
    /// <summary>System.Xml takes quadratic time in the attributes of one element.</summary>
    public const int MaxAttributes = 256;

    private static readonly SearchValues<char> Markup = SearchValues.Create("<>&\"'");

    private readonly string text, source;
    private readonly WarningList warnings;
    private readonly StringBuilder mended;
    private readonly HashSet<string> reported = [];
    private bool hasDocumentType;
    private int at;

    private LooseXml(string text, string source, WarningList warnings) =>
        (this.text, this.source, this.warnings, mended) = (text, source, warnings, new(text.Length));

    /// <exception cref="EaikException">An element has too many attributes.</exception>
    public static string Mend(string text, string source, WarningList warnings)
    {
        var xml = new LooseXml(text, source, warnings);
        while (xml.CopyToMarkup())
        {
            xml.MendBetweenTags();
        }

        return xml.mended.ToString();
    }

    [GeneratedRegex(@"^&(amp|lt|gt|quot|apos|#[0-9]{1,7}|#x[0-9a-fA-F]{1,6});")]
    private static partial Regex Escape();

    [GeneratedRegex(@"^&[\w.-]{1,64};")]
    private static partial Regex Entity();

    /// <summary>False at the end of the text.</summary>
    private bool CopyToMarkup()
    {
        var length = text.AsSpan(at).IndexOfAny(Markup);
        Copy(length < 0 ? text.Length - at : length);
        return length >= 0;
    }

    private void Copy(int length)
    {
        mended.Append(text, at, length);
        at += length;
    }

    private void MendBetweenTags()
    {
        switch (text.AsSpan(at))
        {
            case ['<', '!', '-', '-', ..]:
                // A comment may hold "--", and may stand above the declaration.
                Blank(LengthThrough("-->", from: 4));
                break;
            case ['<', '?', ..]:
                Blank(LengthThrough("?>", from: 2));
                break;
            case ['<', '!', '[', ..]:
                Copy(LengthThrough("]]>", from: 3));
                break;
            case ['<', '!', ..]:
                hasDocumentType = true;
                Blank(DocumentTypeLength());
                break;
            case ['<', ..]:
                MendTag();
                break;
            case ['&', ..]:
                MendAmpersand();
                break;
            default:
                Copy(1);
                break;
        }
    }

    /// <exception cref="EaikException">The closing mark never comes.</exception>
    private int LengthThrough(string closing, int from) =>
        text.AsSpan(at + from).IndexOf(closing) is >= 0 and var inside
            ? from + inside + closing.Length
            : throw new EaikException($"{Place()}: malformed XML: {closing} is missing at the end of what begins here");

    /// <summary>The length of a document type with the declarations inside it, none of which is used.</summary>
    private int DocumentTypeLength()
    {
        var (length, depth) = (0, 0);
        do
        {
            var rest = text.AsSpan(at + length);
            depth += rest switch { ['<', '!', '-', '-', ..] => 0, ['<', ..] => 1, ['>', ..] => -1, _ => 0 };
            length = rest switch
            {
                [] => throw new EaikException($"{Place()}: malformed XML: '<!' is not closed"),
                ['<', '!', '-', '-', ..] => LengthThrough("-->", from: length + 4),
                ['"' or '\'', ..] => LengthThrough(rest[..1].ToString(), from: length + 1),
                _ => length + 1,
            };
        }
        while (depth > 0);
        return length;
    }

    private void Blank(int length)
    {
        foreach (var letter in text.AsSpan(at, length))
        {
            mended.Append(letter is '\n' or '\r' ? letter : ' ');
        }

        at += length;
    }

    private void MendTag()
    {
        Copy(1);
        for (var attributes = 1; CopyToMarkup() && text[at] is '"' or '\''; attributes++)
        {
            if (attributes > MaxAttributes)
            {
                throw new EaikException($"{Place()}: an element has more attributes than the limit of {MaxAttributes}");
            }

            MendValue();
            if (at < text.Length && (char.IsLetter(text[at]) || text[at] == '_'))
            {
                Report("no space stands between two attributes");
                mended.Append(' ');
            }
        }
    }

    private void MendValue()
    {
        var quote = text[at];
        Copy(1);
        while (CopyToMarkup())
        {
            var mark = text[at];
            if (mark == '&')
            {
                MendAmpersand();
            }
            else if (mark == '<')
            {
                Replace("&lt;");
            }
            else
            {
                Copy(1);
            }

            if (mark == quote)
            {
                return;
            }
        }
    }

    /// <summary>
    /// An entity that the file may have declared is left to be refused, since its text is not what was meant.
    /// </summary>
    private void MendAmpersand()
    {
        var rest = text.AsSpan(at);
        if (Escape().IsMatch(rest) || (hasDocumentType && Entity().IsMatch(rest)))
        {
            Copy(1);
        }
        else
        {
            Replace("&amp;");
        }
    }

    private void Replace(string escape)
    {
        Report(escape == "&amp;" ? "a bare '&' is read as '&amp;'" : "a '<' in an attribute is read as '&lt;'");
        mended.Append(escape);
        at++;
    }

    private void Report(string fault)
    {
        if (reported.Add(fault))
        {
            warnings.Add($"{Place()}: {fault}; stricter XML parsers refuse the file");
        }
    }

    private string Place()
    {
        var before = text.AsSpan(0, at);
        return $"{source}:{1 + before.Count('\n') + before.Count('\r') - before.Count("\r\n")}";
    }
}
