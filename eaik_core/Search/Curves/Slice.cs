using Eaik.Decomposition;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>Solutions that form curves: a redundant arm's self-motion, or a singular pose's continuum.</summary>
internal interface ICurve
{
    /// <summary>How far, in radians, its points may be from those of the chain as written.</summary>
    double Looseness { get; }

    /// <summary>Finds the points that have the free joints at their entries of <paramref name="values"/>.</summary>
    void Cut(scoped ReadOnlySpan<double> values, Slice slice);
}

/// <summary>What a slice knows of its points.</summary>
internal enum SliceKind
{
    /// <summary>The roots of a polynomial, in any order.</summary>
    Unnamed,

    /// <summary>A point per branch, with a discriminant that is smooth where it is negative too.</summary>
    Margins,

    /// <summary>A point per branch, with its least-squares residual, which may dip to zero at single values.</summary>
    Shortfalls,
}

/// <summary>The points of a curve at one value of its parameter, whatever the limits.</summary>
internal sealed class Slice
{
    public const int MostPoints = GeneralSixR.MaxCandidates;

    /// <summary>A least-squares residual below this is rounding, or the root of it beside a fold.</summary>
    private const double NoShortfall = 1e-7;

    private readonly double[] margins = new double[MostPoints];
    private double[] rows = new double[MostPoints * 8];
    private int width;

    public int Count { get; private set; }

    /// <summary>Whether a point's index names its branch, so that it follows the point of that index in the slice before.</summary>
    public bool IsByBranch => Kind != SliceKind.Unnamed;

    public SliceKind Kind { get; private set; }

    public bool HasUnknownMargin => margins.AsSpan(0, Count).Contains(double.NaN);

    public Span<double> this[int point] => rows.AsSpan(point * width, width);

    /// <summary>Positive if the point exists, and negative by about its miss if it is a least-squares answer. NaN means nothing.</summary>
    public double MarginOf(int point) => margins[point];

    /// <summary>The most by which a margin in the middle one of three slices is off the mean of the outer ones.</summary>
    public static double LargestBulge(Slice first, Slice middle, Slice last)
    {
        var largest = 0.0;
        for (var branch = 0; branch < middle.Count && first.IsByBranch; branch++)
        {
            var bulge = Math.Abs(middle.margins[branch] - ((first.margins[branch] + last.margins[branch]) / 2));
            largest = bulge > largest ? bulge : largest;
        }

        return largest;
    }

    public void Reset(int joints, SliceKind kind)
    {
        (width, Count, Kind) = (joints, 0, kind);
        rows = rows.Length >= MostPoints * joints ? rows : new double[MostPoints * joints];
    }

    /// <summary>Adds a branch of a table, with the joints outside the arm at <paramref name="values"/>.</summary>
    /// <returns>How far its pinned axis is from zero.</returns>
    public double Add(in BranchTable table, int branch, in JointFrames arm, ReadOnlySpan<double> values, double margin)
    {
        var row = this[Count];
        values.CopyTo(row);
        margins[Count++] = margin;
        return table.CopyTo(branch, arm, row);
    }

    public void RemoveLast() => Count--;

    /// <summary>Takes the guarded kernel's table, of which only some branches may count.</summary>
    public void FillFromShortfalls(in BranchTable table, in JointFrames arm, ReadOnlySpan<double> values, double looseness, int branches)
    {
        Reset(values.Length, arm.Block.IsQuartic() ? SliceKind.Unnamed : SliceKind.Shortfalls);
        for (var branch = 0; branch < 8; branch++)
        {
            var shortfall = table.Cost[branch] + Add(table, branch, arm, values, 0);
            margins[branch] = (branches >> branch & 1) != 0 ? NoShortfall + looseness - shortfall : double.NaN;
        }
    }
}
