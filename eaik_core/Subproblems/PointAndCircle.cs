namespace Eaik.Wide;

/// <summary>Subproblem 1: the θ that brings Rz(θ) from nearest to a point.</summary>
internal static class PointAndCircle
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide Solve<TMode>(in Vec3Wide from, in Vec3Wide to, int joint, ref TMode mode)
        where TMode : struct, IMode
    {
        Lane fromSquared = from.Planar.LengthSquared, toSquared = to.Planar.LengthSquared;
        Lane fromRadius = Simd.Sqrt(fromSquared), toRadius = Simd.Sqrt(toSquared);

        // Where the radii agree but for rounding, their product is the mean of their squares.
        var lengths = TMode.SkipsMisses ? (fromSquared + toSquared) * 0.5 : fromRadius * toRadius;
        mode.Lever(lengths);
        mode.Note(lengths);
        mode.Miss(Simd.MaxNative(Simd.Abs(fromRadius - toRadius), Simd.Abs(from.Z - to.Z)));
        return mode.Align(from.Planar, to.Planar, lengths, joint);
    }
}
