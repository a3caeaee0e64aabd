using System.Runtime.InteropServices;

namespace Eaik.Ros.Transport.Rcl;

/// <summary>The place where rcl leaves a serialised message for the dispatch thread.</summary>
internal sealed unsafe class SerializedBuffer : IDisposable
{
    private const int UsualSize = 8192;

    private readonly byte[] managed = new byte[UsualSize];

    public SerializedBuffer() => Allocate();

    public RclApi.ByteArray* Native { get; } = (RclApi.ByteArray*)NativeMemory.AllocZeroed((nuint)sizeof(RclApi.ByteArray));

    /// <summary>Pinned bytes as a serialised message that rcl only reads.</summary>
    public static RclApi.ByteArray View(byte* bytes, int length) =>
        new() { Bytes = bytes, Length = (nuint)length, Capacity = (nuint)length, Allocator = RclApi.rcutils_get_default_allocator() };

    /// <summary>A copy of the message, which holds until the next call.</summary>
    public ArraySegment<byte> Read()
    {
        var bytes = new ReadOnlySpan<byte>(Native->Bytes, checked((int)Native->Length));
        if (bytes.TryCopyTo(managed))
        {
            return new ArraySegment<byte>(managed, 0, bytes.Length);
        }

        var large = bytes.ToArray();
        _ = RclApi.rcutils_uint8_array_fini(Native);
        Allocate();
        return large;
    }

    public void Dispose()
    {
        _ = RclApi.rcutils_uint8_array_fini(Native);
        NativeMemory.Free(Native);
    }

    private void Allocate()
    {
        var allocator = RclApi.rcutils_get_default_allocator();
        RclApi.Check(RclApi.rcutils_uint8_array_init(Native, UsualSize, &allocator), "allocate a buffer");
    }
}
