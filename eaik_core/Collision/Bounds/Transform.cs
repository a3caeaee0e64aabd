using System.Numerics;
using Eaik.Geometry;
using Column = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Collision;

/// <summary>A pose as four columns, each in one register, so that two compose in twelve multiplications.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Transform(Column x, Column y, Column z, Column origin)
{
    public readonly Column X = x;
    public readonly Column Y = y;
    public readonly Column Z = z;
    public readonly Column Origin = origin;

    public static Transform Identity
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(
            Vector256.Create(1.0, 0, 0, 0), Vector256.Create(0, 1.0, 0, 0), Vector256.Create(0, 0, 1.0, 0), Column.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Transform operator *(in Transform a, in Transform b) =>
        new(a.Turn(b.X), a.Turn(b.Y), a.Turn(b.Z), a.Turn(b.Origin) + a.Origin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(in Transform a, in Vec3 point) =>
        ToVec3((a.X * point.X) + (a.Y * point.Y) + ((a.Z * point.Z) + a.Origin));

    public static Transform From(in Pose pose) => From(Frame.From(pose));

    public static Transform From(in Frame frame) =>
        new(Widen(frame.X), Widen(frame.Y), Widen(frame.Z), Widen(frame.Origin));

    /// <summary>Some frame at this origin whose z is this unit vector.</summary>
    public static Transform Along(Vec3 z, Vec3 origin = default)
    {
        var x = z.AnyNormal();
        return From(new Frame(x, z.Cross(x), z, origin));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 ToVec3(Column column) => new(column[0], column[1], column[2]);

    public Vec3 Turn(in Vec3 direction) => ToVec3(Turn(Widen(direction)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Transform Inverse()
    {
        var row0 = Vector256.Create(X[0], Y[0], Z[0], 0);
        var row1 = Vector256.Create(X[1], Y[1], Z[1], 0);
        var row2 = Vector256.Create(X[2], Y[2], Z[2], 0);
        return new(row0, row1, row2, -((row0 * Origin[0]) + (row1 * Origin[1]) + (row2 * Origin[2])));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RoundedTransform Rounded()
    {
        var (xy, zo) = (Vector256.Narrow(X, Y), Vector256.Narrow(Z, Origin));
        return new(
            xy.GetLower().AsVector4(), xy.GetUpper().AsVector4(), zo.GetLower().AsVector4(), zo.GetUpper().AsVector4());
    }

    private static Column Widen(Vec3 v) => Vector256.Create(v.X, v.Y, v.Z, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Column Turn(in Column v) => Vector256.MultiplyAddEstimate(
        Z, Vector256.Create(v[2]), Vector256.MultiplyAddEstimate(Y, Vector256.Create(v[1]), X * v[0]));
}

/// <summary>A <see cref="Transform"/> in single precision, for bounds alone.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct RoundedTransform(Vector4 x, Vector4 y, Vector4 z, Vector4 origin)
{
    public readonly Vector4 X = x;
    public readonly Vector4 Y = y;
    public readonly Vector4 Z = z;
    public readonly Vector4 Origin = origin;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 Turn(in Vector4 v) =>
        Vector4.MultiplyAddEstimate(Z, new(v.Z), Vector4.MultiplyAddEstimate(Y, new(v.Y), X * v.X));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 Move(in Vector4 point) => Turn(point) + Origin;

    /// <summary>The opposite rotation, with no shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RoundedTransform TurnBack() =>
        new(new(X.X, Y.X, Z.X, 0), new(X.Y, Y.Y, Z.Y, 0), new(X.Z, Y.Z, Z.Z, 0), default);
}
