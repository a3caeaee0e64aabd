using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>Two parallel axes carry a point to a target in their plane: subproblem 3, then 1.</summary>
internal static class ParallelPair
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Solve<TMode>(in TurnWide target, in LinkShape link, in Vec3Wide point, Lane sign, int jointA, ref TMode mode, out TurnWide a, out TurnWide b)
        where TMode : struct, IMode
    {
        // Turning about axis a keeps the point's distance from it.
        Vec3Wide offset = link.Offset;
        var reach = target.LengthSquared;
        b = ConeAndSphere.InPlane(point.Planar, (-offset).Planar, reach, sign, jointA + 1, ref mode);
        a = mode.Align((point.Turned(b) + offset).Planar, target, reach, jointA);
    }
}
