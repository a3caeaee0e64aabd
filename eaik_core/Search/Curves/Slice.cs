using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>Solutions that form curves: a redundant arm's self-motion, or a singular pose's continuum.</summary>
internal interface ICurve
{
    /// <summary>How far, in radians, its points may be from those of the chain as written.</summary>
    double Looseness { get; }

    /// <summary>Finds the points that have the free joints at their entries of <paramref name="values"/>.</summary>
    void Cut(scoped ReadOnlySpan<double> values, Slice slice);

    /// <summary>
    /// Sets the crank for a sweep of one free joint. Returns false if the curve must be cut slice by slice.
    /// </summary>
    bool TryDrive(scoped ReadOnlySpan<double> values, int joint, Crank crank);
}

/// <summary>What a slice knows of its points.</summary>
internal enum SliceKind
{
    /// <summary>The roots of a polynomial, in any order.</summary>
    Unnamed,

    /// <summary>A point per branch, with its least-squares residual, which may dip to zero at single values.</summary>
    Shortfalls,
}

/// <summary>
/// The points of a curve at one value of its parameter, whatever the limits. They are stored joint by joint.
/// </summary>
internal sealed class Slice
{
    public const int MostPoints = GeneralSixR.MaxCandidates;

    /// <summary>A point of an exact arm with a margin above this is a solution for sure.</summary>
    public const double SureMargin = 1e-5;

    /// <summary>
    /// Added to each margin, since one that is zero all along, as at a stretched elbow, must not flicker.
    /// </summary>
    public const double Rounding = 1e-12;

    /// <summary>A least-squares residual below this is rounding, or the root of it beside a fold.</summary>
    private const double NoShortfall = 1e-7;

    private readonly double[] margins = new double[MostPoints];
    private double[] columns = new double[MostPoints * 8];
    private int width;

    public int Count { get; private set; }

    public SliceKind Kind { get; private set; }

    /// <summary>
    /// Whether a point's index names its branch, so that it follows the point of that index in the slice before.
    /// </summary>
    public bool IsByBranch => Kind != SliceKind.Unnamed;

    public bool HasUnknownMargin => double.IsNaN(Vector256.Sum(Margins(0) + Margins(4)));

    public double this[int point, int joint] => columns[(joint * MostPoints) + point];

    /// <summary>
    /// Positive if the point exists, and negative by about its miss if it is a least-squares answer. NaN means nothing.
    /// </summary>
    public double MarginOf(int point) => margins[point];

    /// <summary>Those of four points, from a multiple of four on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Margins(int first) => Vector256.LoadUnsafe(ref margins[first]);

    /// <summary>One joint of four points, from a multiple of four on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Column(int joint, int first) =>
        Vector256.LoadUnsafe(ref columns[(joint * MostPoints) + first]);

    public void CopyTo(int point, Span<double> q)
    {
        for (var joint = 0; joint < q.Length; joint++)
        {
            q[joint] = this[point, joint];
        }
    }

    public void Reset(int joints, SliceKind kind)
    {
        (width, Count, Kind) = (joints, 0, kind);
        columns = columns.Length >= MostPoints * joints ? columns : new double[MostPoints * joints];
    }

    public void Add(ReadOnlySpan<double> q, double margin)
    {
        for (var joint = 0; joint < width; joint++)
        {
            columns[(joint * MostPoints) + Count] = q[joint];
        }

        margins[Count++] = margin;
    }

    /// <summary>Takes the clamped kernel's table, with the joints outside the arm at <paramref name="values"/>.</summary>
    public void FillFromMargins(in BranchTable table, in JointFrames arm, ReadOnlySpan<double> values, double looseness)
    {
        Fill(table, arm, values, SliceKind.Unnamed);
        for (var branch = 0; branch < 8; branch++)
        {
            margins[branch] = table.Margin[branch] + looseness + Rounding;
        }
    }

    /// <summary>Takes a strip of one branch, and from four on its twin's, in place of the points at one value.</summary>
    public void FillFromStrip(
        in BranchTable table,
        in JointFrames arm,
        ReadOnlySpan<double> values,
        int swept,
        Vector256<double> samples,
        Vector256<double> margin)
    {
        Fill(table, arm, values, SliceKind.Unnamed);
        for (var first = 0; first < 8; first += 4)
        {
            samples.StoreUnsafe(ref columns[(swept * MostPoints) + first]);
            margin.StoreUnsafe(ref margins[first]);
        }
    }

    /// <summary>Takes the guarded kernel's table, of which only some branches may count.</summary>
    public void FillFromShortfalls(
        in BranchTable table, in JointFrames arm, ReadOnlySpan<double> values, double looseness, int branches)
    {
        Fill(table, arm, values, arm.Block.IsQuartic() ? SliceKind.Unnamed : SliceKind.Shortfalls);
        var pinned = ((ReadOnlySpan<int>)arm.Joints)[..arm.Count].IndexOf(Arm.Pinned);
        for (var branch = 0; branch < 8; branch++)
        {
            var shortfall = table.Cost[branch] + (pinned < 0 ? 0 : Math.Abs(table.Angles[pinned][branch]));
            margins[branch] = (branches >> branch & 1) != 0 ? NoShortfall + looseness - shortfall : double.NaN;
        }
    }

    private void Fill(in BranchTable table, in JointFrames arm, ReadOnlySpan<double> values, SliceKind kind)
    {
        Reset(values.Length, kind);
        Count = 8;
        for (var joint = 0; joint < values.Length; joint++)
        {
            Vector256.Create(values[joint]).StoreUnsafe(ref columns[joint * MostPoints]);
            Vector256.Create(values[joint]).StoreUnsafe(ref columns[(joint * MostPoints) + 4]);
        }

        for (var axis = 0; axis < arm.Count; axis++)
        {
            if (arm.Joints[axis] >= 0)
            {
                Unsafe.As<double, Eight<double>>(ref columns[arm.Joints[axis] * MostPoints]) = table.Angles[axis];
            }
        }
    }
}
