using Eaik.Decomposition;
using Eaik.Selection;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Search;

/// <summary>
/// The straight lines from the points of one slice to those of the same index in another, which stand in for the curve
/// between them. Four are measured at a time.
/// </summary>
[SkipLocalsInit]
internal sealed class Chords(Request request)
{
    /// <summary>
    /// A chord's sag per unit of length where the parameter turns back, so that one end is only a least-squares answer.
    /// </summary>
    private const double FoldBend = 0.6;

    /// <summary>
    /// A shorter chord that leaves the limits on one side and comes back on the other keeps to the nearer turn.
    /// </summary>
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

    /// <summary>
    /// Where it is nearest the seed while about inside the limits: 0 at its first point, 1 at its second.
    /// </summary>
    public double Share(int chord) => At(Result.Share, chord);

    /// <summary>
    /// The least that the curve's distance from the seed can be along it; infinite if it is outside the limits all
    /// along.
    /// </summary>
    public double Distance(int chord) => At(Result.Distance, chord);

    /// <summary>Tells the first point's whole turns apart from those of the same point on another chord.</summary>
    public double FirstMark(int chord) => At(Result.FirstMark, chord);

    public double SecondMark(int chord) => At(Result.SecondMark, chord);

    /// <summary>
    /// The second point's distance from the seed, if it is a solution inside the limits; otherwise infinite.
    /// </summary>
    public double SolutionDistance(int chord) => At(Result.SolutionDistance, chord);

    /// <summary>Whether the point at <see cref="Share"/> is inside the limits.</summary>
    public bool IsNearestInside(int chord) => At(Result.Excess, chord) <= 0;

    /// <summary>Whether it may be inside the limits at two whole turns of a joint, of which it shows only one.</summary>
    public bool IsTorn(int chord) => At(Result.Torn, chord) != 0;

    /// <summary>Writes the point at a share of the way.</summary>
    public void CopyPoint(int chord, double share, Span<double> q)
    {
        for (var joint = 0; joint < q.Length; joint++)
        {
            q[joint] = Start(joint, chord) + (share * Along(joint, chord));
        }
    }

    /// <param name="first">One end of each, at any whole turns.</param>
    /// <param name="second">The other.</param>
    /// <param name="bend">The sag per unit of length.</param>
    /// <param name="looseness">The sag at any length.</param>
    /// <param name="countsAbsent">Whether a chord with no solution at either end is placed too.</param>
    public void Measure(Slice first, Slice second, double bend, double looseness, bool countsAbsent = false)
    {
        columns = columns.Length >= 2 * Stride * request.Count ? columns : new double[2 * Stride * request.Count];
        for (var at = 0; at < first.Count; at += Four.Count)
        {
            var length = MeasureWays(first, second, at);
            Note(Result.Length, at, length);

            // At a least-squares end the arm is singular, which makes a poor start, so only the other half counts.
            Four starts = GreaterThan(first.Margins(at), Four.Zero), ends = GreaterThan(second.Margins(at), Four.Zero);
            var half = Create(0.5);
            var sag = (ConditionalSelect(starts ^ ends, Create(FoldBend), Create(bend)) * length) + Create(looseness);
            Four from = half & AndNot(ends, starts), to = Four.One - (half & AndNot(starts, ends));
            var share = Place(first, at, sag, from, countsAbsent ? to : ConditionalSelect(starts | ends, to, -Four.One));
            Note(Result.Sag, at, sag);
            Note(Result.Distance, at, Create(double.PositiveInfinity));
            Note(Result.SolutionDistance, at, Create(double.PositiveInfinity));
            if (EqualsAny(share, share))
            {
                Weigh(at, share, sag, second.Margins(at));
            }
        }
    }

    private static Four TurnsIn(Four angle) => Round(angle * (1 / Math.Tau));

    /// <summary>
    /// The chord's start at the whole turn nearest the seed, unless the chord is less outside at the next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Turned(in JointWindow window, Four start, Four along, Four sag, out Four isTorn)
    {
        Four half = along * 0.5, spread = Abs(half), lower = Create(window.Lower), upper = Create(window.Upper);
        var offset = Create(window.Reference) - start - half;
        var turns = TurnsIn(offset) * Math.Tau;
        var nearest = start + half + turns;
        var other = nearest + (Create(Math.Tau) | ((offset - turns) & Create(-0.0)));
        Four outside = MaxNative(nearest - upper, lower - nearest), otherOutside = MaxNative(other - upper, lower - other);
        var takesOther = GreaterThan(outside, MaxNative(otherOutside, spread + Create(Precision.LimitDoubt)));
        isTorn = GreaterThan(outside, -spread) & LessThan(MaxNative(outside, otherOutside), spread + sag);
        return ConditionalSelect(takesOther, other, nearest) - half;
    }

