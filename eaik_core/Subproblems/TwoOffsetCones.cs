using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>Subproblem 2E: Rz(θa) (offset + Rx(twist) Rz(θb) point) = target, for two skew axes. It has one solution.</summary>
internal static class TwoOffsetCones
{
    public static void Solve<TMode>(in Vec3Wide target, in LinkShape link, in Vec3Wide point, int jointA, ref TMode mode, out TurnWide a, out TurnWide b)
        where TMode : struct, IMode
    {
        // Turning about axis a keeps the target's height, which fixes the turned point's y, and its length, which fixes x.
        Vec3Wide offset = link.Offset;
        var seenFromB = offset.Untwisted(link);
        var y = (target.Z - offset.Z - (point.Z * link.Cos)) * link.InverseSin;
        var along = (target.Dot(target) - offset.Dot(offset) - point.Dot(point)) * 0.5;
        var x = (along - (seenFromB.Y * y) - (seenFromB.Z * point.Z)) / seenFromB.X;
        b = PointAndCircle.Solve(point, new(x, y, point.Z), jointA + 1, ref mode);
        a = PointAndCircle.Solve(point.PointBefore(b, link), target, jointA, ref mode);
    }
}
