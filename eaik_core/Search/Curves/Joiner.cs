using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// A margin that is negative at two slices may be zero between them if its two roots sum to less than these.
/// </summary>
/// <param name="Smooth">Where the joints move about as fast as the parameter.</param>
/// <param name="Steep">However fast they move.</param>
internal readonly record struct Reaches(double Smooth, double Steep);

/// <summary>Joins the points of one slice to those of the next by chords, and turns the chords into starts.</summary>
[SkipLocalsInit]
internal sealed class Joiner(Request request, Starts starts)
{
    /// <summary>A chord's sag per unit of length.</summary>
    private const double Bend = 0.15;

    private const double LeastSag = 0.004;

    /// <summary>How far the curve may run from a point that has no neighbour in the next slice.</summary>
    private const double LoneSag = 0.6;

    /// <summary>Points of unnamed branches that are farther apart than this are not neighbours.</summary>
    private const double LongestMatch = 1.5;

    /// <summary>
    /// Along a longer chord the curve may do anything. Near the seed, where less matters more, it is shorter.
    /// </summary>
    private const double LongestChord = 1;

    /// <summary>About the most by which the root of a margin changes as a joint turns by a radian.</summary>
    private const double RootsPerRadian = 0.5;

    /// <summary>
    /// A residual is worth a start where it stops falling, by more than rounding, and is below the second of these.
    /// </summary>
    private const double LeastDip = 1e-9, DeepestDip = 1;

    private readonly Chords chords = new(request), points = new(request);
    private readonly Slice matched = new();
    private readonly int[] partners = new int[Slice.MostPoints];

    /// <summary>
    /// For each point, its mark on the chord that led to it; and its start, if the distance fell all along that chord.
    /// </summary>
    private (double Mark, int Start)[] trails = new (double, int)[Slice.MostPoints];
    private (double Mark, int Start)[] nextTrails = new (double, int)[Slice.MostPoints];

    /// <summary>A bit per point: what the last measurement found, and what the last committed one left.</summary>
    private int linked, loneBefore, loneAfter, nextRising, trailed, rising;

    private double looseness;
    private bool isTightened;

    /// <summary>Starts that cannot be nearer the seed than this are passed over.</summary>
    public double Bound { get; private set; }

    /// <param name="bound">The first <see cref="Bound"/>.</param>
    /// <param name="extraSag">How far the solutions that are sought may be from the curve.</param>
    /// <param name="tightens">Whether each solution that it meets inside the limits lowers the bound.</param>
    public void Begin(double bound, double extraSag, bool tightens)
    {
        (Bound, looseness, isTightened, trailed, rising) = (bound, LeastSag + extraSag, tightens, 0, ~0);
        starts.Reset(request.Count);
    }

    /// <summary>Lowers the bound by a slice that is not part of the sweep.</summary>
    public void Probe(Slice slice)
    {
        chords.Measure(slice, slice, 0, 0);
        Tighten(slice.Count);
    }

    /// <summary>
    /// Finds the chords that matter between two slices. Returns false if a slice between them could show more.
    /// </summary>
    /// <param name="before">The slice that the last committed chords ended on.</param>
    /// <param name="after">The next.</param>
    /// <param name="reach">What the space between them allows.</param>
    public bool Measure(Slice before, Slice after, Reaches reach)
    {
        linked = loneBefore = loneAfter = nextRising = 0;
        return before.IsByBranch && after.IsByBranch
            ? MeasureByBranch(before, after, reach)
            : MeasureByNearness(before, after);
    }

