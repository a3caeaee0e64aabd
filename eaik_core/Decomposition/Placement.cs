namespace Eaik.Decomposition;

/// <summary>A block, and where on an arm it applies.</summary>
/// <param name="Block">The block.</param>
/// <param name="Cost">Lower is faster and surer; the constants here order the kinds.</param>
/// <param name="Miss">How far the arm is from the block's geometry, in radians or in arm sizes.</param>
/// <param name="IsReversed">Whether it applies to the arm as seen from the tip.</param>
/// <param name="Shift">The axis before which the loop of arm and target is cut, after any reversal.</param>
internal readonly record struct Placement(BlockKind Block, double Cost, double Miss = 0, bool IsReversed = false, int Shift = 0)
{
    public const double ShiftedCost = 1;
    public const double SlightlyInexactCost = 2;
    public const double QuarticCost = 3;
    public const double InexactCost = 4.5;
    public const double GeneralCost = 6;

    /// <summary>The largest miss that Newton's method is trusted to make up for.</summary>
    public const double LargestMiss = 1.5e-2;

    /// <summary>The largest miss, in metres and radians, that needs no refinement to stay well inside the promised 1e-9.</summary>
    private const double NegligibleMiss = 2e-11;

    public static Placement None => new(BlockKind.General, double.PositiveInfinity);

    public static bool IsNegligible(double miss, double size) => miss * Math.Max(1, size) <= NegligibleMiss;
}
