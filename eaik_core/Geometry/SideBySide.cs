namespace Eaik.Geometry;

/// <summary>Three vectors by coordinate, so that one set of lanes can turn them all at once.</summary>
[InlineArray((2 * Stride) + 8)]
internal struct SideBySide
{
    /// <summary>
    /// The distance from one coordinate to the next. The widest lanes read on into the following numbers.
    /// </summary>
    public const int Stride = 4;

    private double first;

    public void Set(int lane, in Vec3 vector) =>
        (this[lane], this[lane + Stride], this[lane + (2 * Stride)]) = (vector.X, vector.Y, vector.Z);
}
