using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>Subproblem 5: three axes in any relation carry a point to a target. Every lane must have the same target.</summary>
internal static class ThreeCones
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Solve<TMode>(in Vec3Wide target, in LinkShape first, in LinkShape second, in Vec3Wide point, in SignsWide signs, ref TMode mode, out TurnWide q1, out TurnWide q2, out TurnWide q3)
        where TMode : struct, IMode
    {
        // Turning about axis 2 keeps a point's height along it and its distance from frame 2's origin.
        Vec3Wide offset1 = first.Offset, offset2 = second.Offset, axis2 = first.NextAxis;
        EquationPair fromTarget = new(HarmonicWide.Height(target, axis2) + -axis2.Dot(offset1), HarmonicWide.HalfSquaredDistance(target, offset1), 0);
        EquationPair fromPoint = new(HarmonicWide.Height(second.OwnAxis, point) + offset2.Z, HarmonicWide.HalfSquaredDistance(-offset2.Untwisted(second), point), 2);
        FourCones.Solve(fromTarget, fromPoint, signs, ref mode, out q1, out q3);
        q2 = PointAndCircle.Solve(point.PointBefore(q3, second), target.PointBeyond(q1, first), 1, ref mode);
    }
}
