using Eaik.Decomposition;
using Eaik.Goals;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Curves;

/// <summary>
/// The straight lines between the samples of one branch along a <see cref="Strip"/>, with a chord per lane. With its
/// sag, a chord shows where the curve may be inside the limits, and how near the seed. The factors here are estimates:
/// each is a few times the least at which long runs on published arms lose a nearest solution.
/// </summary>
[SkipLocalsInit]
internal sealed class Chords(Problem problem)
{
    /// <summary>A point of an exact arm with a margin above this is a solution for sure.</summary>
    public const double SureMargin = 1e-5;

    /// <summary>A chord's sag per unit of length. It grows with the length from one radian on.</summary>
    private const double Bend = 0.15;

    /// <summary>The same at a fold, where the parameter turns back and one end is only a least-squares answer.</summary>
    private const double FoldBend = 0.6;

    /// <summary>How far the curve may run from a chord of which neither end is a solution.</summary>
    private const double HiddenSag = 0.6;

    /// <summary>Along a longer chord the curve may do anything. Near the seed, where less matters, it is shorter.</summary>
    private const double LongestChord = 1;

    /// <summary>A joint's sag per second difference along a strip. A parabola's would be an eighth.</summary>
    private const double SagPerBend = 0.35;

    /// <summary>A joint's sag per unit of the chord's length, however straight the samples look.</summary>
    private const double UnseenBend = 0.02, UnseenFoldBend = 0.1;

    /// <summary>
    /// A longer chord is divided if only its sag brings it inside the limits, or if it may be inside at two whole turns.
    /// </summary>
    private const double LongestBesideLimit = 0.15;

    /// <summary>A joint may turn back along a chord if its way is shorter than this many times its sag.</summary>
    private const double TurningWay = 6;

    /// <summary>Each of the four joints that a margin's error reaches may add its share of the shift.</summary>
    private const double ShiftedJoints = 4;

    private readonly Track[] tracks = new Track[Chain.MaxJoints];

    /// <summary>Euclidean, in joint space.</summary>
    private Four length;

    /// <summary>How far the curve may be from the chord, and the chain's solutions from the samples.</summary>
    private Four sag, shift;
    private Four weightedSag, isFold, isDoubted, grazes, excess;

    /// <summary>Where it is nearest the seed while about inside the limits: 0 at its first sample, 1 at its second.</summary>
    public Four Share { get; private set; }

    /// <summary>The share nearest <see cref="Share"/> at which it is itself inside the limits, if there is one.</summary>
    public Four InsideShare { get; private set; }

    /// <summary>The least that the curve's distance from the seed can be along it; infinite outside the limits.</summary>
    public Four Distance { get; private set; }

    /// <summary>The second sample's distance, if it is a solution inside the limits; otherwise infinite.</summary>
    public Four SolutionDistance { get; private set; }

    /// <summary>A minimum this near the point at <see cref="Share"/> is the one that a descent would find.</summary>
    public Four Reach { get; private set; }

    /// <summary>A checksum of a sample at its whole turns, by which it is known on another chord.</summary>
    public Four FirstMark { get; private set; }

    public Four SecondMark { get; private set; }

    /// <summary>One joint's values along the strip, at any whole turns. They are to be set before each measurement.</summary>
    public ref Four Samples(int joint) => ref tracks[joint].Start;

    /// <summary>Whether the point at <see cref="Share"/> is inside the limits.</summary>
    public bool IsNearestInside(int chord) => excess[chord] <= Precision.LimitSlack;

    /// <summary>Whether only its sag brings it inside the limits.</summary>
    public bool Grazes(int chord) => grazes[chord] != 0;

    /// <summary>False if it is too long, only grazes the limits, or may be inside them at two whole turns.</summary>
    public bool IsTrusted(int chord) =>
        isDoubted[chord] == 0
        && length[chord] * (isFold[chord] == 0 ? 1 : 2)
            < Math.Clamp(Distance[chord] + weightedSag[chord], LongestChord / Strip.Chords, LongestChord);

    /// <summary>The share of the end that is less outside the limits.</summary>
    public double LessOutside(int chord)
    {
        var (first, second) = (0.0, 0.0);
        for (var joint = 0; joint < problem.Count; joint++)
        {
            var start = tracks[joint].Start[chord];
            first = Math.Max(first, problem.Windows[joint].Violation(start));
            second = Math.Max(second, problem.Windows[joint].Violation(start + tracks[joint].Way[chord]));
        }

        return second < first - Precision.Exact ? 1 : 0;
    }

    /// <summary>Writes the point at a share of the way.</summary>
    public void CopyPoint(int chord, double share, Span<double> q)
    {
        for (var joint = 0; joint < q.Length; joint++)
        {
            q[joint] = tracks[joint].Start[chord] + (share * tracks[joint].Way[chord]);
        }
    }

