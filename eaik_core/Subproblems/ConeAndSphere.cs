namespace Eaik.Wide;

/// <summary>Subproblem 3: the θ that puts Rz(θ) point at a distance from a centre.</summary>
internal static class ConeAndSphere
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide Solve<TMode>(in Vec3Wide point, in Vec3Wide centre, Lane squaredDistance, Lane sign, int joint, ref TMode mode)
        where TMode : struct, IMode
    {
        var rise = point.Z - centre.Z;
        return InPlane(point.Planar, centre.Planar, Simd.MultiplyAddEstimate(-rise, rise, squaredDistance), sign, joint, ref mode);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide InPlane<TMode>(in TurnWide point, in TurnWide centre, Lane squaredDistance, Lane sign, int joint, ref TMode mode)
        where TMode : struct, IMode
    {
        // The root is twice the triangle's area. Taken at the corner of the shorter side, it keeps its digits as that side vanishes.
        Lane arm = point.LengthSquared, spoke = centre.LengthSquared;
        var shorter = Simd.MinNative(spoke, squaredDistance);
        mode.Lever(Simd.MinNative(arm, shorter));
        var squaredRadius = arm * shorter;
        var corner = (arm - Simd.Abs(spoke - squaredDistance)) * 0.5;
        var root = mode.Root(Simd.MultiplyAddEstimate(-corner, corner, squaredRadius), squaredRadius);
        return mode.Align(new((arm + spoke - squaredDistance) * 0.5, root * sign), centre - point, arm * spoke, joint);
    }
}