    /// <summary>
    /// A chord gives a start unless the curve, inside the limits, goes on to come nearer along the next or the last.
    /// </summary>
    public void Commit(Slice before, Slice after)
    {
        var nextTrailed = 0;
        for (var rest = linked; rest != 0; rest &= rest - 1)
        {
            var chord = int.TrailingZeroCount(rest);
            var (share, isInside) = (chords.Share(chord), chords.IsNearestInside(chord));
            var continues = (trailed >> chord & 1) != 0 && before.MarginOf(chord) > 0
                && Math.Abs(trails[chord].Mark - chords.FirstMark(chord)) < 1e-6;
            if (continues && share > 0 && trails[chord].Start >= 0)
            {
                starts.Drop(trails[chord].Start);
            }

            var start = continues && share == 0 && isInside ? -1 : starts.Add(chords, chord, chords.Sag(chord) / 2);
            nextTrails[partners[chord]] = (chords.SecondMark(chord), share == 1 && isInside ? start : -1);
            nextTrailed |= 1 << partners[chord];
        }

        AddLone(before, loneBefore);
        AddLone(after, loneAfter);
        (trails, nextTrails, trailed, rising) = (nextTrails, trails, nextTrailed, nextRising);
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
        for (var chord = 0; chord < count && isTightened; chord++)
        {
            // Should the chords around it mislead, the solution that bounds the rest must not be lost itself.
            if (chords.SolutionDistance(chord) + looseness < Bound)
            {
                Bound = chords.SolutionDistance(chord) + looseness;
                starts.AddEnd(chords, chord);
            }
        }
    }

    private bool MeasureByBranch(Slice before, Slice after, Reaches reach)
    {
        chords.Measure(before, after, Bend, looseness);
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
                isClear &= Link(branch, branch);
            }
            else if (before.Kind == SliceKind.Shortfalls)
            {
                loneBefore |= second < first - LeastDip && IsDip(branch, first) ? 1 << branch : 0;
                nextRising |= second > first + LeastDip ? 1 << branch : 0;
            }
            else if (Math.Sqrt(-first) + Math.Sqrt(-second) < Reach(branch, before.FailsAtOnce & after.FailsAtOnce, reach))
            {
                (first > second ? ref loneBefore : ref loneAfter) |= 1 << branch;
                isClear = false;
            }
        }

        return isClear;
    }

    /// <summary>
    /// Beside a fold, joints move far faster than the parameter, and the margins of later steps with them.
    /// </summary>
    private double Reach(int branch, int smooth, Reaches reach) =>
        (smooth >> branch & 1) != 0
            ? reach.Smooth
            : Math.Clamp(RootsPerRadian * Math.Min(chords.Length(branch), 1.5), reach.Smooth, reach.Steep);

    private bool MeasureByNearness(Slice before, Slice after)
    {
        Span<double> q = stackalloc double[request.Count];
        var joined = 0;
        matched.Reset(request.Count, SliceKind.Unnamed);
        loneAfter = Existing(after);
        for (var point = 0; point < before.Count; point++)
        {
            var partner = partners[point] = before.MarginOf(point) > 0 ? Nearest(after, before, point) : -1;
            var isMutual = partner >= 0 && Nearest(before, after, partner) == point;
            joined |= isMutual ? 1 << point : 0;
            loneAfter &= isMutual ? ~(1 << partner) : ~0;
            (isMutual ? after : before).CopyTo(isMutual ? partner : point, q);
            matched.Add(q, before.MarginOf(point));
        }

        chords.Measure(before, matched, 1.5 * Bend, looseness);
        Tighten(before.Count);
        (loneBefore, loneAfter) = (Mattering(before, Existing(before) & ~joined), Mattering(after, loneAfter));
        var isClear = (loneBefore | loneAfter) == 0;
        for (var rest = joined; rest != 0; rest &= rest - 1)
        {
            isClear &= Link(int.TrailingZeroCount(rest), partners[int.TrailingZeroCount(rest)]);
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
    private bool Link(int chord, int partner)
    {
        partners[chord] = partner;
        var matters = chords.Distance(chord) < Bound;
        linked |= matters ? 1 << chord : 0;
        return !matters
            || (chords.Length(chord) < Math.Clamp(Bound, LongestChord / 4, LongestChord) && !chords.IsTorn(chord));
    }

    /// <summary>Those of some lone points that may lie beside a solution that matters. It leaves them measured.</summary>
    private int Mattering(Slice slice, int lone)
    {
        if (lone != 0)
        {
            points.Measure(slice, slice, 0, looseness + LoneSag, countsAbsent: true);
        }

        for (var rest = lone; rest != 0; rest &= rest - 1)
        {
            lone &= points.Distance(int.TrailingZeroCount(rest)) < Bound ? ~0 : ~(rest & -rest);
        }

        return lone;
    }

    private void AddLone(Slice slice, int lone)
    {
        for (var rest = Mattering(slice, lone); rest != 0; rest &= rest - 1)
        {
            starts.Add(points, int.TrailingZeroCount(rest), reach: 0);
        }
    }
}
