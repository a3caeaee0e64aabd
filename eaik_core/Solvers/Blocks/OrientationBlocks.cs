using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>One to three joints turn the last frame to the target's x and z axes, given in the first one's frame.</summary>
internal static class OrientationBlocks
{
    /// <summary>The angle of the target's x axis. Nothing turns by the last joint, so the fast path leaves it unscaled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide OneAxis(in Vec3Wide x) => x.Planar;

    public static void TwoAxes<TMode>(in TargetWide target, in LinkShape link, int jointA, ref TMode mode, out TurnWide a, out TurnWide b)
        where TMode : struct, IMode
    {
        // The last joint does not move its own axis.
        a = PointAndCircle.Solve(link.NextAxis, target.Z, jointA, ref mode);
        b = OneAxis(target.X.DirectionBeyond(a, link));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ThreeAxes<TMode>(in TargetWide target, in LinkShape first, in LinkShape second, Lane sign, int jointA, ref TMode mode, out TurnWide a, out TurnWide b, out TurnWide c)
        where TMode : struct, IMode
    {
        TwoCones.Solve(target.Z, first, second.NextAxis, sign, jointA, ref mode, out a, out b);
        c = OneAxis(target.X.DirectionBeyond(a, first).DirectionBeyond(b, second));
    }

    /// <summary>Joints 4 to 6 of a wrist of right angles, unscaled, which takes no division. Returns the margin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane RightAngledWrist(in TargetWide target, Lane sign, out TurnWide q4, out TurnWide q5, out TurnWide q6)
    {
        Vec3Wide x = target.X, z = target.Z;
        var squaredSine = z.Planar.LengthSquared;
        q5 = new(-z.Z, Simd.Sqrt(squaredSine) * sign);
        q4 = z.Planar * sign;

        // Joint 6 follows from joint 4 as it was rounded, so that their errors cancel as the wrist straightens.
        var seen = q4 - x.Planar;
        q6 = new(Fused.NegatedMultiplyAdd(seen.Cos, z.Z, x.Z * sign * squaredSine), seen.Sin);
        return squaredSine;
    }
}
