using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>A point and a direction per lane. The parts across z are complex numbers, so that a joint's turn is one product.</summary>
internal struct AxisWide
{
    public ComplexWide Point;
    public Lane PointZ;
    public ComplexWide Direction;
    public Lane DirectionZ;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AxisWide(Vec3 point, Vec3 direction)
    {
        Point = ComplexWide.Broadcast(point.X, point.Y);
        PointZ = Simd.Create(point.Z);
        Direction = ComplexWide.Broadcast(direction.X, direction.Y);
        DirectionZ = Simd.Create(direction.Z);
    }

    /// <summary>Turns about z, then moves into the frame that the link is given in.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Carry(in ComplexWide turn, in LoopLink link)
    {
        Rotate(link, Point * turn, PointZ, out Point, out PointZ);
        Point += ComplexWide.Broadcast(link.Origin.X, link.Origin.Y);
        PointZ += Simd.Create(link.Origin.Z);
        Rotate(link, Direction * turn, DirectionZ, out Direction, out DirectionZ);
    }

    /// <summary>
    /// Raghavan and Roth's fourteen functions of the point p and direction l, which stay linear in each joint's cosine and sine:
    /// p·p, p·l and the z parts of p, l, p × l and (p·p) l - 2 (p·l) p, then the x and y parts of those four vectors.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly unsafe void WriteFunctions(Lane* functions)
    {
        var pp = Simd.MultiplyAddEstimate(PointZ, PointZ, Point.LengthSquared);
        var pl = (Point.Re * Direction.Re) + (Point.Im * Direction.Im) + (PointZ * DirectionZ);
        functions[0] = pp;
        functions[1] = pl;
        functions[2] = PointZ;
        functions[3] = DirectionZ;
        functions[4] = (Point.Re * Direction.Im) - (Point.Im * Direction.Re);
        functions[5] = (pp * DirectionZ) - ((pl + pl) * PointZ);
        var planar = (ComplexWide*)(functions + Elimination.Axial);
        planar[0] = Point;
        planar[1] = Direction;
        planar[2] = new((Point.Im * DirectionZ) - (PointZ * Direction.Im), (PointZ * Direction.Re) - (Point.Re * DirectionZ));
        planar[3] = (Direction * pp) - (Point * (pl + pl));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Rotate(in LoopLink link, ComplexWide across, Lane z, out ComplexWide newAcross, out Lane newZ)
    {
        newAcross = new(Mix(across, z, link.X.X, link.Y.X, link.Z.X), Mix(across, z, link.X.Y, link.Y.Y, link.Z.Y));
        newZ = Mix(across, z, link.X.Z, link.Y.Z, link.Z.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane Mix(ComplexWide across, Lane z, double a, double b, double c) =>
        Simd.MultiplyAddEstimate(across.Re, Simd.Create(a), Simd.MultiplyAddEstimate(across.Im, Simd.Create(b), z * c));
}
