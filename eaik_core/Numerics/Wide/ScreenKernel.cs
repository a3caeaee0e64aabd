using Eaik.Decomposition;
using Eaik.Goals;
using Eaik.Numerics;

namespace Eaik.Wide;

/// <summary>The steps of a <see cref="StartScreen"/>, for one vector of starts at a time.</summary>
[SkipLocalsInit]
internal sealed class ScreenKernel(Problem problem) : StartScreen(problem)
{
    /// <summary>A start that arrives at all does so in about ten steps.</summary>
    private const int ApproachSteps = 18, SlideSteps = 10, LandingSteps = 5;

    /// <summary>The damping's square per squared error. With it no step is longer than about a radian.</summary>
    private const double DampingPerError = 0.35;

    /// <summary>Keeps the pivots positive. A slide needs more, or it would leap beside a singularity.</summary>
    private const double LeastSquaredDamping = 1e-14, SlideSquaredDamping = 1e-5;

    /// <summary>A step that leaves more than this share of the squared error has not gained.</summary>
    private const double Gain = 0.92;

    /// <summary>With this error a start has arrived: a regular solution is then within about 0.001 rad.</summary>
    private const double Arrived = 1e-4;

    /// <summary>The error that a full step along the solutions leaves, and that the next takes back.</summary>
    private const double OnTheSolutions = 0.15;

    private const double LongestSlide = 0.45, ShortestSlide = 0.02;

    /// <summary>The share of the way to the reference that a slide takes. It grows until the way turns back.</summary>
    private const double FirstPull = 0.7, PullGrowth = 1.3, PullAfterTurning = 0.5;

    private readonly Lane[] values = new Lane[Chain.MaxJoints], compliance = new Lane[Chain.MaxJoints];
    private readonly Lane[] ways = new Lane[Chain.MaxJoints];
    private readonly JacobianWide jacobian = new();
    private ulong moving;
    private bool isBounded;

    public override void Run(ulong joints, Screening screening)
    {
        (moving, isBounded) = (joints, screening != Screening.Unbounded);
        for (var first = 0; first < Size; first += Lane.Count)
        {
            for (var joint = 0; joint < Problem.Count; joint++)
            {
                var start = Simd.LoadUnsafe(ref columns[(joint * Size) + first]);
                values[joint] = moving.Has(joint) ? Bounded(joint, start) : start;
            }

            Approach(ApproachSteps, screening == Screening.Sliding ? ShortestSlide : Arrived);
            var slide = screening == Screening.Sliding ? Slide() : Lane.Zero;
            slide.StoreUnsafe(ref slides[first]);
            Simd.Sqrt(jacobian.SquaredError).StoreUnsafe(ref errors[first]);
            for (var joint = 0; joint < Problem.Count; joint++)
            {
                values[joint].StoreUnsafe(ref columns[(joint * Size) + first]);
            }
        }
    }

    private static bool Any(Lane mask) => mask.ExtractMostSignificantBits() != 0;

    private void Approach(int mostSteps, double enough)
    {
        var least = Simd.Create(double.PositiveInfinity);
        for (var step = 0; ; step++)
        {
            jacobian.Measure(Problem, values);
            var isActive = Simd.GreaterThan(jacobian.SquaredError, Simd.Create(enough * enough));
            if (step == mostSteps || !Any(isActive & Simd.LessThan(jacobian.SquaredError, least * Gain)))
            {
                return;
            }

            least = Simd.MinNative(least, jacobian.SquaredError);
            Factor(jacobian.Residual, pull: Lane.Zero, LeastSquaredDamping);
            Correct(isActive);
        }
    }

