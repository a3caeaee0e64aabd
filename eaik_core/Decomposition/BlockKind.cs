namespace Eaik.Decomposition;

/// <summary>The block that an arm's solver is built around. Digits number the axes of the arm as the block sees it.</summary>
internal enum BlockKind
{
    // Three axes that place a point: a spherical wrist's centre, or a point of a short arm.
    Parallel23,
    Intersecting23,
    Parallel12,
    Intersecting12,
    Skew123,

    // Axes 2, 3 and 4 are parallel.
    Intersecting56,
    Parallel56,
    Skew56,

    // Fewer than three axes place a point.
    NoAxis,
    OneAxis,
    TwoParallel,
    TwoIntersecting,
    TwoSkew,

    General,
}

internal static class BlockKinds
{
    public static bool IsThreeParallel(this BlockKind block) => block is >= BlockKind.Intersecting56 and <= BlockKind.Skew56;

    /// <summary>Whether it solves a quartic, which all lanes must share.</summary>
    public static bool IsQuartic(this BlockKind block) => block is BlockKind.Skew123 or BlockKind.Skew56;

    public static int PlacingJoints(this BlockKind block) => block switch
    {
        BlockKind.NoAxis => 0,
        BlockKind.OneAxis => 1,
        >= BlockKind.TwoParallel and <= BlockKind.TwoSkew => 2,
        _ => 3,
    };
}
