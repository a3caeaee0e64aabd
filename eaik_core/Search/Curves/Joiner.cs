using Eaik.Selection;

namespace Eaik.Search;

/// <summary>Joins the points of one slice to those of the next by chords, and turns the chords into starts.</summary>
internal sealed class Joiner(Request request, Starts starts)
{
    /// <summary>A chord's sag per unit of length: on a smooth stretch, and where the parameter turns back.</summary>
    private const double Bend = 0.15, FoldBend = 0.6;

    private const double LeastSag = 0.004;

    /// <summary>How far the curve may run from a point that has no neighbour in the next slice.</summary>
    private const double LoneSag = 0.6;

    /// <summary>Points of unnamed branches that are farther apart than this are not neighbours.</summary>
    private const double LongestMatch = 1.5;

    /// <summary>Along a longer chord the curve may do anything.</summary>
    private const double LongestChord = 1;

    /// <summary>About the most by which the root of a margin changes as a joint turns by a radian.</summary>
    private const double RootsPerRadian = 0.7;

    /// <summary>A residual is worth a start where it stops falling, by more than rounding, and is below the second of these.</summary>
    private const double LeastDip = 1e-9, DeepestDip = 1;

    private const int MostLinks = 2 * Slice.MostPoints;

    private readonly Link[] links = new Link[MostLinks];
    private double[] rows = new double[MostLinks * 8];
    private Trail[] trails = new Trail[Slice.MostPoints], nextTrails = new Trail[Slice.MostPoints];
    private double looseness, bound;
    private int width, count;

    /// <summary>A bit per branch whose residual fell along the last chord.</summary>
    private int rising, nextRising;

    public void Begin(int joints, double distanceBound, double extraSag)
    {
        (width, bound, looseness, rising) = (joints, distanceBound, LeastSag + extraSag, ~0);
        rows = rows.Length >= MostLinks * joints ? rows : new double[MostLinks * joints];
        Array.Fill(trails, Trail.None);
        starts.Reset(joints);
    }

    /// <summary>Finds the chords that matter between two slices. Returns false if a slice between them could show more.</summary>
    /// <param name="before">The slice that the last committed chords ended on.</param>
    /// <param name="after">The next.</param>
    /// <param name="reach">A margin that is negative at both may be zero between them if its two roots sum to less than this.</param>
    public bool Measure(Slice before, Slice after, double reach)
    {
        (count, nextRising) = (0, 0);
        return before.IsByBranch && after.IsByBranch ? MeasureByBranch(before, after, reach) : MeasureByNearness(before, after);
    }

    /// <summary>A chord gives a start unless the curve, inside the limits, goes on to come nearer along the next or the last.</summary>
    public void Commit()
    {
        Array.Fill(nextTrails, Trail.None);
        for (var index = 0; index < count; index++)
        {
            var (from, to, chord, exists) = links[index];
            var start = Row(index);
            if (from < 0)
            {
                starts.Add(start, chord.Distance, 0);
                continue;
            }

            var continues = exists && Math.Abs(trails[from].Mark - chord.FirstMark) < 1e-6;
            if (continues && chord.Share > 0 && trails[from].Start >= 0)
            {
                starts.Drop(trails[from].Start);
            }

            var isOnEndInside = chord.Share is 0 or 1 && request.IsInside(start);
            var added = continues && chord.Share == 0 && isOnEndInside ? -1 : starts.Add(start, chord.Distance, chord.Sag / 2);
            nextTrails[to] = new(chord.SecondMark, chord.Share == 1 && isOnEndInside ? added : -1);
        }

        (trails, nextTrails, rising) = (nextTrails, trails, nextRising);
    }

    /// <summary>Adds the starts of the residuals that were still falling at the last slice.</summary>
    public void End(Slice last)
    {
        count = 0;
        for (var branch = 0; branch < last.Count && last.Kind == SliceKind.Shortfalls; branch++)
        {
            _ = IsDip(branch, last.MarginOf(branch)) && AddLone(last[branch]);
        }

        Commit();
    }

    private bool IsDip(int branch, double margin) => (rising >> branch & 1) != 0 && margin > -DeepestDip;

    private Span<double> Row(int link) => rows.AsSpan(link * width, width);

