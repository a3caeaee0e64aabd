using Eaik.Geometry;

namespace Eaik.Numerics;

/// <summary>A sum of multiples of twists, kept in vector registers.</summary>
internal struct TwistSum
{
    private Vector256<double> head;
    private Vector128<double> tail;

    public readonly Twist Total
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(new(head[0], head[1], head[2]), new(head[3], tail[0], tail[1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Twist twist, double factor)
    {
        ref var first = ref Unsafe.As<Twist, double>(ref Unsafe.AsRef(in twist));
        head = Vector256.MultiplyAddEstimate(Vector256.LoadUnsafe(ref first), Vector256.Create(factor), head);
        tail = Vector128.MultiplyAddEstimate(Vector128.LoadUnsafe(ref first, 4), Vector128.Create(factor), tail);
    }
}
