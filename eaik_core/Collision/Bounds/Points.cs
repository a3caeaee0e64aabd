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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Points operator -(in Points a, in Points b) => new() { X = a.X - b.X, Y = a.Y - b.Y, Z = a.Z - b.Z };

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

    /// <summary>The squared length of each, with its negative coordinates taken as zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Floats PositiveSquared()
    {
        var positive = new Points
        {
            X = Vector256.MaxNative(X, Floats.Zero),
            Y = Vector256.MaxNative(Y, Floats.Zero),
            Z = Vector256.MaxNative(Z, Floats.Zero),
        };
        return positive.Dot(positive);
    }

    /// <summary>The way to each from the nearest point of a probe, in whose frame they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Points FromNearestPoint(in Box probe)
    {
        var alongZ = Beyond(Z, probe.Half.Z);
        if (probe.Profile == Profile.Box)
        {
            return new() { X = Beyond(X, probe.Half.X), Y = Beyond(Y, probe.Half.Y), Z = alongZ };
        }

        var isSphere = probe.Profile == Profile.Sphere;
        var distance = Vector256.Sqrt(isSphere ? Dot(this) : (X * X) + (Y * Y));
        var radius = Vector256.Create(probe.Half.X);
        var share = (Floats.One - (radius / distance)) & Vector256.GreaterThan(distance, radius);
        return new() { X = X * share, Y = Y * share, Z = isSphere ? Z * share : alongZ };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Beyond(Floats value, float limit) =>
        value - Vector256.MinNative(Vector256.MaxNative(value, Vector256.Create(-limit)), Vector256.Create(limit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref float At(ref Floats lanes, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Floats, float>(ref lanes), lane & 7);
}
