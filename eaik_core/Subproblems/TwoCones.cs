using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>Subproblem 2: Rz(θa) Rx(twist) Rz(θb) point = target, for two axes through the origin. Joint b is the one after joint a.</summary>
internal static class TwoCones
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Solve<TMode>(in Vec3Wide target, in LinkShape link, in Vec3Wide point, Lane sign, int jointA, ref TMode mode, out TurnWide a, out TurnWide b)
        where TMode : struct, IMode
    {
        // Where the cones meet, the heights along both axes are known, and they fix y in the frame of either.
        var cos = Simd.Create(link.Cos);
        var yA = Fused.MultiplySubtract(cos, target.Z, point.Z) * link.InverseSin;
        var yB = Fused.NegatedMultiplyAdd(cos, point.Z, target.Z) * link.InverseSin;

        // Either circle gives x. The smaller keeps its digits as it shrinks to a point, where an arc cosine would lose half.
        Lane radiusA = target.Planar.LengthSquared, radiusB = point.Planar.LengthSquared;
        var y = Simd.ConditionalSelect(Simd.LessThan(radiusA, radiusB), yA, yB);
        var smaller = Simd.MinNative(radiusA, radiusB);
        mode.Lever(smaller);
        var x = mode.Root(Fused.NegatedMultiplyAdd(y, y, smaller), smaller) * sign;
        mode.Miss(Simd.Abs(Simd.Sqrt(target.Dot(target)) - Simd.Sqrt(point.Dot(point))));
        a = mode.Align(new(x, yA), target.Planar, radiusA, jointA);
        b = mode.Align(point.Planar, new(x, yB), radiusB, jointA + 1);
    }
}
