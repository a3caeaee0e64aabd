using System.Text;

namespace Eaik.Tests;

/// <summary>The ways in which editors and systems save the same text.</summary>
internal static class SavedForms
{
    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["utf-8"] = Encoding.UTF8.GetBytes,
        ["utf-8 with a mark"] = text => Encoding.UTF8.GetBytes('\uFEFF' + text),
        ["utf-16"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["utf-16 without a mark"] = Encoding.Unicode.GetBytes,
        ["utf-16 big-endian"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["utf-32"] = text => Encoding.UTF32.GetBytes('\uFEFF' + text),
        ["windows-1252"] = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes,
        ["a stray latin-1 byte"] = text => [.. Encoding.UTF8.GetBytes(text).Select(value => value == '~' ? (byte)0xB0 : value)],
        ["crlf"] = text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n")),
        ["cr"] = text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r")),
        ["blank lines around"] = text => Encoding.UTF8.GetBytes($"\n  \n{text}\n\n"),
    };

    public static IEnumerable<object[]> Names => Forms.Keys.Select(name => new object[] { name });

    /// <summary>The text's bytes. A tilde, which belongs in a comment, marks the place of the stray byte.</summary>
    public static byte[] Save(string text, string form) => Forms[form](text);
}
