using System.Globalization;
using System.Text;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Reads the lines of text that stand before the data, binary or not, of a PLY, PCD or octomap file.</summary>
internal ref struct FileHeader
{
    /// <summary>Real headers have a few hundred bytes.</summary>
    private const int MostBytes = 1 << 20;

    private readonly ReadOnlySpan<byte> bytes;
    private int at, line;

    public FileHeader(ReadOnlySpan<byte> file)
    {
        bytes = TextFile.WideEncoding(file) is null ? file : Encoding.UTF8.GetBytes(TextFile.Decode(file));
        at = bytes.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    }

    /// <summary>What follows the last line read.</summary>
    public readonly ReadOnlySpan<byte> Rest => bytes[at..];

    /// <summary>Whether bytes after the data hold nothing. Writers fill up a page with zeros, or end a line.</summary>
    public static bool IsPadding(ReadOnlySpan<byte> rest) => !rest.ContainsAnyExcept("\0\r\n "u8);

    /// <summary>A whole number from zero up.</summary>
    public static int Count(string word, string name) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            ? count
            : throw new EaikException($"{name} {Wording.Quote(word)} is not a count");

    public readonly Words RestAsText() => new(TextFile.DecodeNarrow(Rest).AsSpan().TrimEnd('\0'), firstLine: line + 1);

    public readonly EaikException Error(string cause) => new($"line {line}: {cause}");

    /// <summary>The words of the next line that has any.</summary>
    public string[] NextLine()
    {
        while (at < bytes.Length)
        {
            var rest = Rest;
            var length = rest.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : rest.Length;
            CollisionLimits.Check(at + length, MostBytes, "bytes of header");
            at += length + (rest[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : Math.Min(1, rest.Length - length));
            line++;
            var text = TextFile.DecodeNarrow(rest[..length]);
            if (text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries) is [_, ..] words)
            {
                return words;
            }
        }

        throw new EaikException("the file ends within its header");
    }
}
