using System.Numerics;

namespace Eaik.Collision;

/// <summary>How much of its box a body can fill.</summary>
internal enum Profile
{
    Box,

    /// <summary>The cylinder along the box's z.</summary>
    Cylinder,

    Sphere,
}

/// <summary>An oriented box around something, in single precision. The fourth number of each vector is zero.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Box(Vector4 center, Vector4 x, Vector4 y, Vector4 z, Vector4 half, Profile profile = Profile.Box)
{
    /// <summary>
    /// What rounding can hide in fitting, moving and testing a box, per metre of the coordinates involved. Those steps
    /// round about thirty times by 6e-8. Tests add it to their margin, so that boxes found apart are apart.
    /// </summary>
    public const float Rounding = 8e-6f;

    public readonly Vector4 Center = center;
    public readonly Vector4 X = x;
    public readonly Vector4 Y = y;
    public readonly Vector4 Z = z;

    /// <summary>Half of each edge.</summary>
    public readonly Vector4 Half = half;

    public readonly Profile Profile = profile;

    /// <summary>An eighth of the surface.</summary>
    public float Area => (Half.X * Half.Y) + (Half.Y * Half.Z) + (Half.Z * Half.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Round(Vec3 v) => new((float)v.X, (float)v.Y, (float)v.Z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 Widen(in Vector4 v) => new(v.X, v.Y, v.Z);

    public static Box Aligned(Vector4 center, Vector4 half, Profile profile = Profile.Box) =>
        new(center, Vector4.UnitX, Vector4.UnitY, Vector4.UnitZ, half, profile);

    /// <summary>The same box in the frame that <paramref name="frame"/> is given in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box In(in RoundedTransform frame) =>
        new(frame.Move(Center), frame.Turn(X), frame.Turn(Y), frame.Turn(Z), Half, Profile);

    /// <summary>Where it ends along a unit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float EndAlong(in Vector4 direction)
    {
        var along = new Vector4(Vector4.Dot(X, direction), Vector4.Dot(Y, direction), Vector4.Dot(Z, direction), 0);
        return Vector4.Dot(Center, direction) + Vector4.Dot(Vector4.Abs(along), Half);
    }

    /// <summary>False only if a corner is surely more than the margin outside another box.</summary>
    public bool MayBeIn(in Box outer, float margin)
    {
        var axes = new RoundedTransform(outer.X, outer.Y, outer.Z, default).TurnBack();
        var reach = Vector4.Abs(axes.Turn(Center - outer.Center))
            + (Vector4.Abs(axes.Turn(X)) * Half.X)
            + (Vector4.Abs(axes.Turn(Y)) * Half.Y)
            + (Vector4.Abs(axes.Turn(Z)) * Half.Z);
        return !Vector4.GreaterThanAny(reach, outer.Half + new Vector4(margin));
    }

    public void WriteCorners(Span<Vector4> corners)
    {
        var (alongX, alongY, alongZ) = (X * Half.X, Y * Half.Y, Z * Half.Z);
        for (var i = 0; i < 8; i++)
        {
            corners[i] = Center
                + ((i & 1) == 0 ? alongX : -alongX)
                + ((i & 2) == 0 ? alongY : -alongY)
                + ((i & 4) == 0 ? alongZ : -alongZ);
        }
    }
}