    private ref double Start(int joint, int chord) => ref columns[(2 * joint * Stride) + chord];

    private ref double Along(int joint, int chord) => ref columns[(((2 * joint) + 1) * Stride) + chord];

    private ref double At(Result result, int chord) => ref results[((int)result * Stride) + chord];

    private void Note(Result result, int at, Four values) => values.StoreUnsafe(ref At(result, at));

    /// <summary>Notes the short way of each joint, and returns the chords' lengths.</summary>
    private Four MeasureWays(Slice first, Slice second, int at)
    {
        var (squared, periodic) = (Four.Zero, request.Facts.Periodic);
        for (var joint = 0; joint < request.Count; joint++)
        {
            var along = second.Column(joint, at) - first.Column(joint, at);
            along -= periodic.Has(joint) ? TurnsIn(along) * Math.Tau : Four.Zero;
            along.StoreUnsafe(ref Along(joint, at));
            squared += along * along;
        }

        return Sqrt(squared);
    }

    /// <summary>
    /// Chooses the whole turns, and returns the share nearest the seed among those about inside the limits, or NaN.
    /// </summary>
    private Four Place(Slice first, int at, Four sag, Four from, Four to)
    {
        var windows = request.Windows;
        var weights = request.Weights;
        Four pull = Four.Zero, stiffness = Create(1e-300), mark = Four.Zero, rise = Four.Zero, torn = Four.Zero;
        var isLong = GreaterThan(LoadUnsafe(ref At(Result.Length, at)), Create(LongestTorn));
        for (var joint = 0; joint < windows.Length; joint++)
        {
            if (GreaterThanAll(from, to))
            {
                return Create(double.NaN);
            }

            Four start = first.Column(joint, at), along = LoadUnsafe(ref Along(joint, at));
            Four lower = Create(windows[joint].Lower) - sag, upper = Create(windows[joint].Upper) + sag;
            var reference = Create(windows[joint].Reference);
            var isTorn = Four.Zero;
            if (request.Facts.Periodic.Has(joint))
            {
                start = Turned(windows[joint], start, along, sag, out isTorn);
                isTorn &= isLong;
            }

            var rate = Four.One / (along + Create(1e-200));
            Four enter = (lower - start) * rate, leave = (upper - start) * rate;
            from = ConditionalSelect(isTorn, from, MaxNative(from, MinNative(enter, leave)));
            to = ConditionalSelect(isTorn, to, MinNative(to, MaxNative(enter, leave)));
            torn |= isTorn;
            start.StoreUnsafe(ref Start(joint, at));
            pull += along * weights[joint] * (reference - start);
            stiffness += along * weights[joint] * along;
            mark += start * (joint + Math.E);
            rise += along * (joint + Math.E);
        }

        Note(Result.Torn, at, torn & Four.One);
        Note(Result.FirstMark, at, mark);
        Note(Result.SecondMark, at, mark + rise);
        return MinNative(MaxNative(pull / stiffness, from), to) | GreaterThan(from, to);
    }

    private void Weigh(int at, Four share, Four sag, Four margins)
    {
        var windows = request.Windows;
        var weights = request.Weights;
        Four squared = Four.Zero, endSquared = Four.Zero, excess = -Four.One, endExcess = -Four.One;
        var heaviest = 0.0;
        for (var joint = 0; joint < windows.Length; joint++)
        {
            Four start = LoadUnsafe(ref Start(joint, at)), along = LoadUnsafe(ref Along(joint, at));
            Four lower = Create(windows[joint].Lower);
            Four upper = Create(windows[joint].Upper);
            Four reference = Create(windows[joint].Reference);
            Four nearest = start + (share * along), end = start + along;
            squared += (nearest - reference) * (nearest - reference) * weights[joint];
            endSquared += (end - reference) * (end - reference) * weights[joint];
            excess = MaxNative(excess, MaxNative(nearest - upper, lower - nearest));
            endExcess = MaxNative(endExcess, MaxNative(end - upper, lower - end));
            heaviest = double.MaxNative(heaviest, weights[joint]);
        }

        Four none = Create(double.PositiveInfinity), distance = Sqrt(squared) - (sag * Math.Sqrt(heaviest));
        var isSolution = LessThanOrEqual(endExcess, Four.Zero) & GreaterThan(margins, Create(Slice.SureMargin));
        Note(Result.Share, at, share);
        Note(Result.Excess, at, excess - Create(Precision.LimitSlack));
        Note(Result.Distance, at, ConditionalSelect(LessThan(distance, none), distance, none));
        isSolution &= LessThan(endSquared, none);
        Note(Result.SolutionDistance, at, ConditionalSelect(isSolution, Sqrt(endSquared), none));
    }
}
