namespace Eaik.Geometry;

/// <summary>
/// A local on a cache line's boundary. The stack is aligned to 16 bytes only, and a vector that straddles two lines is slow to
/// store and to read back. Being a ref struct keeps it off the heap, where it could move.
/// </summary>
[System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Sequential)]
internal unsafe ref struct Aligned<T>
    where T : unmanaged
{
    private readonly Eight<double> slack;
    private T room;

    [UnscopedRef]
    public ref T Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref *(T*)((nuint)Unsafe.AsPointer(ref room) & ~(nuint)63);
    }
}
