using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Goals;

/// <summary>
/// One solve as an optimisation: the configuration inside the windows that meets the goal and is nearest the reference.
/// It keeps its memory, and is filled anew for each solve.
/// </summary>
internal class Problem
{
    /// <summary>A way of moving weaker than this, in arm sizes and radians, counts as lost.</summary>
    public const double Singular = 1e-6;

    /// <summary>A joint with no weight would take any motion for nothing, which no factorisation survives.</summary>
    private const double LeastStiffness = 1e-3;

    /// <summary>The widest range that starts are drawn from, for a slide in metres or else in arm sizes.</summary>
    private const double LongestRail = 200, LongestRailInArms = 8;

    /// <summary>The same for a joint that a mimic follows at a fraction, so that one turn is not all.</summary>
    private const double MostTurns = 4;

    private readonly JointWindow[] windows = new JointWindow[Chain.MaxJoints];
    private readonly double[] reference = new double[Chain.MaxJoints], weights = new double[Chain.MaxJoints];
    private readonly double[] stiffness = new double[Chain.MaxJoints], posedReference = new double[Chain.MaxJoints];
    private (ChainFacts? Facts, Pose Tip) posed;
    private Goal goal;
    private double seedError;

    public ChainFacts Facts { get; private set; } = null!;

    public ref readonly Goal Goal => ref goal;

    public Redundancy Redundancy { get; private set; }

    public Budget Budget { get; protected set; } = new();

    public bool HasSeed { get; private set; }

    public bool HasWeights { get; private set; }

    /// <summary>Whether distance is the root of the squared differences, as along a self-motion, or their sum.</summary>
    public bool RanksBySquares { get; protected set; }

    /// <summary>The least weight that is not zero, or one if that is less.</summary>
    public double LightestWeight { get; private set; }

    public double HeaviestWeight { get; private set; }

    public int Count => Facts.Count;

    /// <inheritdoc cref="Redundancy.Moving"/>
    public ulong Moving => Redundancy.Moving;

    public ReadOnlySpan<JointWindow> Windows => windows.AsSpan(0, Count);

    /// <summary>The seed moved inside the windows, with locked joints at their values.</summary>
    public ReadOnlySpan<double> Reference => reference.AsSpan(0, Count);

    public ReadOnlySpan<double> Weights => weights.AsSpan(0, Count);

    /// <summary>Each joint's weight for iteration, with the heaviest as one and none as zero.</summary>
    public ReadOnlySpan<double> Stiffness => stiffness.AsSpan(0, Count);

    /// <summary>How far the reference's own pose is from the goal: the larger of metres and radians.</summary>
    public double SeedError
    {
        get => seedError >= 0 ? seedError : seedError = goal.Residual(SeedPose()).LargerPart;
        set => seedError = value;
    }

    /// <summary>The seed may be empty, and so may the given weights, for ones.</summary>
    public void Fill(
        ChainFacts facts,
        Redundancy redundancy,
        in Goal wanted,
        ReadOnlySpan<double> seed,
        ReadOnlySpan<double> given = default,
        bool ignoreLimits = false)
    {
        (Facts, Redundancy, goal, seedError) = (facts, redundancy, wanted, -1);
        (HasSeed, HasWeights, RanksBySquares) = (!seed.IsEmpty, !given.IsEmpty, redundancy.Dimension > 0);
        (LightestWeight, HeaviestWeight) = (1, given.IsEmpty ? 1 : Precision.Tiny);
        for (var i = 0; i < Count; i++)
        {
            var window = JointWindow.Of(facts, i, seed, ignoreLimits);
            reference[i] = facts.Unlocked.Has(i) ? window.Reference : facts.Rest[i];
            windows[i] = window with { Reference = reference[i] };
            weights[i] = stiffness[i] = 1;
        }

        foreach (var weight in given)
        {
            LightestWeight = weight > 0 ? Math.Min(weight, LightestWeight) : LightestWeight;
            HeaviestWeight = Math.Max(HeaviestWeight, weight);
        }

        for (var i = 0; i < given.Length; i++)
        {
            (weights[i], stiffness[i]) = (given[i], Math.Max(given[i] / HeaviestWeight, LeastStiffness));
        }
    }

    /// <summary>Moves each joint to its nearest whole turn, and returns how far the worst is outside its window.</summary>
    /// <param name="q">The configuration.</param>
    /// <param name="slack">A nearer turn wins over one inside if it is outside by no more than this.</param>
    public double Fit(Span<double> q, double slack = 0)
    {
        var (violation, periodic) = (0.0, Facts.Periodic);
        for (var i = 0; i < q.Length; i++)
        {
            q[i] = periodic.Has(i) ? windows[i].NearestTurn(q[i], slack) : q[i];
            violation = double.MaxNative(violation, windows[i].Violation(q[i]));
        }

        return violation;
    }