    /// <summary>Projected gradient steps toward the reference. Returns the length of the last.</summary>
    private Lane Slide()
    {
        Lane pull = Simd.Create(FirstPull), length = Lane.Zero;
        TwistWide holding = default;
        ways.AsSpan(0, Problem.Count).Clear();
        for (var step = 0; step < SlideSteps; step++)
        {
            var isOn = Simd.LessThan(jacobian.SquaredError, Simd.Create(OnTheSolutions * OnTheSolutions));
            if (!Any(isOn))
            {
                break;
            }

            // The last step's force tells which limits still press. A lane that is off the solutions only comes back.
            Factor(TwistWide.Select(isOn, holding, jacobian.Residual), Lane.One & isOn, SlideSquaredDamping);
            var (longest, turning) = ProjectWay(out holding);
            pull *= Simd.ConditionalSelect(
                Simd.LessThan(turning, Lane.Zero), Simd.Create(PullAfterTurning), Simd.Create(PullGrowth));
            var share = Simd.MinNative(pull, Simd.Create(LongestSlide) / (longest + Simd.Create(Precision.Tiny))) & isOn;
            pull = Simd.ConditionalSelect(isOn, Simd.MaxNative(share, Simd.Create(ShortestSlide)), Simd.Create(FirstPull));
            length = share * longest;
            for (var rest = moving; rest != 0; rest &= rest - 1)
            {
                values[rest.First()] += ways[rest.First()] * share;
            }

            Correct(Lane.AllBitsSet);
            if (!Any(Simd.GreaterThan(length, Simd.Create(ShortestSlide))) || step == SlideSteps - 1)
            {
                break;
            }

            jacobian.Measure(Problem, values);
        }

        Approach(LandingSteps, Arrived);
        return length;
    }

    /// <summary>
    /// Keeps the part of the way to the reference that leaves the tip still. Returns its largest entry, and its product
    /// with the last such way.
    /// </summary>
    private (Lane Longest, Lane Turning) ProjectWay(out TwistWide holding)
    {
        TwistWide strayed = default;
        for (var rest = moving; rest != 0; rest &= rest - 1)
        {
            strayed = strayed.Plus(jacobian.Column(rest.First()), -FreeWay(rest.First()));
        }

        holding = jacobian.ForceFor(strayed);
        Lane longest = Lane.Zero, turning = Lane.Zero;
        for (var rest = moving; rest != 0; rest &= rest - 1)
        {
            var joint = rest.First();
            var way = Simd.MultiplyAddEstimate(compliance[joint], jacobian.Column(joint).Dot(holding), FreeWay(joint));
            (longest, turning) = (Simd.MaxNative(longest, Simd.Abs(way)), turning + (way * ways[joint]));
            ways[joint] = way;
        }

        return (longest, turning);
    }

    /// <summary>Holds each joint that a force on the tip and a pull toward the reference press onto its limit.</summary>
    private void Factor(in TwistWide force, Lane pull, double leastSquaredDamping)
    {
        for (var joint = 0; joint < Problem.Count; joint++)
        {
            var softness = Simd.Create(moving.Has(joint) ? 1 / Problem.Stiffness[joint] : 0);
            if (isBounded)
            {
                var (lower, upper, _) = Problem.Windows[joint];
                var motion = Simd.MultiplyAddEstimate(softness, jacobian.Column(joint).Dot(force), pull * Way(joint));
                var limit =
                    Simd.ConditionalSelect(Simd.GreaterThan(motion, Lane.Zero), Simd.Create(upper), Simd.Create(lower));
                softness = Simd.AndNot(softness, Simd.Equals(values[joint], limit));
            }

            compliance[joint] = softness;
        }

        var damping = (jacobian.SquaredError * DampingPerError) + Simd.Create(leastSquaredDamping);
        jacobian.Factor(compliance.AsSpan(0, Problem.Count), damping);
    }

    private void Correct(Lane isActive)
    {
        var force = jacobian.ForceFor(jacobian.Residual);
        for (var rest = moving; rest != 0; rest &= rest - 1)
        {
            var joint = rest.First();
            var change = compliance[joint] * jacobian.Column(joint).Dot(force);
            values[joint] = Bounded(joint, values[joint] + (change & isActive));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lane Way(int joint) => Simd.Create(Problem.Reference[joint]) - values[joint];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lane FreeWay(int joint) => Way(joint) & Simd.GreaterThan(compliance[joint], Lane.Zero);

    /// <summary>A joint that has gone over half a turn from the reference takes the nearer turn, if that is inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lane Bounded(int joint, Lane value)
    {
        if (!isBounded)
        {
            return value;
        }

        ref readonly var window = ref Problem.Windows[joint];
        Lane lower = Simd.Create(window.Lower), upper = Simd.Create(window.Upper);
        if (Problem.Facts.Periodic.Has(joint))
        {
            var nearest = value + (Simd.Round((Simd.Create(window.Reference) - value) * (1 / Math.Tau)) * Math.Tau);
            value = Simd.ConditionalSelect(Simd.GreaterThan(nearest, lower) & Simd.LessThan(nearest, upper), nearest, value);
        }

        return Simd.MinNative(Simd.MaxNative(value, lower), upper);
    }
}
