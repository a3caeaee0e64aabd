using System.Buffers;
using System.Buffers.Text;
using System.Text;

namespace Eaik.Cli;

/// <summary>Output under construction. Numbers have the fewest digits that round-trip, in any locale.</summary>
internal sealed class Utf8Text
{
    private const int LongestNumber = 32;

    private readonly ArrayBufferWriter<byte> bytes = new();

    public ReadOnlySpan<byte> Bytes => bytes.WrittenSpan;

    public void Clear() => bytes.ResetWrittenCount();

    public Utf8Text Add(ReadOnlySpan<byte> utf8)
    {
        bytes.Write(utf8);
        return this;
    }

    public Utf8Text Add(string text)
    {
        bytes.Advance(Encoding.UTF8.GetBytes(text, bytes.GetSpan(Encoding.UTF8.GetMaxByteCount(text.Length))));
        return this;
    }

    public Utf8Text Add(bool value) => Add(value ? "true"u8 : "false"u8);

    public Utf8Text Add(long value)
    {
        Utf8Formatter.TryFormat(value, bytes.GetSpan(LongestNumber), out var length);
        bytes.Advance(length);
        return this;
    }

    public Utf8Text Add(double value, bool decimalComma = false)
    {
        var space = bytes.GetSpan(LongestNumber);

        // Adding zero turns -0 into 0.
        Utf8Formatter.TryFormat(value + 0.0, space, out var length);
        if (decimalComma)
        {
            space[..length].Replace((byte)'.', (byte)',');
        }

        bytes.Advance(length);
        return this;
    }
}