    private bool MeasureByBranch(Slice before, Slice after, double reach)
    {
        var isClear = true;
        for (var branch = 0; branch < before.Count; branch++)
        {
            double first = before.MarginOf(branch), second = after.MarginOf(branch);
            if (double.IsNaN(first + second))
            {
                _ = (first > 0 || second > 0) && AddLone((first > 0 ? before : after)[branch]);
            }
            else if (first > 0 || second > 0)
            {
                // At a least-squares end the arm is singular, which makes a poor start.
                ChordSpan span = first > 0 && second > 0 ? new(0, 1, Bend) : first > 0 ? new(0, 0.5, FoldBend) : new(0.5, 1, FoldBend);
                isClear &= AddLink(before, branch, after, branch, span);
            }
            else if (before.Kind == SliceKind.Shortfalls)
            {
                _ = second < first - LeastDip && IsDip(branch, first) && AddLone(before[branch]);
                nextRising |= second > first + LeastDip ? 1 << branch : 0;
            }
            else if (MayCrossZero(Math.Sqrt(-first) + Math.Sqrt(-second), reach, before[branch], after[branch]))
            {
                AddLone((first > second ? before : after)[branch]);
                isClear = false;
            }
        }

        return isClear;
    }

    /// <summary>Beside a fold, joints move far faster than the parameter, and the margins of later steps with them.</summary>
    private bool MayCrossZero(double roots, double reach, ReadOnlySpan<double> first, ReadOnlySpan<double> second) =>
        roots < reach || (roots < RootsPerRadian && roots < RootsPerRadian * request.Gap(first, second));

    private bool MeasureByNearness(Slice before, Slice after)
    {
        var (isClear, joined) = (true, 0);
        for (var point = 0; point < before.Count; point++)
        {
            var partner = before.MarginOf(point) > 0 ? Nearest(after, before[point]) : -1;
            if (partner >= 0 && Nearest(before, after[partner]) == point)
            {
                isClear &= AddLink(before, point, after, partner, new(0, 1, 1.5 * Bend));
                joined |= 1 << partner;
            }
            else if (before.MarginOf(point) > 0)
            {
                isClear &= !AddLone(before[point]);
            }
        }

        for (var point = 0; point < after.Count; point++)
        {
            isClear &= !(after.MarginOf(point) > 0 && (joined >> point & 1) == 0 && AddLone(after[point]));
        }

        return isClear;
    }

    private int Nearest(Slice slice, ReadOnlySpan<double> q)
    {
        var (nearest, least) = (-1, LongestMatch);
        for (var point = 0; point < slice.Count; point++)
        {
            var gap = slice.MarginOf(point) > 0 ? request.Gap(slice[point], q, least) : least;
            (nearest, least) = gap < least ? (point, gap) : (nearest, least);
        }

        return nearest;
    }

    /// <summary>Returns false if the chord matters and is too long to trust.</summary>
    private bool AddLink(Slice before, int from, Slice after, int to, ChordSpan span)
    {
        if (!Chord.TryMeasure(request, before[from], after[to], span, looseness, Row(count), out var chord) || chord.Distance >= bound)
        {
            return true;
        }

        links[count++] = new(from, to, chord, before.MarginOf(from) > 0);
        return chord.Length < LongestChord;
    }

    /// <summary>Returns whether the point matters.</summary>
    private bool AddLone(ReadOnlySpan<double> q)
    {
        var matters = Chord.TryMeasure(request, q, q, default, looseness + LoneSag, Row(count), out var chord) && chord.Distance < bound;
        if (matters)
        {
            links[count++] = new(-1, -1, chord, Exists: false);
        }

        return matters;
    }

    /// <summary>A chord between two points by their indices, which are -1 for a lone point, and whether the first is a solution.</summary>
    private readonly record struct Link(int From, int To, Chord Chord, bool Exists);

    /// <summary>What a point knows of the chord that led to it.</summary>
    /// <param name="Mark">The point's mark on that chord; NaN if there is none that matters.</param>
    /// <param name="Start">The start at this point, if the distance fell all along that chord; or -1.</param>
    private readonly record struct Trail(double Mark, int Start)
    {
        public static Trail None => new(double.NaN, -1);
    }
}
