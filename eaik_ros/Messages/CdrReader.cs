using System.Runtime.InteropServices;
using System.Text;

namespace Eaik.Ros.Messages;

/// <summary>Reads CDR of either byte order. No length is trusted before the bytes behind it are seen to exist.</summary>
internal sealed class CdrReader : CdrStream
{
    /// <summary>The elements of all of a message's sequences together, which bounds the memory that it can claim.</summary>
    public const int MaxElements = 1_000_000;

    private readonly ArraySegment<byte> bytes;
    private readonly bool swap;
    private int position = HeaderSize;
    private long elements;

    public CdrReader(ArraySegment<byte> bytes)
    {
        if (bytes.Count < HeaderSize || bytes[0] != 0 || bytes[1] > 1)
        {
            throw new MalformedMessageException("it does not start with a plain CDR header");
        }

        this.bytes = bytes;
        swap = (bytes[1] == 1) != BitConverter.IsLittleEndian;
    }

    // Two empty strings take 13 bytes; anything shorter is a serialiser's padding.
    public override bool EndsAsOnHumble => bytes.Count - position < 13;

    /// <exception cref="MalformedMessageException">The bytes are not a <typeparamref name="T"/>.</exception>
    public static T Read<T>(ArraySegment<byte> bytes) where T : IMessage, new()
    {
        var message = new T();
        message.Transfer(new CdrReader(bytes));
        return message;
    }

    public override void Field(ref bool value) => value = Take(1, 1)[0] != 0;

    public override void Field(ref string value)
    {
        var text = Take(ReadCount(1), 1);
        if (text.Length > 0 && text[^1] != 0)
        {
            throw new MalformedMessageException($"the string that ends at byte {position} has no terminator");
        }

        value = text.Length <= 1 ? "" : Encoding.UTF8.GetString(text[..^1]);
    }

    protected override void Numbers(Span<byte> values, int size)
    {
        Take(values.Length, size).CopyTo(values);
        for (var i = 0; swap && i < values.Length; i += size)
        {
            values.Slice(i, size).Reverse();
        }
    }

    protected override int Count(int current, int elementSize)
    {
        var count = ReadCount(elementSize);
        elements += count;
        return elements <= MaxElements ? count : throw new MalformedMessageException($"its sequences hold more than {MaxElements} elements");
    }

    protected override int ByteCount(int current) => ReadCount(1);

    private int ReadCount(int elementSize)
    {
        var count = MemoryMarshal.Read<uint>(Take(sizeof(uint), sizeof(uint)));
        if (swap)
        {
            count = System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(count);
        }

        return (long)count * elementSize <= bytes.Count - position
            ? (int)count
            : throw new MalformedMessageException($"a length of {count} at byte {position - sizeof(uint)} runs past its end");
    }

    private ReadOnlySpan<byte> Take(int length, int alignment)
    {
        var start = Align(position, alignment);
        if (length > bytes.Count - start)
        {
            throw new MalformedMessageException($"it is cut short after {bytes.Count} bytes");
        }

        position = start + length;
        return bytes.AsSpan(start, length);
    }
}
