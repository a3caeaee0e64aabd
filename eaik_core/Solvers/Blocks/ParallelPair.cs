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

    /// <summary>Both signs for joints 2 and 3, unscaled, which takes no division. The two are mirror images.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SolveBoth(
        TurnWide target, in LinkShape link, in Vec3 point, ref RegularMode mode, ref Six<TurnWide> plus, ref Six<TurnWide> minus)
    {
        TurnWide upper = new(Simd.Create(link.Offset.X), Simd.Create(link.Offset.Y));
        TurnWide lower = new(Simd.Create(point.X), Simd.Create(point.Y));
        Lane reach = target.LengthSquared, arm = lower.LengthSquared, spoke = upper.LengthSquared;
        var area = ConeAndSphere.TwiceTheArea(arm, spoke, reach, ref mode);

        // The triangle's angles at the elbow and at the shoulder.
        Lane atElbow = (reach - (arm + spoke)) * 0.5, atShoulder = (reach + (spoke - arm)) * 0.5;
        TurnWide stretched = upper - lower, aimed = target - upper;
        plus[2] = stretched + new TurnWide(atElbow, area);
        minus[2] = stretched - new TurnWide(atElbow, area);
        plus[1] = aimed - new TurnWide(atShoulder, area);
        minus[1] = aimed + new TurnWide(atShoulder, area);
    }
}
