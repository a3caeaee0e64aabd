using System.Text;

namespace Eaik.Description;

/// <summary>Opens and decodes the files that people give us. Every format reads through here.</summary>
internal static class TextFile
{
    /// <summary>The largest description, in bytes or characters. The PR2's has 0.13 MiB.</summary>
    public const int MaxSize = 16 << 20;

    /// <summary>The whole text of a description.</summary>
    public static string Read(string path)
    {
        using var file = Open(path);
        return Read(file, path);
    }

    public static string Read(Stream stream, string source)
    {
        CheckSize(stream.CanSeek ? stream.Length : 0, source);
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        try
        {
            while (stream.Read(buffer) is > 0 and var count)
            {
                bytes.Write(buffer, 0, count);
                CheckSize(bytes.Length, source);
            }
        }
        catch (IOException error)
        {
            throw new EaikException($"{source}: {error.Message}", error);
        }

        return Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                _ when Directory.Exists(path) => "is a directory, not a file",
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                UnauthorizedAccessException => "permission denied",
                ArgumentException => "not a file name",
                _ => error.Message,
            };
            throw new EaikException($"{(path.Length == 0 ? "''" : path)}: {cause}", error);
        }
    }

    public static void CheckSize(long size, string source)
    {
        if (size > MaxSize)
        {
            throw new EaikException($"{source}: larger than the limit of {MaxSize >> 20} MiB");
        }
    }

    /// <summary>UTF-16 or UTF-32 where the first four bytes say so, by a byte-order mark or by zeros; otherwise null.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    public static string Decode(ReadOnlySpan<byte> bytes) => (WideEncoding(bytes)?.GetString(bytes) ?? DecodeNarrow(bytes)).TrimStart('\uFEFF');

    /// <summary>UTF-8, where each byte that is not valid UTF-8 is read as Windows-1252, unless an XML declaration names another code page.</summary>
    public static string DecodeNarrow(ReadOnlySpan<byte> bytes) =>
        System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : DeclaredCodePage(bytes)?.GetString(bytes) ?? DecodeMixed(bytes);

    private static Encoding? DeclaredCodePage(ReadOnlySpan<byte> bytes)
    {
        var start = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 200)]).TrimStart();
        var words = start.Split("?>")[0].Split([' ', '=', '"', '\''], StringSplitOptions.RemoveEmptyEntries);
        return words is ["<?xml", _, _, "encoding", var name, ..] ? CodePagesEncodingProvider.Instance.GetEncoding(name) : null;
    }

    private static string DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var text = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            System.Text.Unicode.Utf8.ToUtf16(bytes, text.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (read == bytes.Length)
            {
                return new(text, 0, length);
            }

            length += windows.GetChars(bytes.Slice(read, 1), text.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }
    }
}
