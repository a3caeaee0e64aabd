using System.Diagnostics;
using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Selection;

/// <summary>What a method leaves open of an arm's joints.</summary>
/// <param name="Dimension">How many joints it has to spare at a regular pose.</param>
/// <param name="FreeJoints">The joints whose values name a point of the self-motion, if the method has chosen any.</param>
internal readonly record struct Redundancy(int Dimension, ulong FreeJoints);

/// <summary>
/// One solve's goal, seed and limits, in the form that the judge reads. It is filled anew for each solve.
/// </summary>
internal sealed class Request
{
    private readonly JointWindow[] windows = new JointWindow[Chain.MaxJoints];
    private readonly double[] reference = new double[Chain.MaxJoints];
    private readonly double[] weights = new double[Chain.MaxJoints];
    private readonly double[] posedReference = new double[Chain.MaxJoints];
    private (ChainFacts? Facts, Pose Tip) posed;
    private long deadline;
    private double seedError;

    public ChainFacts Facts { get; private set; } = null!;

    public IkOptions Options { get; private set; } = IkOptions.Default;

    /// <summary>With a unit quaternion, and nothing in the part that the goal does not read.</summary>
    public Pose Target { get; private set; }

    public bool HasSeed { get; private set; }

    public Redundancy Redundancy { get; private set; }

    /// <summary>
    /// Whether the caller has named or holds the free joints, which then stay at the seed where they can.
    /// </summary>
    public bool HoldsFreeJoints { get; private set; }

    /// <summary>Whether the request leaves each free joint a single value.</summary>
    public bool AreFreeJointsFixed { get; private set; }

    /// <summary>
    /// Whether solutions are ordered by the root of their squared differences, as they are along a self-motion.
    /// </summary>
    public bool RanksBySquares => Redundancy.Dimension > 0 && !HoldsFreeJoints;

    /// <summary>The least weight that is not zero, or one if that is less.</summary>
    public double LightestWeight { get; private set; }

    public double HeaviestWeight { get; private set; }

    /// <summary>False if the position is farther away than the arm is long, whatever the tolerance allows.</summary>
    public bool MayBeInReach =>
        Goal == IkGoal.Orientation || Facts.Reach.MayReach(Target.Position, Options.PositionTolerance);

    /// <summary>The labels that a solution must have.</summary>
    public Posture Posture { get; private set; }

    public int Count => Facts.Count;

    public IkGoal Goal => Options.Goal;

    public ReadOnlySpan<JointWindow> Windows => windows.AsSpan(0, Count);

    /// <summary>The seed moved inside the windows, with locked joints at their values.</summary>
    public ReadOnlySpan<double> Reference => reference.AsSpan(0, Count);

    public ReadOnlySpan<double> Weights => weights.AsSpan(0, Count);

    /// <summary>How far the reference's own pose is from the goal: the larger of metres and radians.</summary>
    public double SeedError
    {
        get => seedError >= 0 ? seedError : seedError = Goal.Residual(SeedPose(), Target).LargerPart;
        set => seedError = value;
    }

    public bool IsOverdue => deadline != 0 && Stopwatch.GetTimestamp() > deadline;

