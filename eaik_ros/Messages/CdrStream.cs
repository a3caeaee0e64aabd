using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eaik.Ros.Messages;

/// <summary>A ROS message. Its one method lists the fields in wire order, for reading and writing alike.</summary>
internal interface IMessage
{
    void Transfer(CdrStream cdr);
}

/// <summary>Bytes that are not a message of the expected type.</summary>
internal sealed class MalformedMessageException(string message) : Exception(message);

/// <summary>Moves fields to or from CDR, the serialised form of ROS 2 messages.</summary>
internal abstract class CdrStream
{
    /// <summary>The encapsulation header's size. Alignment counts from its end.</summary>
    public const int HeaderSize = 4;

    /// <summary>Whether the fields that were added after Humble are absent at this point.</summary>
    public abstract bool EndsAsOnHumble { get; }

    /// <summary>The size of an <c>rmw_dds_common/Gid</c>, which differs between distributions.</summary>
    public int GidSize { get; init; } = Gid.Size;

    public void Field<T>(ref T value) where T : unmanaged => Fixed(new Span<T>(ref value));

    public abstract void Field(ref bool value);

    public abstract void Field(ref string value);

    /// <summary>An array of fixed length, which has no count on the wire.</summary>
    public void Fixed<T>(Span<T> values) where T : unmanaged
    {
        if (!values.IsEmpty)
        {
            Numbers(MemoryMarshal.AsBytes(values), Unsafe.SizeOf<T>());
        }
    }

    public void Sequence<T>(ref T[] values) where T : unmanaged
    {
        Resize(ref values, Unsafe.SizeOf<T>());
        Fixed(values.AsSpan());
    }

    /// <summary>Bulk data. It takes no more memory than the message, so it is not counted as elements.</summary>
    public void Bytes(ref byte[] values)
    {
        var count = ByteCount(values.Length);
        values = count == values.Length ? values : new byte[count];
        Fixed(values.AsSpan());
    }

    public void Sequence(ref bool[] values)
    {
        Resize(ref values, 1);
        foreach (ref var value in values.AsSpan())
        {
            Field(ref value);
        }
    }

    public void Sequence(ref string[] values)
    {
        Resize(ref values, sizeof(uint));
        foreach (ref var value in values.AsSpan())
        {
            Field(ref value);
        }
    }

    // Most sequences of a request are empty, and inlining keeps those clear of the shared generic code.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Messages<T>(ref T[] values) where T : IMessage, new()
    {
        if (Count(values.Length, sizeof(uint)) is var count && count + values.Length > 0)
        {
            Elements(ref values, count);
        }
    }

    protected static int Align(int position, int size) => position + ((HeaderSize - position) & (size - 1));

    // Nothing virtual is generic, since such a call costs a table lookup and a message makes dozens.
    protected abstract void Numbers(Span<byte> values, int size);

    /// <summary>Moves a sequence's count. Each element takes at least <paramref name="elementSize"/> bytes.</summary>
    protected abstract int Count(int current, int elementSize);

    protected virtual int ByteCount(int current) => Count(current, 1);

    private void Elements<T>(ref T[] values, int count) where T : IMessage, new()
    {
        values = count == values.Length ? values : new T[count];
        foreach (ref var value in values.AsSpan())
        {
            value ??= new T();
            value.Transfer(this);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Resize<T>(ref T[] values, int elementSize)
    {
        var count = Count(values.Length, elementSize);
        if (count != values.Length)
        {
            values = new T[count];
        }
    }
}