    /// <summary>Returns a bit for each of some chords that may come nearer the seed than a bound.</summary>
    /// <param name="wanted">A bit per chord.</param>
    /// <param name="margins">Positive where a sample is a solution.</param>
    /// <param name="swing">How far the joints may move beside a singularity, whatever the samples show.</param>
    /// <param name="looseness">The sag at any length.</param>
    /// <param name="error">How far the chain's margins may be from the samples'.</param>
    /// <param name="bound">The distance to beat.</param>
    public int Measure(int wanted, Four margins, Four swing, double looseness, double error, double bound)
    {
        var (plainLength, leastDistance) = MeasureWays();
        Four next = Strip.Next(margins), starts = GreaterThan(margins, Four.Zero), ends = GreaterThan(next, Four.Zero);
        var lever = Sqrt(MaxNative(MinNative(margins, next), Four.Zero));

        // Toward a singularity, an error in the geometry moves the solutions by more and more, up to its root.
        var moved = Create(error) / (lever + Create(Math.Sqrt(error) + Precision.Tiny));
        var loose = Create(looseness) + moved + AndNot(Create(HiddenSag), starts | ends);
        (length, isFold, shift) = (MaxNative(plainLength, swing), starts ^ ends, moved * ShiftedJoints);
        sag = (MaxNative(isFold & Create(FoldBend), MaxNative(length, Four.One) * Bend) * length) + loose;
        wanted &= Strip.Below(leastDistance - (sag * Math.Sqrt(problem.HeaviestWeight)), bound);
        if (wanted == 0)
        {
            return 0;
        }

        var unseen = (ConditionalSelect(isFold, Create(UnseenFoldBend), Create(UnseenBend)) * plainLength) + loose;
        unseen = ConditionalSelect(GreaterThan(length, Create(LongestChord)), sag, unseen);

        // At a least-squares end the arm is singular, which makes a poor start.
        Four half = Create(0.5), from = half & AndNot(ends, starts), to = Four.One - (half & AndNot(starts, ends));
        if (!TryPlace(from, ConditionalSelect(Strip.Mask(wanted), to, -Four.One), unseen))
        {
            return 0;
        }

        // Beside a singularity another branch is about as near as the margin's root.
        Reach = MinNative(sag, lever) * 0.5;
        Weigh(next);
        return Strip.Below(Distance, bound);
    }

    /// <summary>Returns the chords' lengths, and a lower bound of their distances from the seed.</summary>
    private (Four Length, Four Distance) MeasureWays()
    {
        Four squared = Four.Zero, least = Four.Zero;
        ReadOnlySpan<double> reference = problem.Reference, weights = problem.Weights;
        for (var joint = 0; joint < reference.Length; joint++)
        {
            var (samples, isPeriodic) = (tracks[joint].Start, problem.Facts.Periodic.Has(joint));
            var way = Strip.Next(samples) - samples;
            tracks[joint].Way = way = isPeriodic ? Strip.Wrapped(way) : way;
            var offset = MultiplyAddEstimate(way, Create(0.5), samples - Create(reference[joint]));
            offset = Abs(isPeriodic ? Strip.Wrapped(offset) : offset);
            offset = MaxNative(MultiplyAddEstimate(Abs(way), Create(-0.5), offset), Four.Zero);
            least = MultiplyAddEstimate(offset * weights[joint], offset, least);
            squared = MultiplyAddEstimate(way, way, squared);
        }

        return (Sqrt(squared), Sqrt(least));
    }

    /// <summary>
    /// Moves a chord to the whole turn nearest the seed, unless it is outside there and less so at the next. A long one
    /// that may be inside at both is torn, and keeps the nearer, so that its distance is never too large.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Four Turn(in JointWindow window, ref Track track, Four ownSag)
    {
        Four half = track.Way * 0.5, spread = Abs(half), lower = Create(window.Lower), upper = Create(window.Upper);
        var offset = Strip.Wrapped(track.Start + half - Create(window.Reference));
        var nearest = Create(window.Reference) + offset;
        var other = nearest - (Create(Math.Tau) | (offset & Create(-0.0)));
        Four outside = MaxNative(nearest - upper, lower - nearest), otherOutside = MaxNative(other - upper, lower - other);
        var takesOther = GreaterThan(outside, MaxNative(otherOutside, spread + Create(Precision.LimitDoubt) + shift));
        var isTorn = GreaterThan(length, Create(LongestBesideLimit))
            & GreaterThan(outside, -spread) & LessThan(MaxNative(outside, otherOutside), spread + ownSag);
        track.Start = ConditionalSelect(AndNot(takesOther, isTorn), other, nearest) - half;
        return isTorn;
    }

