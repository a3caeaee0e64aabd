using System.Numerics;

namespace Eaik;

/// <summary>A rotation as a unit quaternion, in ROS's order: x, y, z, w.</summary>
/// <param name="X">The axis's x times the sine of half the angle.</param>
/// <param name="Y">The axis's y times the sine of half the angle.</param>
/// <param name="Z">The axis's z times the sine of half the angle.</param>
/// <param name="W">The cosine of half the angle.</param>
public readonly partial record struct Quat(double X, double Y, double Z, double W)
{
    /// <summary>No rotation.</summary>
    public static Quat Identity => new(0, 0, 0, 1);

    internal Vec3 Vector => new(X, Y, Z);

    internal double LengthSquared => (X * X) + (Y * Y) + (Z * Z) + (W * W);

    /// <summary>The angle of the rotation, from 0 to π.</summary>
    internal double Angle => 2 * Math.Atan2(Vector.Length, Math.Abs(W));

    /// <summary>The rotation <paramref name="b"/>, then <paramref name="a"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quat operator *(Quat a, Quat b) => new(
        (a.W * b.X) + (a.X * b.W) + ((a.Y * b.Z) - (a.Z * b.Y)),
        (a.W * b.Y) + (a.Y * b.W) + ((a.Z * b.X) - (a.X * b.Z)),
        (a.W * b.Z) + (a.Z * b.W) + ((a.X * b.Y) - (a.Y * b.X)),
        (a.W * b.W) - (a.X * b.X) - ((a.Y * b.Y) + (a.Z * b.Z)));

    /// <summary>The vector rotated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(Quat q, Vec3 v)
    {
        // v + w t + u × t with t = 2 u × v, written out so that it inlines whole.
        double x = 2 * ((q.Y * v.Z) - (q.Z * v.Y)), y = 2 * ((q.Z * v.X) - (q.X * v.Z)), z = 2 * ((q.X * v.Y) - (q.Y * v.X));
        return new(v.X + ((q.W * x) + ((q.Y * z) - (q.Z * y))), v.Y + ((q.W * y) + ((q.Z * x) - (q.X * z))), v.Z + ((q.W * z) + ((q.X * y) - (q.Y * x))));
    }

    /// <summary>Widens a single-precision quaternion.</summary>
    public static implicit operator Quat(Quaternion q) => new Quat(q.X, q.Y, q.Z, q.W).Normalized();

    /// <summary>Rounds to single precision.</summary>
    public static explicit operator Quaternion(Quat q) => new((float)q.X, (float)q.Y, (float)q.Z, (float)q.W);

    /// <summary>URDF's convention, in radians: about the fixed x axis, then y, then z.</summary>
    public static Quat FromRollPitchYaw(double roll, double pitch, double yaw) =>
        FromAxisAngle(Vec3.UnitZ, yaw) * (FromAxisAngle(Vec3.UnitY, pitch) * FromAxisAngle(Vec3.UnitX, roll));

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z}, {W})");

    internal static Quat FromAxisAngle(Vec3 unitAxis, double angle)
    {
        var (sin, cos) = Math.SinCos(angle / 2);
        return new(unitAxis.X * sin, unitAxis.Y * sin, unitAxis.Z * sin, cos);
    }

    /// <summary>The rotation whose matrix has these orthonormal columns.</summary>
    internal static Quat FromColumns(Vec3 x, Vec3 y, Vec3 z)
    {
        // Each form is the quaternion times four times one component; the largest component loses no digits.
        var scaled = z.Z < 0
            ? x.X > y.Y
                ? new Quat(1 + x.X - y.Y - z.Z, x.Y + y.X, z.X + x.Z, y.Z - z.Y)
                : new Quat(x.Y + y.X, 1 - x.X + y.Y - z.Z, y.Z + z.Y, z.X - x.Z)
            : x.X < -y.Y
                ? new Quat(z.X + x.Z, y.Z + z.Y, 1 - x.X - y.Y + z.Z, x.Y - y.X)
                : new Quat(y.Z - z.Y, z.X - x.Z, x.Y - y.X, 1 + x.X + y.Y + z.Z);
        return scaled.Normalized();
    }

    internal Quat Inverse() => new(-X, -Y, -Z, W);

    internal Quat Normalized()
    {
        var scale = 1 / Math.Sqrt(LengthSquared);
        return new(X * scale, Y * scale, Z * scale, W * scale);
    }

    /// <summary>The axis times the angle, the short way round.</summary>
    internal Vec3 ToRotationVector()
    {
        // Most residuals are small enough for the arc sine's series, which is exact to rounding there.
        var squared = Vector.Dot(Vector);
        var scale = squared < 1e-5
            ? 2 + (squared * ((1.0 / 3) + (squared * 0.15)))
            : 2 * Math.Atan2(Math.Sqrt(squared), Math.Abs(W)) / Math.Sqrt(squared);
        return Vector * (W < 0 ? -scale : scale);
    }
}
