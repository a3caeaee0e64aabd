using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>Subproblem 3: the θ that puts Rz(θ) point at a distance from a centre.</summary>
internal static class ConeAndSphere
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide Solve<TMode>(in Vec3Wide point, in Vec3Wide centre, Lane squaredDistance, Lane sign, int joint, ref TMode mode)
        where TMode : struct, IMode
    {
        var rise = point.Z - centre.Z;
        return InPlane(point.Planar, centre.Planar, Fused.NegatedMultiplyAdd(rise, rise, squaredDistance), sign, joint, ref mode);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide InPlane<TMode>(in TurnWide point, in TurnWide centre, Lane squaredDistance, Lane sign, int joint, ref TMode mode)
        where TMode : struct, IMode
    {
        Lane arm = point.LengthSquared, spoke = centre.LengthSquared, root = TwiceTheArea(arm, spoke, squaredDistance, ref mode);
        return mode.Align(new((arm + spoke - squaredDistance) * 0.5, root * sign), centre - point, arm * spoke, joint);
    }

    /// <summary>
    /// Of a triangle with these squared sides. Taken at the corner of the shorter side, it keeps its digits as that
    /// side vanishes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lane TwiceTheArea<TMode>(Lane arm, Lane spoke, Lane squaredDistance, ref TMode mode)
        where TMode : struct, IMode
    {
        var shorter = Simd.MinNative(spoke, squaredDistance);
        mode.Lever(Simd.MinNative(arm, shorter));
        var squaredRadius = arm * shorter;
        var corner = (arm - Simd.Abs(spoke - squaredDistance)) * 0.5;
        return mode.Root(Fused.NegatedMultiplyAdd(corner, corner, squaredRadius), squaredRadius);
    }
}
