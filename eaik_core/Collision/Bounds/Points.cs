using System.Numerics;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace Eaik.Collision;

/// <summary>Eight points or directions in single precision, one to a lane.</summary>
internal struct Points
{
    public Floats X, Y, Z;

    public Vector4 this[int lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(At(ref X, lane), At(ref Y, lane), At(ref Z, lane), 0);
        set => (At(ref X, lane), At(ref Y, lane), At(ref Z, lane)) = (value.X, value.Y, value.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Points operator -(in Points a, in Vector4 b) =>
        new() { X = a.X - Vector256.Create(b.X), Y = a.Y - Vector256.Create(b.Y), Z = a.Z - Vector256.Create(b.Z) };

    public static Points All(in Vector4 point) =>
        new() { X = Vector256.Create(point.X), Y = Vector256.Create(point.Y), Z = Vector256.Create(point.Z) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Floats Dot(in Points b) =>
        Vector256.MultiplyAddEstimate(Z, b.Z, Vector256.MultiplyAddEstimate(Y, b.Y, X * b.X));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Floats Dot(in Vector4 b) => Vector256.MultiplyAddEstimate(
        Z, Vector256.Create(b.Z), Vector256.MultiplyAddEstimate(Y, Vector256.Create(b.Y), X * b.X));

    /// <summary>Their coordinates along a box's axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Points Along(in Box box) => new() { X = Dot(box.X), Y = Dot(box.Y), Z = Dot(box.Z) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Points Abs() => new() { X = Vector256.Abs(X), Y = Vector256.Abs(Y), Z = Vector256.Abs(Z) };

    /// <summary>False only if one of them is surely more than the margin outside the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool MayAllBeIn(in Box box, float margin)
    {
        var beyond = (this - box.Center).Along(box).Abs() - box.Half;
        var most = Vector256.MaxNative(beyond.X, Vector256.MaxNative(beyond.Y, beyond.Z));
        return !Vector256.GreaterThanAny(most, Vector256.Create(margin));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref float At(ref Floats lanes, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Floats, float>(ref lanes), lane & 7);
}
