using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>A rotation per lane, from a quaternion of any length but zero.</summary>
internal readonly struct QuatWide
{
    private readonly Vec3Wide vector;
    private readonly Lane w;

    /// <summary>Two over the squared length. It is used last, so that nothing else waits for the division.</summary>
    private readonly Lane factor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QuatWide(Lane x, Lane y, Lane z, Lane w, bool isInverted)
    {
        factor = Simd.Create(2.0) / (new TurnWide(x, y).LengthSquared + new TurnWide(z, w).LengthSquared);
        vector = new(x, y, z);
        this.w = isInverted ? -w : w;
    }

    /// <summary>
    /// Adds to <paramref name="start"/> the way that the rotation moves the tip of <paramref name="lever"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3Wide Swing(in Vec3Wide start, in Vec3Wide lever) =>
        start.Plus(vector.Cross(vector.Cross(lever).Plus(lever, w)), factor);
}
