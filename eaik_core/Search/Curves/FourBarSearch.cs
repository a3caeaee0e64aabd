using Eaik.Decomposition;
using Eaik.Selection;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Search;

/// <summary>
/// Finds where a <see cref="FourBar"/> comes nearest the seed: inside its arcs from the slopes at a few samples, and on
/// the limits in closed form.
/// </summary>
[SkipLocalsInit]
internal ref struct FourBarSearch(Workspace work, ReadOnlySpan<double> values, ulong moving, Scope scope)
{
    private const int Chords = 4, MostHalvings = 3, MostSteps = 30;

    /// <summary>The most that a joint may turn along a chord. With no seed to be near, it is twice that.</summary>
    private const double LongestChord = 0.7;

    /// <summary>A chord's rise, as a share of what the slopes at its ends would give a parabola.</summary>
    private const double LeastSteepness = 0.7;

    /// <summary>Bars that fail to close by less than this, in arm sizes, meet the goal all the same.</summary>
    private const double Slack = 1e-10;

    /// <summary>Bars that fail to close by less than this, in arm sizes, may do so beside the singularity.</summary>
    private const double NearMiss = 1e-4;

    /// <summary>How far a joint may stray from a chord, however little it moves along it.</summary>
    private const double Sag = 0.05;

    /// <summary>The share of an arc that stands for its end, where the rates are zero over zero.</summary>
    private const double End = 1e-7;

    /// <summary>A step this short leaves an error of about its square.</summary>
    private const double LastWay = 2e-4;

    /// <summary>A slope or a rate below this has no sign to go by.</summary>
    private const double Level = 1e-5;

    private readonly ReadOnlySpan<double> values = values;
    private FourBar bar;
    private double costOfOthers;
    private bool isExact = true;

    /// <summary>
    /// Proposes each point that is nearer the seed than its neighbours inside the limits. Returns false if the continuum
    /// is not of this kind.
    /// </summary>
    /// <param name="axes">The four joints. The values must meet the goal but for a shift across them.</param>
    public bool TryPropose(ulong axes)
    {
        costOfOthers = CostOfOthers(axes);
        if (!MayComeFirst(0))
        {
            return true;
        }

        if (!bar.TryMeasure(work.Model, values, axes))
        {
            return false;
        }

        Quadrilateral shape = new(bar.Sides);
        if (shape.Play <= -NearMiss)
        {
            Intake.AddMiss(work, values, -shape.Play);
            return true;
        }

        if (shape.Play < -Slack)
        {
            ProposePolished(bar.ValuesAt(shape.AtEnd(isLongest: true).Bends(1, 1)));
            return true;
        }

        if (shape.Play > 1e-14)
        {
            ProposeMinima(shape);
            ProposeOnLimits();
        }

        // It may be the only point, or tell a limit in the way from a goal out of reach.
        if (shape.Play <= 1e-14 || !work.Verdicts.IsReached)
        {
            Propose(bar.ValuesAt(shape.AtEnd(isLongest: true).Bends(1, 1)), doubt: Intake.LooseHair);
        }

        return isExact;
    }

    /// <summary>Whether a point matters at which the four joints differ from the seed by some weighted sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool MayComeFirst(double sum) =>
        scope == Scope.All || work.Request.RanksBySquares || costOfOthers + sum < work.Verdicts.Solutions.LeastCost;

    private readonly double CostOfOthers(ulong axes)
    {
        var (request, cost) = (work.Request, 0.0);
        for (var rest = moving & ~axes; rest != 0; rest &= rest - 1)
        {
            var joint = rest.First();
            cost += request.Weights[joint] * Math.Abs(request.Difference(joint, request.Reference[joint], values[joint]));
        }

        return cost;
    }

    private void ProposeMinima(in Quadrilateral shape)
    {
        var start = new Sample(shape.At(End), End);
        for (var chord = 1; chord <= Chords; chord++)
        {
            var share = End + (chord * ((1 - (2 * End)) / Chords));
            Sample end = new(shape.At(share), share);
            Search(shape, start, end, MostHalvings);
            start = end;
        }
    }

    /// <summary>Searches the chords of all four arcs between two samples.</summary>
    private void Search(in Quadrilateral shape, in Sample start, in Sample end, int halvings)
    {
        var longest = Abs(end.Triangles.First - start.Triangles.First)
            + Abs(end.Triangles.Second - start.Triangles.Second);
        if (halvings > 0 && GreaterThanAny(longest, Create(work.Request.HasSeed ? LongestChord : 2 * LongestChord)))
        {
            var share = (start.Share + end.Share) / 2;
            Sample middle = new(shape.At(share), share);
            Search(shape, start, middle, halvings - 1);
            Search(shape, middle, end, halvings - 1);
            return;
        }

        var spread = (longest * 0.75) + Create(Sag);
        for (var sign = 0; sign < 4; sign++)
        {
            Arc arc = new(1 - (2 * (sign & 1)), 1 - (sign & 2), default);
            Four from = ValuesAt(arc, start.Triangles), to = ValuesAt(arc, end.Triangles), middle = (from + to) * 0.5;
            if (!bar.TryTurn(middle, spread, spread, out var turns) || !MayComeFirst(bar.LeastSum(middle + turns, spread)))
            {
                continue;
            }

            // A joint that crosses its limit along the chord, or the far side from the seed, may go on at another turn.
            var goesOn = bar.TryTurn(middle, -spread, spread, out var others) && others != turns;
            Four fromRates = RatesAt(arc, start.Triangles), toRates = RatesAt(arc, end.Triangles);
            for (var pass = goesOn ? 0 : 1; pass < 2; pass++, turns = others)
            {
                Point first = Weigh(from + turns, fromRates, start.Share), second = Weigh(to + turns, toRates, end.Share);
                if (FallsInward(first, second) | MayDip(first, second))
                {
                    Search(shape, arc with { Turns = turns }, first, second, MostHalvings);
                }
            }
        }
    }

    private void Search(in Quadrilateral shape, in Arc arc, in Point start, in Point end, int halvings)
    {
        if (FallsInward(start, end))
        {
            var minimum = start.Cost <= end.Cost ? Minimum(shape, arc, start, end) : Minimum(shape, arc, end, start);
            var isEnd = Math.Abs(minimum.Share - 0.5) > 0.5 - (2 * End);
            var point = isEnd ? ValuesAt(arc, shape.AtEnd(minimum.Share > 0.5)) : minimum.Values;

            // At turns that are not its best, it is no minimum.
            if (bar.TryTurn(point, Create(Level), Create(Level), out var turns) && turns == Four.Zero)
            {
                Propose(point, isProved: bar.IsClean && !isEnd);
            }
        }
        else if (halvings > 0 && MayDip(start, end))
        {
            var share = (start.Share + end.Share) / 2;
            var middle = Weigh(arc, shape.At(share), share);
            Search(shape, arc, start, middle, halvings - 1);
            Search(shape, arc, middle, end, halvings - 1);
        }
    }

    /// <summary>
    /// If the distance falls from a chord's nearer end, it is least inside. An arc's own end may be level.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool FallsInward(in Point start, in Point end) =>
        ((start.Cost <= end.Cost) & (start.Slope < (start.Share == End ? Level : 0)))
        | ((start.Cost > end.Cost) & (end.Slope >= (end.Share > 1 - (2 * End) ? -Level : 0)));

    /// <summary>
    /// Where two arcs all but cross, a dip can follow a ridge. It makes the chord less steep than its ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayDip(in Point start, in Point end) =>
        (start.Slope * end.Slope > 0)
        & (Math.Abs(end.Cost - start.Cost)
            < LeastSteepness * (end.Share - start.Share) * Math.Abs(start.Slope + end.Slope));

    /// <summary>Cubic interpolation, kept between the nearer end of a chord and the farther.</summary>
    private readonly Point Minimum(in Quadrilateral shape, in Arc arc, Point near, Point far)
    {
        var last = far;
        for (var step = 0; step < MostSteps && near.Slope * (far.Share - near.Share) < 0; step++)
        {
            var way = WayToLeast(near, last);
            var isInterpolated = way / (far.Share - near.Share) is > 0 and < 0.9;
            way = isInterpolated ? way : (far.Share - near.Share) / 2;
            if (Math.Abs(way) < End)
            {
                break;
            }

            last = Weigh(arc, shape.At(near.Share + way), near.Share + way);
            if (isInterpolated && Math.Abs(way) < LastWay && step > 0)
            {
                return last;
            }

            if (last.Cost < near.Cost)
            {
                (near, last, far) = (last, near, last.Slope * way < 0 ? far : near);
            }
            else
            {
                far = last;
            }
        }

        return near;
    }

    /// <summary>From one point to the minimum of the cubic that has both points' costs and slopes; or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double WayToLeast(in Point from, in Point other)
    {
        // A slope is half the cost's.
        var width = other.Share - from.Share;
        var bend = from.Slope + other.Slope - (1.5 * (other.Cost - from.Cost) / width);
        var root = Math.CopySign(Math.Sqrt((bend * bend) - (from.Slope * other.Slope)), width);
        return width * (root + bend - from.Slope) / (other.Slope - from.Slope + (2 * root));
    }

    private void ProposeOnLimits()
    {
        for (var corner = 0; corner < 4; corner++)
        {
            // Of a limit's whole turns, only the one nearest the seed can be an answer.
            var isNarrow = bar.Upper[corner] - bar.Lower[corner] < Math.Tau;
            if (isNarrow || bar.Reference[corner] - bar.Lower[corner] <= Math.PI)
            {
                ProposeOnLimit(corner, bar.Lower[corner], inward: 1);
            }

            if (isNarrow || bar.Upper[corner] - bar.Reference[corner] <= Math.PI)
            {
                ProposeOnLimit(corner, bar.Upper[corner], inward: -1);
            }
        }
    }

    private void ProposeOnLimit(int corner, double limit, double inward)
    {
        // The corners are renamed, so that this one is B.
        Vector256<long> lanes = Create(0L, 1, 2, 3), three = Create(3L), back = (lanes + Create(5L - corner)) & three;
        Quadrilateral shape = new(Shuffle(bar.Sides, (lanes + Create(3L + corner)) & three));
        if (!shape.TryBend((limit - bar.Zeros[corner]) * bar.Senses[corner], Slack, out var triangles, out var side))
        {
            return;
        }

        for (var otherSide = -1; otherSide <= 1; otherSide += 2)
        {
            var point = bar.ValuesAt(Shuffle(triangles.Bends(side, otherSide), back));
            if (!bar.TryTurn(point, Create(Level), Create(Level), out var turns))
            {
                continue;
            }

            // It is no minimum if the distance falls inward, unless another limit bars that way.
            point = (point + turns).WithElement(corner, limit);
            var rates = bar.Senses * Shuffle(triangles.Rates(side, otherSide), back);
            var fallsInward = Sum(bar.Pull(point) * rates) * rates[corner] * inward < 0
                && Math.Abs(rates[corner]) > (Level * Math.Sqrt(Sum(rates * rates))) + 1e-9;
            var isInCorner = GreaterThan(bar.Violation(point), Create(-Level)).ExtractMostSignificantBits() != 1 << corner;
            if (!fallsInward || isInCorner || bar.Upper[corner] - bar.Lower[corner] < Level)
            {
                Propose(point);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Four ValuesAt(in Arc arc, in Quadrilateral.Triangles triangles) =>
        bar.ValuesAt(triangles.Bends(arc.FirstSide, arc.SecondSide)) + arc.Turns;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Four RatesAt(in Arc arc, in Quadrilateral.Triangles triangles) =>
        bar.Senses * triangles.Rates(arc.FirstSide, arc.SecondSide);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Point Weigh(in Arc arc, in Quadrilateral.Triangles triangles, double share) =>
        Weigh(ValuesAt(arc, triangles), RatesAt(arc, triangles), share);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Point Weigh(Four point, Four rates, double share)
    {
        var pull = bar.Pull(point);
        return new(point, share, Sum(pull * (point - bar.Reference)), Sum(pull * rates));
    }

    private void Propose(Four point, bool isProved = false, double doubt = Precision.LimitDoubt)
    {
        var (request, verdicts) = (work.Request, work.Verdicts);
        Span<double> q = stackalloc double[values.Length];
        values.CopyTo(q);
        bar.Write(point, q);
        var excess = request.Fit(q, doubt);
        var matters = excess > doubt
            ? !verdicts.IsReached
            : scope == Scope.All || request.Distance(q) < verdicts.Solutions.LeastCost;
        if (matters && excess > 0 && excess <= doubt)
        {
            Intake.Add(work, q, moving);
        }
        else if (matters)
        {
            var verdict = isProved && excess <= 0 ? Judge.Solution(request, q, Outcome.Exact) : Judge.Weigh(request, q);
            isExact &= verdict.Outcome is Outcome.Exact or Outcome.OutsideLimits;
            Intake.AddOnCurve(work, q, verdict with { IsSingular = true });
        }
    }

    private readonly void ProposePolished(Four point)
    {
        Span<double> q = stackalloc double[values.Length];
        values.CopyTo(q);
        bar.Write(point, q);
        if (Polisher.Anywhere(work.Request, q, moving) is > Precision.Exact and var error)
        {
            Intake.AddMiss(work, q, error);
        }
        else
        {
            Intake.Add(work, q, moving);
        }
    }

    /// <summary>One of the four arcs, with some whole turns added to its joints.</summary>
    private readonly record struct Arc(double FirstSide, double SecondSide, Four Turns);

    private readonly record struct Sample(Quadrilateral.Triangles Triangles, double Share);

    private readonly record struct Point(Four Values, double Share, double Cost, double Slope);
}
