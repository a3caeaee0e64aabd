using System.Buffers;
using System.Buffers.Text;
using System.Text;

namespace Eaik.Cli;

/// <summary>Output under construction. Numbers have the fewest digits that round-trip, in any locale.</summary>
internal sealed class Utf8Text
{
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
        Utf8Formatter.TryFormat(value, bytes.GetSpan(ShortestDecimal.MaxLength), out var length);
        bytes.Advance(length);
        return this;
    }

    public Utf8Text Add(double value, bool decimalComma = false)
    {
        var space = bytes.GetSpan(ShortestDecimal.MaxLength);
        var length = ShortestDecimal.Write(value, space);
        if (decimalComma)
        {
            space[..length].Replace((byte)'.', (byte)',');
        }

        bytes.Advance(length);
        return this;
    }
}
