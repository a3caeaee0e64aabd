using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;

namespace Eaik.Numerics;

/// <summary>
/// Moves a solution along the self-motion to where its sum of squared differences from the seed is least, inside the
/// windows. It steps along the null space, so a fold of the free joint is no obstacle, and every step ends on a solution.
/// </summary>
[SkipLocalsInit]
internal static class NullSpaceDescent
{
    /// <summary>Enough of the longest steps to go round any self-motion, and tries to shorten each by 1 in 256.</summary>
    private const int MostSteps = 40, MostTries = 5;

    /// <summary>From farther along the tangent, the corrector may land on another curve.</summary>
    private const double LongestStep = 0.6;

    /// <summary>
    /// A Newton step this short leaves an error of about its square, and gains less than rounding can show.
    /// </summary>
    private const double LastStep = 1e-4;

    /// <summary>A step shorter than the first of these may lose the second, which is the corrector's doing.</summary>
    private const double ShortStep = 3e-3, Noise = 1e-7;

    /// <summary>No slope, and the slope that damping lets through of every wish, which is no way along the solutions.</summary>
    private const double Level = 1e-9, DampedLevel = 3e-3;

    /// <summary>A step must gain this share of its square, and the corrector must leave this share of its length.</summary>
    private const double LeastGain = 0.01;

    /// <summary>Conjugate gradients end when this share of the squared slope is left.</summary>
    private const double SlopeLeft = 1e-6;

    /// <summary>
    /// Where the distance curves less than this share of a straight line's, the step is as long as allowed.
    /// </summary>
    public const double LeastCurvature = 0.02;

    /// <summary>Settles a configuration beside the solutions, and descends from there. Returns whether it settled.</summary>
    public static bool TryFrom(Corrector corrector, Span<double> q)
    {
        var isSettled = corrector.Settle(q);
        if (isSettled)
        {
            Run(corrector, q);
        }

        return isSettled;
    }

    /// <summary>Moves a solution toward the seed, if it can be settled inside the windows. Otherwise it stays.</summary>
    public static bool TrySlide(LocalModel model, Span<double> q, ulong moving)
    {
        var problem = model.Problem;
        Span<double> slid = stackalloc double[q.Length];
        q.CopyTo(slid);
        var before = problem.Fit(slid) <= 0 ? problem.SquaredDistance(slid) : double.PositiveInfinity;

        // Beside a singularity, settling can chase the last digits away from the seed.
        var hasSlid = TryFrom(new(model, moving), slid) && problem.SquaredDistance(slid) <= before + Level;
        (hasSlid ? slid : q).CopyTo(q);
        return hasSlid;
    }

    /// <summary>From a solution inside the windows, at which the corrector's model is.</summary>
    public static void Run(Corrector corrector, Span<double> q)
    {
        var problem = corrector.Problem;
        Span<double> wish = stackalloc double[q.Length], along = stackalloc double[q.Length];
        Span<double> step = stackalloc double[q.Length];
        var level = corrector.Damping > Corrector.Sharp ? DampedLevel : Level;
        var (radius, length) = (LongestStep, LongestStep);
        for (var count = 0; count < MostSteps && length >= LastStep; count++)
        {
            problem.Fit(q);
            JointVectors.AddScaled(problem.Reference, -1, q, wish);
            var joints = corrector.Tangent(q, wish, along, out var force);
            if (!(JointVectors.Largest(along) > level))
            {
                return;
            }

            NewtonStep(corrector.Model, force, along, joints.Size() - problem.Goal.Dimension, step);
            length = Move(corrector, q, Presses(problem, q, step) ? along : step, corrector.Moving & ~joints, ref radius);
        }
    }

    /// <summary>Conjugate gradients on the distance's second-order model, along the solutions.</summary>
    private static void NewtonStep(
        LocalModel model, in Twist force, ReadOnlySpan<double> slope, int dimension, Span<double> step)
    {
        var weights = model.Problem.Stiffness;
        Span<double> left = stackalloc double[slope.Length];
        Span<double> direction = stackalloc double[slope.Length];
        Span<double> product = stackalloc double[slope.Length];
        slope.CopyTo(left);
        slope.CopyTo(direction);
        step.Clear();
        var size = JointVectors.WeightedSquare(left, weights);
        for (var round = 1; ; round++)
        {
            model.Curvature(force, direction, product);
            var straight = JointVectors.WeightedSquare(direction, weights);
            var curved = straight + JointVectors.Dot(direction, product);
            var length = size / Math.Max(curved, LeastCurvature * straight);
            JointVectors.AddScaled(step, length, direction, step);
            if (round >= dimension || curved < LeastCurvature * straight)
            {
                return;
            }

            for (var i = 0; i < product.Length; i++)
            {
                product[i] = direction[i] + (product[i] / weights[i]);
            }

            model.Project(product, product);
            JointVectors.AddScaled(left, -length, product, left);
            var remaining = JointVectors.WeightedSquare(left, weights);
            if (remaining < SlopeLeft * size)
            {
                return;
            }

            JointVectors.AddScaled(left, remaining / size, direction, direction);
            size = remaining;
        }
    }

    private static bool Presses(Problem problem, ReadOnlySpan<double> q, ReadOnlySpan<double> step)
    {
        var presses = false;
        for (var i = 0; i < q.Length; i++)
        {
            presses |= step[i] > 0 ? q[i] >= problem.Windows[i].Upper : step[i] < 0 && q[i] <= problem.Windows[i].Lower;
        }

        return presses;
    }

    /// <summary>Takes as much of a step as brings it nearer, and returns its length: one if it ended on a limit.</summary>
    private static double Move(Corrector corrector, Span<double> q, ReadOnlySpan<double> step, ulong held, ref double radius)
    {
        var problem = corrector.Problem;
        Span<double> trial = stackalloc double[q.Length];
        var (distance, full) = (problem.SquaredDistance(q), JointVectors.Largest(step));
        for (var tries = 0; tries < MostTries; tries++)
        {
            var scale = Math.Min(1, radius / full);
            var stopped = corrector.Advance(q, step, ref scale, trial);
            var length = scale * full;
            var noise = length < ShortStep ? Noise : 0;
            var gain = LeastGain * length * length * problem.LightestWeight;
            if (corrector.Settle(trial, held | stopped) && problem.SquaredDistance(trial) < distance + noise - gain)
            {
                length = Math.Min(length, problem.Gap(q, trial));
                trial.CopyTo(q);
                radius = Math.Min(2 * radius, LongestStep);
                return stopped != 0 && scale > 0 ? 1 : length;
            }

            // A step that the corrector has undone led off an isolated solution.
            if (length < LastStep || problem.Gap(q, trial) < LeastGain * length)
            {
                break;
            }

            radius = length / 4;
        }

        return 0;
    }
}