    public void Fill(ChainFacts facts, Redundancy redundancy, in Pose pose, ReadOnlySpan<double> seed, IkOptions options)
    {
        (Facts, Redundancy, Options, HasSeed, seedError) = (facts, redundancy, options, !seed.IsEmpty, -1);
        Target = new(
            Goal == IkGoal.Orientation ? default : pose.Position,
            Goal == IkGoal.Position ? Quat.Identity : pose.Orientation.Normalized());
        deadline = options.Timeout is { } timeout
            ? Stopwatch.GetTimestamp() + (long)(Math.Min(timeout.TotalSeconds, 1e6) * Stopwatch.Frequency)
            : 0;
        FillWindows(seed);
        Posture = options.KeepPosture
            ? PostureNames.Completed(options.Posture, facts.Postures!.Of(Reference))
            : options.Posture;
        if (options.Local)
        {
            NarrowToNeighbourhood();
        }

        var areHeld = true;
        for (var rest = redundancy.FreeJoints; rest != 0; rest &= rest - 1)
        {
            ref var window = ref windows[rest.First()];
            window = options.HoldFreeJoints ? window.Around(window.Reference, 0) : window;
            areHeld &= window.Lower >= window.Upper;
        }

        AreFreeJointsFixed = redundancy.FreeJoints != 0 && areHeld;
        HoldsFreeJoints = AreFreeJointsFixed || (redundancy.FreeJoints != 0 && options.FreeJoint is not null);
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

    /// <summary>The distance that ranks solutions: Euclidean on a self-motion, or else the sum of differences.</summary>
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

    /// <summary>The largest difference of any joint, whole turns aside. It stops at the first that is <paramref name="enough"/>.</summary>
    public double Gap(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double enough = double.PositiveInfinity)
    {
        var gap = 0.0;
        for (var i = 0; i < a.Length && gap < enough; i++)
        {
            gap = double.MaxNative(gap, Math.Abs(Difference(i, a[i], b[i])));
        }

        return gap;
    }

    public Twist Residual(ReadOnlySpan<double> q) => Goal.Residual(Facts.Chain.ForwardUnchecked(q), Target);

    /// <summary>The larger of the errors in metres and in radians, by forward kinematics on the chain as written.</summary>
    public double Error(ReadOnlySpan<double> q) => Residual(q).LargerPart;

    /// <summary>Whether a residual is inside both tolerances. One that was left at zero stays strict.</summary>
    public bool Tolerates(in Twist residual) =>
        residual.Linear.Length <= Math.Max(Options.PositionTolerance, Precision.Exact)
        && residual.Angular.Length <= Math.Max(Options.RotationTolerance, Precision.Exact);

    /// <summary>Whether the joints have lost a way of moving that the goal could use.</summary>
    public bool IsSingular(ReadOnlySpan<double> q) =>
        Mobility.RankAt(Facts, q, Facts.Unlocked, Goal, 1e-6) < Math.Min(Facts.Unlocked.Size(), Goal.Dimension());

    /// <summary>The values that a search draws a joint's from: its window, but at most one turn around the reference.</summary>
    public (double Lower, double Upper) SearchRange(int joint)
    {
        var (lower, upper, middle) = windows[joint];
        if (!Facts.Periodic.Has(joint) && double.IsInfinity(upper - lower))
        {
            // With limits ignored, a prismatic joint's own limits still say where its solutions are likely.
            (lower, upper) = (Math.Min(Facts.Lower[joint], middle), Math.Max(Facts.Upper[joint], middle));
        }

        var width = Facts.Periodic.Has(joint) ? Math.Tau : Facts.Prismatic.Has(joint) ? Math.Max(200, 8 * Facts.Size) : 4 * Math.Tau;
        var start = Math.Max(lower, Math.Min(middle - (width / 2), upper - width));
        return (start, Math.Max(start, Math.Min(upper, start + width)));
    }

    /// <summary>Many requests have the same seed as the last, or none.</summary>
    private Pose SeedPose()
    {
        if (posed.Facts != Facts || !Reference.SequenceEqual(posedReference.AsSpan(0, Count)))
        {
            posed = (Facts, Facts.Chain.ForwardUnchecked(Reference));
            Reference.CopyTo(posedReference);
        }

        return posed.Tip;
    }

    private void FillWindows(ReadOnlySpan<double> seed)
    {
        ReadOnlySpan<double> maxMotion = Options.MaxMotion.Span, given = Options.Weights.Span;
        (LightestWeight, HeaviestWeight) = (1, 1e-300);
        for (var i = 0; i < Count; i++)
        {
            var window = JointWindow.Of(Facts, i, seed, Options.IgnoreLimits);
            window = maxMotion.IsEmpty ? window : window.Around(seed[i], maxMotion[i]);
            reference[i] = Facts.Unlocked.Has(i) ? window.Reference : Facts.Rest[i];
            windows[i] = window with { Reference = reference[i] };
            weights[i] = given.IsEmpty ? 1 : given[i];
            LightestWeight = weights[i] > 0 && weights[i] < LightestWeight ? weights[i] : LightestWeight;
            HeaviestWeight = double.MaxNative(HeaviestWeight, weights[i]);
        }
    }

    /// <summary>
    /// A longer step of the tip gets more room. A short one never gets as much as a change of branch takes.
    /// </summary>
    private void NarrowToNeighbourhood()
    {
        var step = Residual(Reference).Weighted(1 / Facts.Size, 1).Length;
        var radius = 0.1 + (10 * step);
        for (var rest = Facts.Unlocked; rest != 0; rest &= rest - 1)
        {
            var joint = rest.First();
            windows[joint] = windows[joint].Around(
                reference[joint], Facts.Prismatic.Has(joint) ? radius * Facts.Size : radius);
        }
    }
}