    /// <summary>
    /// Chooses the whole turns, and the share nearest the seed among those about inside the limits. Returns false if no
    /// chord has any.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryPlace(Four from, Four to, Four unseen)
    {
        var windows = problem.Windows;
        Four pull = Four.Zero, stiffness = Create(Precision.Tiny), sureFrom = Four.Zero, sureTo = Four.One;
        Four doubt = Create(Precision.LimitDoubt) + shift, touches = Four.Zero, torn = Four.Zero, sagging = Four.Zero;
        for (var joint = 0; joint < windows.Length && !GreaterThanAll(from, to); joint++)
        {
            ref readonly var window = ref windows[joint];
            ref var track = ref tracks[joint];
            Four way = track.Way, bend = Strip.LargestChange(way) * SagPerBend;
            var ownSag = MinNative(sag, MultiplyAddEstimate(Abs(way), isFold & Create(FoldBend), bend + unseen));
            var isTorn = problem.Facts.Periodic.Has(joint) ? Turn(window, ref track, ownSag) : Four.Zero;
            Four below = Create(window.Lower) - track.Start, above = Create(window.Upper) - track.Start;

            // The root keeps the rate of a joint that stands still finite, and its products too.
            var rate = Four.One / (way + Create(Math.Sqrt(Precision.Tiny)));
            Four enter = (below - ownSag) * rate, leave = (above + ownSag) * rate;
            from = MaxNative(from, AndNot(MinNative(enter, leave), isTorn));
            to = MinNative(to, ConditionalSelect(isTorn, to, MaxNative(enter, leave)));
            (enter, leave) = ((below - doubt) * rate, (above + doubt) * rate);
            sureFrom = MaxNative(sureFrom, MinNative(enter, leave));
            sureTo = MinNative(sureTo, MaxNative(enter, leave));
            torn |= isTorn;

            // A joint that turns back beside its limit may cross it twice, and each crossing is a start.
            var outside = MaxNative((way * 0.5) - above, below - (way * 0.5));
            touches |= LessThan(Abs(way), bend * TurningWay) & LessThan(Abs(outside) - (Abs(way) * 0.5), bend);
            var weight = Create(problem.Weights[joint]);
            pull = MultiplyAddEstimate(way * weight, Create(window.Reference) - track.Start, pull);
            stiffness = MultiplyAddEstimate(way * weight, way, stiffness);
            sagging = MultiplyAddEstimate(ownSag * weight, ownSag, sagging);
        }

        Four isOutside = GreaterThan(sureFrom, sureTo), share = MinNative(MaxNative(pull / stiffness, from), to);
        grazes = AndNot(isOutside, torn | isFold);
        isDoubted = torn | ((isOutside | touches) & GreaterThan(length, Create(LongestBesideLimit)));
        weightedSag = MinNative(Sqrt(sagging), sag * Math.Sqrt(problem.HeaviestWeight));
        var inside = MinNative(MaxNative(MinNative(MaxNative(share, sureFrom), sureTo), from), to);
        InsideShare = ConditionalSelect(isOutside | torn, share, inside);

        // A chord that is outside the limits gets NaN.
        Share = share | GreaterThan(from, to);
        return !GreaterThanAll(from, to);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Weigh(Four endMargins)
    {
        var windows = problem.Windows;
        Four squared = Four.Zero, endSquared = Four.Zero, worst = -Four.One, endWorst = -Four.One;
        Four mark = Four.Zero, endMark = Four.Zero, code = Create(Math.E), share = Share;
        for (var joint = 0; joint < windows.Length; joint++, code += Four.One)
        {
            ref readonly var window = ref windows[joint];
            Four start = tracks[joint].Start, way = tracks[joint].Way;
            Four lower = Create(window.Lower), upper = Create(window.Upper), weight = Create(problem.Weights[joint]);
            Four nearest = MultiplyAddEstimate(share, way, start), end = start + way;
            Four offset = nearest - Create(window.Reference), endOffset = end - Create(window.Reference);
            squared = MultiplyAddEstimate(offset * weight, offset, squared);
            endSquared = MultiplyAddEstimate(endOffset * weight, endOffset, endSquared);
            worst = MaxNative(worst, MaxNative(nearest - upper, lower - nearest));
            endWorst = MaxNative(endWorst, MaxNative(end - upper, lower - end));
            (mark, endMark) = (MultiplyAddEstimate(start, code, mark), MultiplyAddEstimate(end, code, endMark));
        }

        Four none = Create(double.PositiveInfinity), distance = Sqrt(squared) - weightedSag;
        var isSolution = LessThanOrEqual(endWorst + shift, Four.Zero) & LessThan(endSquared, none)
            & GreaterThan(endMargins, Create(SureMargin) + shift);
        (excess, FirstMark, SecondMark) = (worst, mark, endMark);
        Distance = ConditionalSelect(LessThan(distance, none), distance, none);
        SolutionDistance = ConditionalSelect(isSolution, Sqrt(endSquared) + shift, none);
    }

    /// <summary>One joint along the chords: where each starts, and its short way to the next sample.</summary>
    private struct Track
    {
        public Four Start, Way;
    }
}
