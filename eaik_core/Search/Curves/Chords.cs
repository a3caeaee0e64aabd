using Eaik.Decomposition;
using Eaik.Selection;

using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Search;

/// <summary>
/// The straight lines from the points of one slice to those of the same index in another, which stand in for the curve
/// between them. Four are measured at a time.
/// </summary>
[SkipLocalsInit]
internal sealed class Chords(Request request)
{
    /// <summary>A chord's sag per unit of length where the parameter turns back, so that one end is only a least-squares answer.</summary>
    private const double FoldBend = 0.6;

    /// <summary>A shorter chord that leaves the limits on one side and comes back on the other keeps to the nearer turn.</summary>
    private const double LongestTorn = 0.15;

    private const int Stride = Slice.MostPoints;

    private readonly double[] results = new double[9 * Stride];

    /// <summary>For each joint, the first points at their whole turns, then the ways to the second.</summary>
    private double[] columns = new double[2 * Stride * 8];

    private enum Result
    {
        Length,
        Sag,
        Share,
        Distance,
        FirstMark,
        SecondMark,
        SolutionDistance,
        Excess,
        Torn,
    }

    /// <summary>Euclidean, in joint space.</summary>
    public double Length(int chord) => At(Result.Length, chord);

    /// <summary>How far the curve may be from it.</summary>
    public double Sag(int chord) => At(Result.Sag, chord);

    /// <summary>Where it is nearest the seed while about inside the limits: 0 at its first point, 1 at its second.</summary>
    public double Share(int chord) => At(Result.Share, chord);

    /// <summary>The least that the curve's distance from the seed can be along it; infinite if it is outside the limits all along.</summary>
    public double Distance(int chord) => At(Result.Distance, chord);

    /// <summary>Tells the first point's whole turns apart from those of the same point on another chord.</summary>
    public double FirstMark(int chord) => At(Result.FirstMark, chord);

    public double SecondMark(int chord) => At(Result.SecondMark, chord);

    /// <summary>The second point's distance from the seed, if it is a solution inside the limits; otherwise infinite.</summary>
    public double SolutionDistance(int chord) => At(Result.SolutionDistance, chord);

    /// <summary>Whether the point at <see cref="Share"/> is inside the limits.</summary>
    public bool IsNearestInside(int chord) => At(Result.Excess, chord) <= 0;

    /// <summary>Whether it may be inside the limits at two whole turns of a joint, of which it shows only one.</summary>
    public bool IsTorn(int chord) => At(Result.Torn, chord) != 0;

    /// <summary>Writes the point at <see cref="Share"/>.</summary>
    public void CopyNearest(int chord, Span<double> q)
    {
        for (var joint = 0; joint < q.Length; joint++)
        {
            q[joint] = columns[(2 * joint * Stride) + chord] + (Share(chord) * columns[(((2 * joint) + 1) * Stride) + chord]);
        }
    }

    /// <param name="first">One end of each, at any whole turns.</param>
    /// <param name="second">The other.</param>
    /// <param name="bend">The sag per unit of length.</param>
    /// <param name="looseness">The sag at any length.</param>
    public void Measure(Slice first, Slice second, double bend, double looseness)
    {
        columns = columns.Length >= 2 * Stride * request.Count ? columns : new double[2 * Stride * request.Count];
        for (var at = 0; at < first.Count; at += Four.Count)
        {
            var length = Span(first, second, at);
            Store(Result.Length, at, length);

            // At a least-squares end the arm is singular, which makes a poor start, so only the other half counts.
            Four starts = Vector256.GreaterThan(first.Margins(at), Four.Zero), ends = Vector256.GreaterThan(second.Margins(at), Four.Zero);
            var half = Vector256.Create(0.5);
            var sag = (Vector256.ConditionalSelect(starts ^ ends, Vector256.Create(FoldBend), Vector256.Create(bend)) * length) + Vector256.Create(looseness);
            var share = Place(first, at, sag, half & Vector256.AndNot(ends, starts), Four.One - (half & Vector256.AndNot(starts, ends)));
            Store(Result.Sag, at, sag);
            Weigh(at, share, sag, second.Margins(at));
        }
    }

    private static Four Round(Four angle) => Vector256.Round(angle * (1 / Math.Tau));

    /// <summary>The chord's start at the whole turn nearest the seed, unless the chord is less outside at the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Turned(in JointWindow window, Four start, Four along, Four sag, out Four isTorn)
    {
        Four half = along * 0.5, spread = Vector256.Abs(half), lower = Vector256.Create(window.Lower), upper = Vector256.Create(window.Upper);
        var offset = Vector256.Create(window.Reference) - start - half;
        var turns = Round(offset) * Math.Tau;
        var nearest = start + half + turns;
        var other = nearest + Vector256.CopySign(Vector256.Create(Math.Tau), offset - turns);
        Four outside = Vector256.MaxNative(nearest - upper, lower - nearest), otherOutside = Vector256.MaxNative(other - upper, lower - other);
        var takesOther = Vector256.GreaterThan(outside, Vector256.MaxNative(otherOutside, spread + Vector256.Create(Precision.LimitDoubt)));
        isTorn = Vector256.GreaterThan(outside, -spread) & Vector256.LessThan(Vector256.MaxNative(outside, otherOutside), spread + sag);
        return Vector256.ConditionalSelect(takesOther, other, nearest) - half;
    }