    public bool IsInside(ReadOnlySpan<double> q)
    {
        for (var i = 0; i < q.Length; i++)
        {
            if (windows[i].Violation(q[i]) > 0)
            {
                return false;
            }
        }

        return true;
    }

    public void Clamp(Span<double> q)
    {
        for (var i = 0; i < q.Length; i++)
        {
            q[i] = Facts.Unlocked.Has(i) ? windows[i].Clamp(q[i]) : q[i];
        }
    }

    /// <summary>The distance from the reference that ranks solutions.</summary>
    public double Distance(ReadOnlySpan<double> q)
    {
        if (RanksBySquares)
        {
            return Math.Sqrt(SquaredDistance(q));
        }

        var sum = 0.0;
        for (var i = 0; i < q.Length; i++)
        {
            sum += Math.Abs(q[i] - reference[i]) * weights[i];
        }

        return sum;
    }

    /// <summary>
    /// The weighted sum of squares. Its least along a curve moves smoothly with the pose; the plain sum's jumps.
    /// </summary>
    public double SquaredDistance(ReadOnlySpan<double> q)
    {
        var sum = 0.0;
        for (var i = 0; i < q.Length; i++)
        {
            sum += (q[i] - reference[i]) * (q[i] - reference[i]) * weights[i];
        }

        return sum;
    }

    /// <summary>The short way from one value of a joint to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Difference(int joint, double from, double to) =>
        Facts.Periodic.Has(joint) ? to - from - (Math.Tau * Math.Round((to - from) * (1 / Math.Tau))) : to - from;

    /// <summary>
    /// The largest difference of any joint, whole turns aside. It stops at the first that is <paramref name="enough"/>.
    /// </summary>
    public double Gap(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double enough = double.PositiveInfinity)
    {
        var gap = 0.0;
        for (var i = 0; i < a.Length && gap < enough; i++)
        {
            gap = double.MaxNative(gap, Math.Abs(Difference(i, a[i], b[i])));
        }

        return gap;
    }

    /// <summary>By forward kinematics on the chain as written.</summary>
    public Twist Residual(ReadOnlySpan<double> q) => goal.Residual(Facts.Chain.ForwardUnchecked(q));

    /// <summary>The larger of the errors in metres and in radians.</summary>
    public double Error(ReadOnlySpan<double> q) => Residual(q).LargerPart;

    /// <summary>The length of a residual, with the arm's size counting as much as a radian.</summary>
    public double SizeOf(in Twist residual) => residual.Weighted(1 / Facts.Size, 1).Length;

    /// <summary>Whether the joints have lost a way of moving that the goal could use.</summary>
    public bool IsSingular(ReadOnlySpan<double> q) =>
        Mobility.RankAt(Facts, q, Facts.Unlocked, goal.Kind, Singular) < Math.Min(Facts.Unlocked.Size(), goal.Dimension);

    /// <summary>The values that a search draws a joint's from: its window, but at most a turn around the seed.</summary>
    public (double Lower, double Upper) SearchRange(int joint)
    {
        var (lower, upper, middle) = windows[joint];
        if (!Facts.Periodic.Has(joint) && double.IsInfinity(upper - lower))
        {
            // With limits ignored, a prismatic joint's own limits still say where its solutions are likely.
            (lower, upper) = (Math.Min(Facts.Lower[joint], middle), Math.Max(Facts.Upper[joint], middle));
        }

        var width = Facts.Periodic.Has(joint) ? Math.Tau
            : Facts.Prismatic.Has(joint) ? Math.Max(LongestRail, LongestRailInArms * Facts.Size)
            : MostTurns * Math.Tau;
        var start = Math.Max(lower, Math.Min(middle - (width / 2), upper - width));
        return (start, Math.Max(start, Math.Min(upper, start + width)));
    }

    /// <summary>The reference's own pose. Many solves have the same seed as the last, or none.</summary>
    public Pose SeedPose()
    {
        if (posed.Facts != Facts || !Reference.SequenceEqual(posedReference.AsSpan(0, Count)))
        {
            posed = (Facts, Facts.Chain.ForwardUnchecked(Reference));
            Reference.CopyTo(posedReference);
        }

        return posed.Tip;
    }

    /// <summary>Keeps only the part of a joint's window that is within a distance of a value.</summary>
    protected void Narrow(int joint, double value, double distance)
    {
        var window = windows[joint].Around(value, distance);
        reference[joint] = Facts.Unlocked.Has(joint) ? window.Reference : reference[joint];
        windows[joint] = window with { Reference = reference[joint] };
    }

    /// <summary>Takes another problem's seed, weights, windows and budget, for another goal.</summary>
    protected void FillLike(Problem other, Redundancy redundancy, in Goal wanted)
    {
        Fill(other.Facts, redundancy, wanted, other.Reference, other.HasWeights ? other.Weights : []);
        other.Windows.CopyTo(windows);
        other.Reference.CopyTo(reference);
        (HasSeed, Budget) = (other.HasSeed, other.Budget);
    }
}
