using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// Cuts a curve into slices, and finds a start beside each place where it comes nearest the seed inside the limits.
/// It cuts again between two slices wherever a chord is too long to trust. <see cref="LaneSweep"/> is faster, and can
/// show that it has missed nothing, but needs margins.
/// </summary>
internal sealed class Sweep
{
    private const int MostHalvings = 14;

    /// <summary>A polynomial's slices are dear, and have no names to tell a fold from a long chord.</summary>
    private const int MostHalvingsUnnamed = 2;

    /// <summary>Bounds the work where a whole stretch of the curve is singular.</summary>
    private const int MostCutsPerChord = 96;

    /// <summary>Slices that wait for those before them, the nearest last.</summary>
    private readonly (Slice Slice, double At, int Halvings)[] pending = new (Slice, double, int)[MostHalvings + 1];
    private readonly Joiner joiner;
    private Slice last = new();

    public Sweep(Request request, Starts starts)
    {
        joiner = new(request, starts);
        for (var depth = 0; depth < pending.Length; depth++)
        {
            pending[depth].Slice = new();
        }
    }

    /// <summary>Lowers the starts' bound by the solutions at some values of the free joints.</summary>
    public void Probe<TCurve>(in TCurve curve, scoped ReadOnlySpan<double> values)
        where TCurve : struct, ICurve, allows ref struct
    {
        curve.Cut(values, last);
        joiner.Probe(last);
    }

    /// <summary>Finds the starts as one joint goes through a range. Returns whether the chords leave no doubt.</summary>
    /// <param name="curve">The curve.</param>
    /// <param name="values">The values of the other free joints.</param>
    /// <param name="course">The joint and its range.</param>
    public bool Run<TCurve>(in TCurve curve, Span<double> values, SweepCourse course)
        where TCurve : struct, ICurve, allows ref struct
    {
        var at = values[course.Joint] = course.Lower;
        joiner.Begin();
        curve.Cut(values, last);
        var isSure = true;
        for (var chord = 1; chord <= course.Chords; chord++)
        {
            values[course.Joint] = double.Lerp(course.Lower, course.Upper, (double)chord / course.Chords);
            curve.Cut(values, pending[0].Slice);
            pending[0] = (pending[0].Slice, values[course.Joint], 0);
            for (int depth = 0, cuts = 0; depth >= 0;)
            {
                ref var next = ref pending[depth];
                var isClear = joiner.Measure(last, next.Slice);
                if (isClear || next.At == at || cuts++ >= MostCutsPerChord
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
                pending[depth] = (middle, values[course.Joint], ++next.Halvings);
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
