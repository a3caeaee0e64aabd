using Eaik.Decomposition;
using Eaik.Numerics;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Curves;

/// <summary>What a closed form knows of a point of a continuum.</summary>
internal enum PointKind : byte
{
    /// <summary>It is exact and inside the windows.</summary>
    Proved,

    /// <summary>It should meet the goal, but may be outside the windows.</summary>
    Expected,

    /// <summary>The continuum all but exists, so a solution may lie beside this point.</summary>
    NearMiss,
    Miss,
}

/// <summary>
/// Finds where a <see cref="FourBar"/> comes nearest the seed: inside its arcs from the slopes at a few samples, and on
/// the limits in closed form.
/// </summary>
/// <param name="model">It is moved to the values.</param>
/// <param name="values">They must meet the goal but for a shift across the four axes.</param>
/// <param name="points">Takes what is found, by distance; or a miss, by its error.</param>
/// <param name="bound">The distance to beat, which falls as points are found; null if every minimum is wanted.</param>
[SkipLocalsInit]
internal ref struct FourBarSearch(LocalModel model, ReadOnlySpan<double> values, SortedRows<PointKind> points, double? bound)
{
    /// <summary>The chords of an arc, the halvings of each, and the steps toward a minimum.</summary>
    private const int Chords = 4, MostHalvings = 3, MostSteps = 30;

    /// <summary>The most that a joint may turn along a chord. With no seed to be near, it is twice that.</summary>
    private const double LongestChord = 0.7;

    /// <summary>A chord's rise, as a share of what the slopes at its ends would give a parabola.</summary>
    private const double LeastSteepness = 0.7;

    /// <summary>Bars that fail to close by less than this, in arm sizes, meet the goal all the same.</summary>
    private const double Slack = 1e-10;

    /// <summary>Bars that fail to close by less than this, in arm sizes, may do so beside the singularity.</summary>
    private const double NearMiss = 1e-4;

    /// <summary>With less play than this the bars close in one way only.</summary>
    private const double Rigid = 1e-14;

    /// <summary>How far a joint may be from a chord's middle: a share of its way, and more however little it moves.</summary>
    private const double SpreadPerWay = 0.75, Sag = 0.05;

    /// <summary>An interpolated step that goes farther than this share of the bracket gives way to bisection.</summary>
    private const double LongestWay = 0.9;

    /// <summary>The share of an arc that stands for its end, where the rates are zero over zero.</summary>
    private const double End = 1e-7;

    /// <summary>A step this short leaves an error of about its square.</summary>
    private const double LastWay = 2e-4;

    /// <summary>A slope or a rate below this has no sign to go by.</summary>
    private const double Level = 1e-5;

    private readonly ReadOnlySpan<double> values = values;
    private FourBar bar;
    private double costOfOthers;
    private double? bound = bound;

    /// <summary>
    /// Adds each point that is nearer the seed than its neighbours inside the limits. With no bound to beat and no such
    /// point, it adds one outside them. Returns false if the continuum is not of this kind.
    /// </summary>
    public bool TryRun(ulong axes)
    {
        points.Reset(values.Length);
        costOfOthers = CostOfOthers(axes);
        if (!MayComeFirst(0))
        {
            return true;
        }

        if (!bar.TryMeasure(model, values, axes))
        {
            return false;
        }

        Quadrilateral shape = new(bar.Sides);
        if (shape.Play <= -NearMiss)
        {
            points.Add(values, -shape.Play, PointKind.Miss);
            return true;
        }

        if (shape.Play > Rigid)
        {
            AddMinima(shape);
            AddOnLimits();
        }

        // It may be the only point, or tell a limit in the way from a goal out of reach.
        if (shape.Play <= Rigid || (points.Count == 0 && bound is null or double.PositiveInfinity))
        {
            Span<double> q = stackalloc double[values.Length];
            Place(bar.ValuesAt(shape.AtEnd(isLongest: true).Bends(1, 1)), q);
            points.Add(q, model.Problem.Distance(q), shape.Play < -Slack ? PointKind.NearMiss : PointKind.Expected);
        }

        return true;
    }

    /// <summary>Whether a point matters at which the four joints differ from the seed by some weighted sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool MayComeFirst(double sum) => !(costOfOthers + sum >= bound) || model.Problem.RanksBySquares;

    private readonly double CostOfOthers(ulong axes)
    {
        var (problem, cost) = (model.Problem, 0.0);
        for (var rest = problem.Moving & ~axes & problem.Facts.Periodic; rest != 0; rest &= rest - 1)
        {
            var joint = rest.First();
            cost += problem.Weights[joint] * Math.Abs(problem.Difference(joint, problem.Reference[joint], values[joint]));
        }

        return cost;
    }

    private void AddMinima(in Quadrilateral shape)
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
        if (halvings > 0 && GreaterThanAny(longest, Create(model.Problem.HasSeed ? LongestChord : 2 * LongestChord)))
        {
            var share = (start.Share + end.Share) / 2;
            Sample middle = new(shape.At(share), share);
            Search(shape, start, middle, halvings - 1);
            Search(shape, middle, end, halvings - 1);
            return;
        }

        var spread = (longest * SpreadPerWay) + Create(Sag);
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
                Add(point, bar.IsClean && !isEnd ? PointKind.Proved : PointKind.Expected);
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
            var isInterpolated = way / (far.Share - near.Share) is > 0 and < LongestWay;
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

    private void AddOnLimits()
    {
        for (var corner = 0; corner < 4; corner++)
        {
            // Of a limit's whole turns, only the one nearest the seed can be an answer.
            var isNarrow = bar.Upper[corner] - bar.Lower[corner] < Math.Tau;
            if (isNarrow || bar.Reference[corner] - bar.Lower[corner] <= Math.PI)
            {
                AddOnLimit(corner, bar.Lower[corner], inward: 1);
            }

            if (isNarrow || bar.Upper[corner] - bar.Reference[corner] <= Math.PI)
            {
                AddOnLimit(corner, bar.Upper[corner], inward: -1);
            }
        }
    }

    private void AddOnLimit(int corner, double limit, double inward)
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
                && Math.Abs(rates[corner]) > (Level * Math.Sqrt(Sum(rates * rates))) + Precision.Exact;
            var isInCorner = GreaterThan(bar.Violation(point), Create(-Level)).ExtractMostSignificantBits() != 1 << corner;
            if (!fallsInward || isInCorner || bar.Upper[corner] - bar.Lower[corner] < Level)
            {
                Add(point, PointKind.Expected);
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

    private void Add(Four point, PointKind kind)
    {
        Span<double> q = stackalloc double[values.Length];
        var (excess, distance) = (Place(point, q), model.Problem.Distance(q));
        if (excess <= Precision.LimitDoubt && !(distance >= bound))
        {
            points.Add(q, distance, excess > 0 ? PointKind.Expected : kind);
            bound = excess > 0 || bound is null ? bound : distance;
        }
    }

    /// <summary>Writes the whole configuration at its nearest turns, and returns how far it is outside the windows.</summary>
    private readonly double Place(Four point, Span<double> q)
    {
        values.CopyTo(q);
        bar.Write(point, q);
        return model.Problem.Fit(q, Precision.LimitDoubt);
    }

    /// <summary>One of the four arcs, with some whole turns added to its joints.</summary>
    private readonly record struct Arc(double FirstSide, double SecondSide, Four Turns);

    private readonly record struct Sample(Quadrilateral.Triangles Triangles, double Share);

    private readonly record struct Point(Four Values, double Share, double Cost, double Slope);
}
