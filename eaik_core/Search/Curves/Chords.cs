using System.Runtime.InteropServices;
using Eaik.Decomposition;
using Eaik.Selection;
using static System.Runtime.Intrinsics.Vector256;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Eaik.Search;

/// <summary>
/// Straight lines between samples of a curve, which stand in for it: from the points of one slice to those of the same
/// index in another, or along a strip. Four are measured at a time.
/// </summary>
[SkipLocalsInit]
internal sealed class Chords(Request request)
{
    /// <summary>A chord's sag per unit of length. It grows with the length from one radian on.</summary>
    public const double Bend = 0.15;

    /// <summary>How far the curve may run from a point that has no neighbour.</summary>
    public const double LoneSag = 0.6;

    /// <summary>
    /// Along a longer chord the curve may do anything. Near the seed, where less matters more, it is shorter.
    /// </summary>
    private const double LongestChord = 1;

    /// <summary>A joint's sag per second difference along a strip. A parabola's would be an eighth.</summary>
    private const double SagPerBend = 0.35;

    /// <summary>A joint's sag per unit of the chord's length, however straight the samples look.</summary>
    private const double UnseenBend = 0.02, UnseenFoldBend = 0.1;

    /// <summary>
    /// A shorter chord that leaves the limits on one side and comes back on the other keeps to the nearer turn.
    /// </summary>
    private const double LongestTorn = 0.15;

    /// <summary>A longer chord that only its sag brings inside the limits is divided, which mostly rules it out.</summary>
    private const double LongestGrazing = 0.15;

    /// <summary>A joint may turn back along a chord if its way is shorter than this many times its sag.</summary>
    private const double TurningWay = 6;

    private const int Stride = Slice.MostPoints;

    private readonly double[] results = new double[12 * Stride];

