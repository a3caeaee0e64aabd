using System.Runtime.InteropServices;
using System.Text;

namespace Eaik.Ros.Messages;

/// <summary>Writes CDR in the machine's byte order, with zero padding.</summary>
internal sealed class CdrWriter : CdrStream
{
    private const int InitialSize = 2048;
    private const int MaxRetainedSize = 1 << 20;

    [ThreadStatic]
    private static CdrWriter? shared;

    private byte[] buffer = new byte[InitialSize];
    private int position;

    /// <summary>Leaves out the fields that were added after Humble. Humble peers accept them, so the node sends them.</summary>
    public bool ForHumble { get; init; }

    public override bool EndsAsOnHumble => ForHumble;

    /// <summary>Serialises into this thread's buffer. The result holds until the thread's next call.</summary>
    public static ReadOnlySpan<byte> Borrow(IMessage message) => (shared ??= new CdrWriter()).Write(message);

    /// <summary>The result holds until this writer's next call.</summary>
    public ReadOnlySpan<byte> Write(IMessage message)
    {
        if (buffer.Length > MaxRetainedSize)
        {
            buffer = new byte[InitialSize];
        }

        buffer[1] = BitConverter.IsLittleEndian ? (byte)1 : (byte)0;
        position = HeaderSize;
        message.Transfer(this);
        return buffer.AsSpan(0, position);
    }

    public override void Field(ref bool value) => Reserve(1, 1)[0] = value ? (byte)1 : (byte)0;

    public override void Field(ref string value)
    {
        var length = Encoding.UTF8.GetByteCount(value) + 1;
        WriteCount(length);
        var text = Reserve(length, 1);
        Encoding.UTF8.GetBytes(value, text);
        text[^1] = 0;
    }

    protected override void Numbers(Span<byte> values, int size) => values.CopyTo(Reserve(values.Length, size));

    protected override int Count(int current, int elementSize)
    {
        WriteCount(current);
        return current;
    }

    private void WriteCount(int count) => MemoryMarshal.Write(Reserve(sizeof(int), sizeof(int)), in count);

    private Span<byte> Reserve(int length, int alignment)
    {
        var start = Align(position, alignment);
        if (start + length > buffer.Length)
        {
            Array.Resize(ref buffer, Math.Max(start + length, 2 * buffer.Length));
        }

        while (position < start)
        {
            buffer[position++] = 0;
        }

        position += length;
        return buffer.AsSpan(start, length);
    }
}
