using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>Subproblem 4: the θ at which a turning point has a given height.</summary>
internal static class ConeAndPlane
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TurnWide Solve<TMode>(in HarmonicWide height, Lane wanted, Lane sign, int joint, ref TMode mode)
        where TMode : struct, IMode
    {
        // Turned back by θ, the vector (A, B) has the wanted height as its x.
        TurnWide slope = new(height.A, height.B);
        Lane x = wanted - height.C, squaredRadius = slope.LengthSquared;
        mode.Lever(squaredRadius);
        var y = mode.Root(Fused.NegatedMultiplyAdd(x, x, squaredRadius), squaredRadius);
        return mode.Align(new(x, y * sign), slope, squaredRadius, joint);
    }
}