    /// <summary>
    /// For each joint, the first points at their whole turns, then the ways to the second, then their own sags.
    /// </summary>
    private readonly double[] columns = new double[3 * Stride * Chain.MaxJoints];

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
        Doubted,
        Grazes,
        InsideShare,
        Reach,
    }

    /// <summary>
    /// Where it is nearest the seed while about inside the limits: 0 at its first point, 1 at its second.
    /// </summary>
    public double Share(int chord) => At(Result.Share, chord);

    /// <summary>
    /// The least that the curve's distance from the seed can be along it; infinite if it is outside the limits.
    /// </summary>
    public double Distance(int chord) => At(Result.Distance, chord);

    /// <summary>
    /// A minimum this near the point at <see cref="Share"/> is the one that a descent from there would find.
    /// </summary>
    public double Reach(int chord) => At(Result.Reach, chord);

    /// <summary>Names the first point at its whole turns, so that it is known on another chord.</summary>
    public double FirstMark(int chord) => At(Result.FirstMark, chord);

    public double SecondMark(int chord) => At(Result.SecondMark, chord);

    /// <summary>
    /// The second point's distance from the seed, if it is a solution inside the limits; otherwise infinite.
    /// </summary>
    public double SolutionDistance(int chord) => At(Result.SolutionDistance, chord);

    /// <summary>Whether the point at <see cref="Share"/> is inside the limits.</summary>
    public bool IsNearestInside(int chord) => At(Result.Excess, chord) <= Precision.LimitSlack;

    /// <summary>
    /// False if it is too long, only grazes the limits, or may be inside them at two whole turns of a joint.
    /// </summary>
    public bool IsTrusted(int chord) =>
        At(Result.Length, chord) < Math.Clamp(Distance(chord) + At(Result.Sag, chord), LongestChord / 3, LongestChord)
        && At(Result.Doubted, chord) == 0;

    /// <summary>The share nearest <see cref="Share"/> at which it is itself inside the limits, if there is one.</summary>
    public double InsideShare(int chord) => At(Result.InsideShare, chord);

    /// <summary>Whether only its sag brings it inside the limits.</summary>
    public bool Grazes(int chord) => At(Result.Grazes, chord) != 0;

    /// <summary>The share of the end that is less outside the limits.</summary>
    public double LessOutside(int chord)
    {
        var (first, second) = (0.0, 0.0);
        for (var joint = 0; joint < request.Count; joint++)
        {
            first = Math.Max(first, request.Windows[joint].Violation(Start(joint, chord)));
            second = Math.Max(second, request.Windows[joint].Violation(Start(joint, chord) + Along(joint, chord)));
        }

        return second < first - 1e-9 ? 1 : 0;
    }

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
        for (var at = 0; at < first.Count; at += Four.Count)
        {
            var squared = Four.Zero;
            for (var joint = 0; joint < request.Count; joint++)
            {
                var along = NoteWay(joint, at, first.Column(joint, at), second.Column(joint, at));
                Four.Zero.StoreUnsafe(ref OwnSag(joint, at));
                squared += along * along;
            }

            ChordShape shape = new(Sqrt(squared), first.Margins(at), second.Margins(at), bend, Create(looseness));
            var counts = countsAbsent
                ? Four.AllBitsSet
                : GreaterThan(MaxNative(first.Margins(at), second.Margins(at)), Four.Zero);
            Place(at, shape, counts, Four.Zero, shape.Sag, second.Margins(at));
            Note(Result.Reach, at, shape.Sag * 0.5);
        }
    }

    /// <summary>
    /// The same along a strip, whose second differences show how little each joint sags. Returns a bit for each chord
    /// that may come nearer than a bound.
    /// </summary>
    /// <param name="strip">The samples.</param>
    /// <param name="at">The first of them.</param>
    /// <param name="wanted">A bit per chord.</param>
    /// <param name="swing">How far the joints may move beside a singularity, whatever the samples show.</param>
    /// <param name="looseness">The sag at any length.</param>
    /// <param name="error">How far the chain's margins may be from the samples'.</param>
    /// <param name="bound">The distance to beat.</param>
    public int MeasureStrip(Slice strip, int at, int wanted, Four swing, double looseness, double error, double bound)
    {
        Four squared = Four.Zero, least = Four.Zero;
        var reference = request.Reference;
        var weights = request.Weights;
        for (var joint = 0; joint < reference.Length; joint++)
        {
            var samples = strip.Column(joint, at);
            var along = NoteWay(joint, at, samples, Strip.Next(samples));
            var offset = MultiplyAddEstimate(along, Create(0.5), samples - Create(reference[joint]));
            offset = Abs(request.Facts.Periodic.Has(joint) ? Strip.Wrapped(offset) : offset);
            offset = MaxNative(MultiplyAddEstimate(Abs(along), Create(-0.5), offset), Four.Zero);
            least = MultiplyAddEstimate(offset * weights[joint], offset, least);
            squared = MultiplyAddEstimate(along, along, squared);
        }

        Four margins = strip.Margins(at), next = Strip.Next(margins), length = Sqrt(squared);
        var lever = Sqrt(MaxNative(MinNative(margins, next), Four.Zero));

        // Toward a singularity, an error in the geometry moves the solutions by more and more, up to its root.
        var shift = Create(error) / (lever + Create(Math.Sqrt(error) + 1e-300));
        var loose = Create(looseness) + shift + (Create(LoneSag) & LessThanOrEqual(MaxNative(margins, next), Four.Zero));
        ChordShape shape =
            new(MaxNative(length, swing), margins, next, Bend, loose) { Shift = shift * 4, IsOnStrip = Four.AllBitsSet };
        wanted &= (int)LessThan(Sqrt(least) - (shape.Sag * Math.Sqrt(request.HeaviestWeight)), Create(bound))
            .ExtractMostSignificantBits();
        if (wanted == 0)
        {
            return 0;
        }

        for (var joint = 0; joint < reference.Length; joint++)
        {
            (Strip.LargestChange(LoadUnsafe(ref Along(joint, at))) * SagPerBend).StoreUnsafe(ref OwnSag(joint, at));
        }

        var unseen = (ConditionalSelect(shape.IsFold, Create(UnseenFoldBend), Create(UnseenBend)) * length) + loose;
        unseen = ConditionalSelect(GreaterThan(shape.Length, Create(LongestChord)), shape.Sag, unseen);
        Place(at, shape, Strip.Mask(wanted), shape.IsFold & Create(ChordShape.FoldBend), unseen, next);

        // Beside a singularity another branch is about as near as the margin's root.
        Note(Result.Reach, at, MinNative(shape.Sag, lever) * 0.5);
        return (int)LessThan(LoadUnsafe(ref At(Result.Distance, at)), Create(bound)).ExtractMostSignificantBits();
    }

    /// <summary>
    /// The chord's start at the whole turn nearest the seed, unless it is outside there and less so at the next. A long
    /// one that may be inside at both is torn, and keeps the nearer, so that its distance is never too large.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Turned(
        in JointWindow window, Four start, Four along, Four sag, in ChordShape shape, out Four isTorn)
    {
        Four half = along * 0.5, spread = Abs(half), lower = Create(window.Lower), upper = Create(window.Upper);
        var offset = Strip.Wrapped(start + half - Create(window.Reference));
        var nearest = Create(window.Reference) + offset;
        var other = nearest - (Create(Math.Tau) | (offset & Create(-0.0)));
        Four outside = MaxNative(nearest - upper, lower - nearest), otherOutside = MaxNative(other - upper, lower - other);
        var takesOther =
            GreaterThan(outside, MaxNative(otherOutside, spread + Create(Precision.LimitDoubt) + shape.Shift));
        isTorn = GreaterThan(shape.Length, Create(LongestTorn))
            & GreaterThan(outside, -spread) & LessThan(MaxNative(outside, otherOutside), spread + sag);
        return ConditionalSelect(AndNot(takesOther, isTorn), other, nearest) - half;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Start(int joint, int chord) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(columns), (3 * joint * Stride) + chord);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Along(int joint, int chord) => ref Unsafe.Add(ref Start(joint, chord), Stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double OwnSag(int joint, int chord) => ref Unsafe.Add(ref Start(joint, chord), 2 * Stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double At(Result result, int chord) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(results), ((int)result * Stride) + chord);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(Result result, int at, Four values) => values.StoreUnsafe(ref At(result, at));

    /// <summary>Notes a joint's first value and its short way to the second, and returns the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Four NoteWay(int joint, int at, Four from, Four to)
    {
        var along = request.Facts.Periodic.Has(joint) ? Strip.Wrapped(to - from) : to - from;
        from.StoreUnsafe(ref Start(joint, at));
        along.StoreUnsafe(ref Along(joint, at));
        return along;
    }

    /// <summary>
    /// Chooses the whole turns, and finds the share nearest the seed among those about inside the limits.
    /// </summary>
    /// <param name="at">The first chord.</param>
    /// <param name="shape">What is known of the chords.</param>
    /// <param name="counts">Those that are wanted.</param>
    /// <param name="sagPerWay">A joint sags by this share of its way, by its own sag, and by the next.</param>
    /// <param name="unseen">But by no more than the chord does.</param>
    /// <param name="margins">Those of the second points.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Place(int at, in ChordShape shape, Four counts, Four sagPerWay, Four unseen, Four margins)
    {
        var windows = request.Windows;
        var weights = request.Weights;
        Four from = shape.From, to = ConditionalSelect(counts, shape.To, -Four.One), torn = Four.Zero, sagging = Four.Zero;
        Four pull = Four.Zero, stiffness = Create(1e-300), sureFrom = Four.Zero, sureTo = Four.One;
        Four doubt = Create(Precision.LimitDoubt) + shape.Shift, touches = Four.Zero;
        Note(Result.Length, at, shape.Length + (shape.Length & shape.IsFold));
        Note(Result.Distance, at, Create(double.PositiveInfinity));
        Note(Result.SolutionDistance, at, Create(double.PositiveInfinity));
        for (var joint = 0; joint < windows.Length && !GreaterThanAll(from, to); joint++)
        {
            ref readonly var window = ref windows[joint];
            Four start = LoadUnsafe(ref Start(joint, at)), along = LoadUnsafe(ref Along(joint, at)), isTorn = Four.Zero;
            var sag = MinNative(
                shape.Sag, MultiplyAddEstimate(Abs(along), sagPerWay, LoadUnsafe(ref OwnSag(joint, at)) + unseen));
            if (request.Facts.Periodic.Has(joint))
            {
                start = Turned(window, start, along, sag, shape, out isTorn);
                start.StoreUnsafe(ref Start(joint, at));
            }

            var rate = Four.One / (along + Create(1e-200));
            Four enter = (Create(window.Lower) - sag - start) * rate, leave = (Create(window.Upper) + sag - start) * rate;
            from = MaxNative(from, AndNot(MinNative(enter, leave), isTorn));
            to = MinNative(to, ConditionalSelect(isTorn, to, MaxNative(enter, leave)));
            (enter, leave) =
                ((Create(window.Lower) - doubt - start) * rate, (Create(window.Upper) + doubt - start) * rate);
            (sureFrom, sureTo) =
                (MaxNative(sureFrom, MinNative(enter, leave)), MinNative(sureTo, MaxNative(enter, leave)));
            torn |= isTorn;

            // A joint that turns back beside its limit may cross it twice, and each crossing is a start.
            Four bend = LoadUnsafe(ref OwnSag(joint, at)), middle = MultiplyAddEstimate(along, Create(0.5), start);
            var outside = MaxNative(middle - Create(window.Upper), Create(window.Lower) - middle);
            touches |= LessThan(Abs(along), bend * TurningWay) & LessThan(Abs(outside) - (Abs(along) * 0.5), bend);
            var weight = Create(weights[joint]);
            pull = MultiplyAddEstimate(along * weight, Create(window.Reference) - start, pull);
            stiffness = MultiplyAddEstimate(along * weight, along, stiffness);
            sagging = MultiplyAddEstimate(sag * weight, sag, sagging);
        }

        if (!GreaterThanAll(from, to))
        {
            var grazes = shape.IsOnStrip & GreaterThan(sureFrom, sureTo);
            Note(Result.Grazes, at, AndNot(grazes, torn | shape.IsFold) & Four.One);
            var isLong = GreaterThan(shape.Length, Create(LongestGrazing));
            Note(Result.Doubted, at, (torn | ((grazes | touches) & isLong)) & Four.One);
            Note(Result.Sag, at, MinNative(Sqrt(sagging), shape.Sag * Math.Sqrt(request.HeaviestWeight)));
            var share = MinNative(MaxNative(pull / stiffness, from), to);
            var inside = MinNative(MaxNative(MinNative(MaxNative(share, sureFrom), sureTo), from), to);
            Note(Result.InsideShare, at, ConditionalSelect(GreaterThan(sureFrom, sureTo) | torn, share, inside));
            Weigh(at, share | GreaterThan(from, to), margins, shape.Shift);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Weigh(int at, Four share, Four margins, Four shift)
    {
        var windows = request.Windows;
        var weights = request.Weights;
        Four squared = Four.Zero, endSquared = Four.Zero, excess = -Four.One, endExcess = -Four.One;
        Four mark = Four.Zero, endMark = Four.Zero, code = Create(Math.E);
        for (var joint = 0; joint < windows.Length; joint++, code += Four.One)
        {
            ref readonly var window = ref windows[joint];
            Four start = LoadUnsafe(ref Start(joint, at)), along = LoadUnsafe(ref Along(joint, at));
            Four lower = Create(window.Lower), upper = Create(window.Upper), weight = Create(weights[joint]);
            Four nearest = MultiplyAddEstimate(share, along, start), end = start + along;
            Four offset = nearest - Create(window.Reference), endOffset = end - Create(window.Reference);
            squared = MultiplyAddEstimate(offset * weight, offset, squared);
            endSquared = MultiplyAddEstimate(endOffset * weight, endOffset, endSquared);
            excess = MaxNative(excess, MaxNative(nearest - upper, lower - nearest));
            endExcess = MaxNative(endExcess, MaxNative(end - upper, lower - end));
            (mark, endMark) = (MultiplyAddEstimate(start, code, mark), MultiplyAddEstimate(end, code, endMark));
        }

        Four none = Create(double.PositiveInfinity), distance = Sqrt(squared) - LoadUnsafe(ref At(Result.Sag, at));
        var isSolution =
            LessThanOrEqual(endExcess + shift, Four.Zero) & GreaterThan(margins, Create(Slice.SureMargin) + shift)
            & LessThan(endSquared, none);
        Note(Result.Share, at, share);
        Note(Result.Excess, at, excess);
        Note(Result.FirstMark, at, mark);
        Note(Result.SecondMark, at, endMark);
        Note(Result.Distance, at, ConditionalSelect(LessThan(distance, none), distance, none));
        Note(Result.SolutionDistance, at, ConditionalSelect(isSolution, Sqrt(endSquared) + shift, none));
    }
}
