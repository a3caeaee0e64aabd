using System.Numerics;

namespace Eaik;

/// <summary>A point or a direction, in double precision. Lengths are metres.</summary>
/// <param name="X">The x coordinate.</param>
/// <param name="Y">The y coordinate.</param>
/// <param name="Z">The z coordinate.</param>
public readonly record struct Vec3(double X, double Y, double Z)
{
    internal static Vec3 UnitX => new(1, 0, 0);

    internal static Vec3 UnitY => new(0, 1, 0);

    internal static Vec3 UnitZ => new(0, 0, 1);

    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>The vector scaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(Vec3 a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    /// <summary>Widens a single-precision vector.</summary>
    public static implicit operator Vec3(Vector3 v) => new(v.X, v.Y, v.Z);

    /// <summary>Rounds to single precision.</summary>
    public static explicit operator Vector3(Vec3 v) => new((float)v.X, (float)v.Y, (float)v.Z);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Dot(Vec3 b) => (X * b.X) + (Y * b.Y) + (Z * b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 Cross(Vec3 b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 Normalized() => this * (1 / Length);

    /// <summary>The part of this vector at right angles to a unit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vec3 Across(Vec3 unit) => this - (unit * Dot(unit));

    /// <summary>Some unit vector at right angles to this unit vector.</summary>
    internal Vec3 AnyNormal() => (Math.Abs(X) < 0.7 ? UnitX : UnitY).Across(this).Normalized();
}