    private double At(Result result, int chord) => results[((int)result * Stride) + chord];

    private void Store(Result result, int at, Four values) => values.StoreUnsafe(ref results[((int)result * Stride) + at]);

    /// <summary>Notes the short way of each joint, and returns the chords' lengths.</summary>
    private Four Span(Slice first, Slice second, int at)
    {
        var (squared, periodic) = (Four.Zero, request.Facts.Periodic);
        for (var joint = 0; joint < request.Count; joint++)
        {
            var along = second.Column(joint, at) - first.Column(joint, at);
            along -= periodic.Has(joint) ? Round(along) * Math.Tau : Four.Zero;
            along.StoreUnsafe(ref columns[(((2 * joint) + 1) * Stride) + at]);
            squared += along * along;
        }

        return Vector256.Sqrt(squared);
    }

    /// <summary>Chooses the whole turns, and returns the share nearest the seed among those about inside the limits, or NaN.</summary>
    private Four Place(Slice first, int at, Four sag, Four from, Four to)
    {
        var windows = request.Windows;
        var weights = request.Weights;
        Four pull = Four.Zero, stiffness = Vector256.Create(1e-300), mark = Four.Zero, rise = Four.Zero, torn = Four.Zero;
        var isLong = Vector256.GreaterThan(Vector256.LoadUnsafe(ref results[((int)Result.Length * Stride) + at]), Vector256.Create(LongestTorn));
        for (var joint = 0; joint < windows.Length; joint++)
        {
            Four start = first.Column(joint, at), along = Vector256.LoadUnsafe(ref columns[(((2 * joint) + 1) * Stride) + at]);
            Four lower = Vector256.Create(windows[joint].Lower) - sag, upper = Vector256.Create(windows[joint].Upper) + sag;
            var reference = Vector256.Create(windows[joint].Reference);
            var isTorn = Four.Zero;
            if (request.Facts.Periodic.Has(joint))
            {
                start = Turned(windows[joint], start, along, sag, out isTorn);
                isTorn &= isLong;
            }

            var rate = Four.One / (along + Vector256.Create(1e-200));
            Four enter = (lower - start) * rate, leave = (upper - start) * rate;
            from = Vector256.ConditionalSelect(isTorn, from, Vector256.MaxNative(from, Vector256.MinNative(enter, leave)));
            to = Vector256.ConditionalSelect(isTorn, to, Vector256.MinNative(to, Vector256.MaxNative(enter, leave)));
            torn |= isTorn;
            start.StoreUnsafe(ref columns[(2 * joint * Stride) + at]);
            pull += along * weights[joint] * (reference - start);
            stiffness += along * weights[joint] * along;
            mark += start * (joint + Math.E);
            rise += along * (joint + Math.E);
        }

        Store(Result.Torn, at, torn & Four.One);
        Store(Result.FirstMark, at, mark);
        Store(Result.SecondMark, at, mark + rise);
        return Vector256.MinNative(Vector256.MaxNative(pull / stiffness, from), to) | Vector256.GreaterThan(from, to);
    }

    private void Weigh(int at, Four share, Four sag, Four margins)
    {
        var windows = request.Windows;
        var weights = request.Weights;
        Four squared = Four.Zero, endSquared = Four.Zero, excess = -Four.One, endExcess = -Four.One;
        var heaviest = 0.0;
        for (var joint = 0; joint < windows.Length; joint++)
        {
            Four start = Vector256.LoadUnsafe(ref columns[(2 * joint * Stride) + at]), along = Vector256.LoadUnsafe(ref columns[(((2 * joint) + 1) * Stride) + at]);
            Four lower = Vector256.Create(windows[joint].Lower), upper = Vector256.Create(windows[joint].Upper), reference = Vector256.Create(windows[joint].Reference);
            Four nearest = start + (share * along), end = start + along;
            squared += (nearest - reference) * (nearest - reference) * weights[joint];
            endSquared += (end - reference) * (end - reference) * weights[joint];
            excess = Vector256.MaxNative(excess, Vector256.MaxNative(nearest - upper, lower - nearest));
            endExcess = Vector256.MaxNative(endExcess, Vector256.MaxNative(end - upper, lower - end));
            heaviest = double.MaxNative(heaviest, weights[joint]);
        }

        Four none = Vector256.Create(double.PositiveInfinity), distance = Vector256.Sqrt(squared) - (sag * Math.Sqrt(heaviest));
        var isSolution = Vector256.LessThanOrEqual(endExcess, Four.Zero) & Vector256.GreaterThan(margins, Vector256.Create(Slice.SureMargin));
        Store(Result.Share, at, share);
        Store(Result.Excess, at, excess - Vector256.Create(Precision.LimitSlack));
        Store(Result.Distance, at, Vector256.ConditionalSelect(Vector256.LessThan(distance, none), distance, none));
        Store(Result.SolutionDistance, at, Vector256.ConditionalSelect(isSolution & Vector256.LessThan(endSquared, none), Vector256.Sqrt(endSquared), none));
    }
}
