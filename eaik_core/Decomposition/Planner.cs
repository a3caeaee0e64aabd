using Eaik.Geometry;

namespace Eaik.Decomposition;

/// <summary>The table from the relations among an arm's axes to the block that solves it.</summary>
internal ref struct Planner
{
    private const double SlightMiss = 1e-4;
    private const double SoundSkewness = 3e-4;

    private readonly double size;
    private readonly Six<AxisPair> pairs;
    private Placement best = Placement.None;
    private bool isReversed;
    private int shift;

    private Planner(in Arm arm, int axes)
    {
        size = arm.Size;
        for (var i = 0; i + 1 < axes; i++)
        {
            pairs[i] = new(arm.Axes[i], arm.Axes[i + 1], size);
        }
    }

    /// <summary>The best block for six axes and a full pose.</summary>
    public static Placement ForPose(in Arm arm)
    {
        Planner planner = new(arm, 6) { best = new(BlockKind.General, Placement.GeneralCost) };
        for (var start = 3; start >= 0; start--)
        {
            AxisPair first = planner.pairs[start], second = planner.pairs[start + 1];
            if (Math.Max(first.Gap, second.Gap) <= Placement.LargestMiss)
            {
                var centre = AxisPair.Centre(arm.Axes[start], arm.Axes[start + 1], arm.Axes[start + 2]);
                var miss = Math.Max(arm.Axes[start].DistanceTo(centre), arm.Axes[start + 2].DistanceTo(centre)) / arm.Size;
                planner.Spherical(false, start, miss);
                planner.Spherical(true, 3 - start, miss);
            }

            if (Math.Max(first.Sine, second.Sine) is <= Placement.LargestMiss and var tilt)
            {
                planner.ThreeParallel(false, start, tilt);
                planner.ThreeParallel(true, 3 - start, tilt);
            }
        }

        return planner.best;
    }

    /// <summary>The best block for the first axes of an arm, at most three, to place a point.</summary>
    public static Placement ForPoint(in Arm arm, int axes)
    {
        if (axes < 2)
        {
            return new(axes == 0 ? BlockKind.NoAxis : BlockKind.OneAxis, 0);
        }

        Planner planner = new(arm, axes) { best = new(axes == 2 ? BlockKind.TwoSkew : BlockKind.Skew123, Placement.GeneralCost) };
        if (axes == 3)
        {
            planner.Position(0);
        }
        else
        {
            planner.Consider(BlockKind.TwoParallel, planner.pairs[0].Sine);
            planner.Consider(BlockKind.TwoIntersecting, planner.pairs[0].Gap);
            planner.ConsiderSkew(BlockKind.TwoSkew, planner.pairs[0], 0);
        }

        return planner.best;
    }

    /// <summary>The pair after an axis of the arm as reversed and shifted.</summary>
    private readonly AxisPair Pair(int axis) => ((axis + shift) % 6) switch
    {
        5 => AxisPair.Unknown,
        var link => pairs[isReversed ? 4 - link : link],
    };

    private void Spherical(bool reversed, int start, double miss)
    {
        (isReversed, shift) = (reversed, (start + 3) % 6);
        Position(miss);
    }

    private void Position(double miss)
    {
        AxisPair first = Pair(0), second = Pair(1);
        Consider(BlockKind.Parallel23, Math.Max(miss, second.Sine));
        Consider(BlockKind.Intersecting12, Math.Max(miss, first.Gap));
        Consider(BlockKind.Intersecting23, Math.Max(miss, second.Gap));
        Consider(BlockKind.Parallel12, Math.Max(miss, first.Sine));
        ConsiderSkew(BlockKind.Skew123, second, miss);
    }

    private void ThreeParallel(bool reversed, int start, double miss)
    {
        (isReversed, shift) = (reversed, (start + 5) % 6);
        var outer = Pair(4);
        Consider(BlockKind.Intersecting56, Math.Max(miss, outer.Gap));
        Consider(BlockKind.Parallel56, Math.Max(miss, outer.Sine));
        if (double.IsFinite(Pair(3).Sine))
        {
            ConsiderSkew(BlockKind.Skew56, outer, miss);
        }
    }

    private void Consider(BlockKind block, double miss)
    {
        if (Placement.IsNegligible(miss, size))
        {
            Keep(block, (shift == 0 ? 0 : Placement.ShiftedCost) + (isReversed ? 0.1 : 0), miss);
        }
        else if (shift == 0 && miss <= Placement.LargestMiss)
        {
            // Refinement gives each lane a target of its own, which a shifted arm or a quartic cannot take.
            Keep(block, (miss < SlightMiss ? Placement.SlightlyInexactCost : Placement.InexactCost) + miss, miss);
        }
    }

    private void ConsiderSkew(BlockKind block, in AxisPair pair, double miss)
    {
        if (pair.Skewness > SoundSkewness && Placement.IsNegligible(miss, size))
        {
            Keep(block, Placement.QuarticCost + (shift == 0 ? 0 : Placement.ShiftedCost) + (isReversed ? 0.1 : 0), miss);
        }
    }

    private void Keep(BlockKind block, double cost, double miss) => best = cost < best.Cost ? new(block, cost, miss, isReversed, shift) : best;
}
