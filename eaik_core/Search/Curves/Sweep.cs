using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// Cuts a curve into slices, and finds a start beside each place where it comes nearest the seed inside the limits.
/// It cuts again between two slices wherever a chord is too long to trust or a margin may cross zero unseen.
/// </summary>
internal sealed class Sweep
{
    /// <summary>
    /// Halvings of the space between two slices. A loop of solutions that is narrower still is all but a point.
    /// </summary>
    private const int MostHalvings = 14;

    /// <summary>A polynomial's slices are dear, and have no margins to end the halving early.</summary>
    private const int MostHalvingsUnnamed = 2;

    /// <summary>Bounds the work where a whole stretch of the curve is singular.</summary>
    private const int MostCutsPerChord = 96;

    /// <summary>How sharply a margin may curve, per squared radian, until three slices have shown it.</summary>
    private const double MarginCurvature = 3;

    /// <summary>How fast the root of a margin may change beside a fold, per radian.</summary>
    private const double SteepestRoot = 200;

    /// <summary>
    /// Slices that wait for those before them, the nearest last, each with the curvature to allow for on the way to it.
    /// </summary>
    private readonly (Slice Slice, double At, double Curvature, int Halvings)[] pending =
        new (Slice, double, double, int)[MostHalvings + 1];
    private readonly Joiner joiner;
    private Slice last = new();

    public Sweep(Request request)
    {
        joiner = new(request, Starts);
        for (var depth = 0; depth < pending.Length; depth++)
        {
            pending[depth].Slice = new();
        }
    }

    public Starts Starts { get; } = new();

    /// <summary>Forgets the starts, and returns the distance from the seed within which the next sweep must look.</summary>
    /// <param name="curve">The curve.</param>
    /// <param name="values">The free joints' values at which a solution may lower the bound at once.</param>
    /// <param name="bound">Starts that cannot be nearer the seed than this are passed over.</param>
    /// <param name="looseness">How far the solutions that are sought may be from the curve.</param>
    /// <param name="tightens">
    /// Whether only the nearest solution is wanted, and the curve's points are solutions as they are.
    /// </param>
    public double Begin<TCurve>(
        in TCurve curve, scoped ReadOnlySpan<double> values, double bound, double looseness, bool tightens)
        where TCurve : struct, ICurve, allows ref struct
    {
        joiner.Begin(bound, looseness, tightens);
        if (tightens && bound > 1)
        {
            curve.Cut(values, last);
            joiner.Probe(last);
        }

        return joiner.Bound;
    }

    /// <summary>
    /// Finds the starts as one joint goes through a range. Returns whether the margins and chords leave no doubt.
    /// </summary>
    /// <param name="curve">The curve.</param>
    /// <param name="values">The values of the other free joints.</param>
    /// <param name="course">The joint and its range.</param>
    public bool Run<TCurve>(in TCurve curve, Span<double> values, SweepCourse course)
        where TCurve : struct, ICurve, allows ref struct
    {
        var at = values[course.Joint] = course.Lower;
        curve.Cut(values, last);
        var isSure = true;
        for (var chord = 1; chord <= course.Chords; chord++)
        {
            values[course.Joint] = double.Lerp(course.Lower, course.Upper, (double)chord / course.Chords);
            curve.Cut(values, pending[0].Slice);
            pending[0] = (pending[0].Slice, values[course.Joint], MarginCurvature, 0);
            for (int depth = 0, cuts = 0; depth >= 0;)
            {
                ref var next = ref pending[depth];
                var width = (next.At - at) * course.RadiansPerUnit;
                var isClear = joiner.Measure(
                    last, next.Slice, new(Math.Sqrt(next.Curvature / 2) * width, SteepestRoot * width));
                if (isClear || width == 0 || cuts++ >= MostCutsPerChord
                    || next.Halvings == (last.IsByBranch ? MostHalvings : MostHalvingsUnnamed))
                {
                    isSure &= isClear && last.IsByBranch && !last.HasUnknownMargin;
                    joiner.Commit(last, next.Slice);
                    (last, next.Slice, at) = (next.Slice, last, next.At);
                    depth--;
                    continue;
                }

                var middle = pending[++depth].Slice;
                values[course.Joint] = (at + next.At) / 2;
                curve.Cut(values, middle);
                next.Curvature = Math.Min(
                    next.Curvature, 32 * Slice.LargestBulge(last, middle, next.Slice) / (width * width));
                pending[depth] = (middle, values[course.Joint], next.Curvature, ++next.Halvings);
            }
        }

        joiner.End(last);
        return isSure;
    }
}

/// <summary>The values that a sweep gives a joint.</summary>
/// <param name="Joint">The joint.</param>
/// <param name="Lower">The first value.</param>
/// <param name="Upper">The last.</param>
/// <param name="RadiansPerUnit">One, or for a prismatic joint about how far a metre turns the others.</param>
/// <param name="Chords">The even steps between them.</param>
internal readonly record struct SweepCourse(int Joint, double Lower, double Upper, double RadiansPerUnit, int Chords);
