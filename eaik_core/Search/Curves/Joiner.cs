using Eaik.Selection;

namespace Eaik.Search;

/// <summary>Joins the points of one slice to those of the next by chords, and turns the chords into starts.</summary>
[SkipLocalsInit]
internal sealed class Joiner(Request request, Starts starts)
{
    /// <summary>Points of unnamed branches that are farther apart than this are not neighbours.</summary>
    private const double LongestMatch = 1.5;

    /// <summary>
    /// A residual is worth a start where it stops falling, by more than rounding, and is below the second of these.
    /// </summary>
    private const double LeastDip = 1e-9, DeepestDip = 1;

    private readonly Chords chords = new(request), points = new(request);
    private readonly Slice matched = new();

    /// <summary>A bit per point: what the last measurement found, and what the last committed one left.</summary>
    private int linked, loneBefore, loneAfter, nextRising, rising;

    public void Begin() => rising = ~0;

    /// <summary>Lowers the bound by a slice that is not part of the sweep.</summary>
    public void Probe(Slice slice)
    {
        chords.Measure(slice, slice, 0, 0);
        Tighten(slice.Count);
    }

    /// <summary>
    /// Finds the chords that matter between two slices. Returns false if a slice between them could show more.
    /// </summary>
    public bool Measure(Slice before, Slice after)
    {
        linked = loneBefore = loneAfter = nextRising = 0;
        return before.IsByBranch && after.IsByBranch ? MeasureByBranch(before, after) : MeasureByNearness(before, after);
    }

    /// <summary>Turns what was measured last into starts.</summary>
    public void Commit(Slice before, Slice after)
    {
        for (var rest = linked; rest != 0; rest &= rest - 1)
        {
            starts.Link(chords, int.TrailingZeroCount(rest));
        }

        AddLone(before, loneBefore);
        AddLone(after, loneAfter);
        rising = nextRising;
    }

    /// <summary>Adds the starts of the residuals that were still falling at the last slice.</summary>
    public void End(Slice last)
    {
        var dips = 0;
        for (var branch = 0; branch < last.Count && last.Kind == SliceKind.Shortfalls; branch++)
        {
            dips |= IsDip(branch, last.MarginOf(branch)) ? 1 << branch : 0;
        }

        AddLone(last, dips);
    }

    private bool IsDip(int branch, double margin) => (rising >> branch & 1) != 0 && margin is > -DeepestDip and <= 0;

    private void Tighten(int count)
    {
        for (var chord = 0; chord < count; chord++)
        {
            starts.Tighten(chords, chord);
        }
    }

    private bool MeasureByBranch(Slice before, Slice after)
    {
        chords.Measure(before, after, Chords.Bend, starts.Looseness);
        Tighten(before.Count);
        var isClear = true;
        for (var branch = 0; branch < before.Count; branch++)
        {
            double first = before.MarginOf(branch), second = after.MarginOf(branch);
            if (double.IsNaN(first + second))
            {
                loneBefore |= first > 0 ? 1 << branch : 0;
                loneAfter |= second > 0 ? 1 << branch : 0;
            }
            else if (first > 0 || second > 0)
            {
                isClear &= Link(branch);
            }
            else
            {
                loneBefore |= second < first - LeastDip && IsDip(branch, first) ? 1 << branch : 0;
                nextRising |= second > first + LeastDip ? 1 << branch : 0;
            }
        }

        return isClear;
    }

    private bool MeasureByNearness(Slice before, Slice after)
    {
        Span<double> q = stackalloc double[request.Count];
        var joined = 0;
        matched.Reset(request.Count, SliceKind.Unnamed);
        loneAfter = Existing(after);
        for (var point = 0; point < before.Count; point++)
        {
            var partner = before.MarginOf(point) > 0 ? Nearest(after, before, point) : -1;
            var isMutual = partner >= 0 && Nearest(before, after, partner) == point;
            joined |= isMutual ? 1 << point : 0;
            loneAfter &= isMutual ? ~(1 << partner) : ~0;
            (isMutual ? after : before).CopyTo(isMutual ? partner : point, q);
            matched.Add(q, before.MarginOf(point));
        }

        chords.Measure(before, matched, 1.5 * Chords.Bend, starts.Looseness);
        Tighten(before.Count);
        (loneBefore, loneAfter) = (Mattering(before, Existing(before) & ~joined), Mattering(after, loneAfter));
        var isClear = (loneBefore | loneAfter) == 0;
        for (var rest = joined; rest != 0; rest &= rest - 1)
        {
            isClear &= Link(int.TrailingZeroCount(rest));
        }

        return isClear;
    }

    private static int Existing(Slice slice)
    {
        var existing = 0;
        for (var point = 0; point < slice.Count; point++)
        {
            existing |= slice.MarginOf(point) > 0 ? 1 << point : 0;
        }

        return existing;
    }

    /// <summary>The point of a slice that is nearest to one of another; or -1.</summary>
    private int Nearest(Slice slice, Slice other, int origin)
    {
        var (nearest, least) = (-1, LongestMatch);
        for (var point = 0; point < slice.Count; point++)
        {
            var gap = slice.MarginOf(point) > 0 ? 0 : least;
            for (var joint = 0; joint < request.Count && gap < least; joint++)
            {
                gap = double.MaxNative(gap, Math.Abs(request.Difference(joint, slice[point, joint], other[origin, joint])));
            }

            (nearest, least) = gap < least ? (point, gap) : (nearest, least);
        }

        return nearest;
    }

    /// <summary>Returns false if the chord matters and is too long to trust.</summary>
    private bool Link(int chord)
    {
        var matters = chords.Distance(chord) < starts.Bound;
        linked |= matters ? 1 << chord : 0;
        return !matters || chords.IsTrusted(chord);
    }

    /// <summary>Those of some lone points that may lie beside a solution that matters. It leaves them measured.</summary>
    private int Mattering(Slice slice, int lone)
    {
        if (lone != 0)
        {
            points.Measure(slice, slice, 0, starts.Looseness + Chords.LoneSag, countsAbsent: true);
        }

        for (var rest = lone; rest != 0; rest &= rest - 1)
        {
            lone &= points.Distance(int.TrailingZeroCount(rest)) < starts.Bound ? ~0 : ~(rest & -rest);
        }

        return lone;
    }

    private void AddLone(Slice slice, int lone)
    {
        for (var rest = Mattering(slice, lone); rest != 0; rest &= rest - 1)
        {
            starts.AddLone(points, int.TrailingZeroCount(rest));
        }
    }
}
