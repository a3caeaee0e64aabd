using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// Moves a solution along the self-motion to where its sum of squared differences from the seed is least, inside the
/// windows. It steps along the null space, so a fold of the free joint is no obstacle, and every step ends on a solution.
/// </summary>
[SkipLocalsInit]
internal static class Descent
{
    private const int MostSteps = 40;
    private const double LongestStep = 0.6;

    /// <summary>
    /// A Newton step this short leaves an error of about its square, and gains less than rounding can show.
    /// </summary>
    private const double LastStep = 1e-4;

    private const double ShortestRoughStep = 3e-3;

    /// <summary>
    /// Where the distance curves less than this share of a straight line's, the step is as long as allowed.
    /// </summary>
    public const double LeastCurvature = 0.02;

    /// <summary>Settles a configuration beside the solutions, and descends from there.</summary>
    public static Landing From(Corrector corrector, Span<double> q)
    {
        var landing = corrector.Correct(q, 0, isRough: true);
        return landing == Landing.Settled && !Run(corrector, q) ? Landing.Stalled : landing;
    }

    /// <summary>Returns false only if the start was no solution after all.</summary>
    /// <param name="corrector">Its model must be at <paramref name="q"/>.</param>
    /// <param name="q">A solution inside the windows.</param>
    public static bool Run(Corrector corrector, Span<double> q)
    {
        Span<double> start = stackalloc double[q.Length];
        q.CopyTo(start);
        var isSharp = corrector.Damping == Corrector.Sharp;
        var isLevel = ByNewton(corrector, q, isRough: isSharp, out var isUnfinished);
        var isStalled = !isLevel && isSharp && corrector.Model.IsNearlySingular;

        // Rough steps can end just beyond where the solutions do.
        if (isSharp && !corrector.Settle(q))
        {
            start.CopyTo(q);
            if (!corrector.Settle(q))
            {
                return false;
            }

            isUnfinished = true;
        }

        // Settling a rough landing shifts it, off the minimum or off a limit.
        if (isUnfinished)
        {
            ByNewton(corrector, q, isRough: false, out _);
        }

        if (isStalled)
        {
            ByProjection(corrector, q);
        }

        return true;
    }

    /// <summary>
    /// At a stretched elbow the null space has a false direction, which stalls Newton's method. Plain steps toward the seed
    /// get along all the same, since the corrector takes the false part back.
    /// </summary>
    private static void ByProjection(Corrector corrector, Span<double> q)
    {
        var request = corrector.Request;
        Span<double> wish = stackalloc double[q.Length];
        Span<double> along = stackalloc double[q.Length];
        Span<double> trial = stackalloc double[q.Length];
        var radius = LongestStep;
        for (var count = 0; count < MostSteps && radius > 1e-2; count++)
        {
            request.Fit(q);
            corrector.Model.Measure(q);
            Rows.AddScaled(request.Reference, -1, q, wish);
            var held = corrector.Moving & ~(corrector with { Damping = 1e-3 }).Tangent(q, wish, along, out _);
            var full = Rows.Largest(along);
            var scale = Math.Min(1, radius / full);
            if (!(full > 1e-4))
            {
                return;
            }

            corrector.Advance(q, along, ref scale, trial);
            var isSettled = corrector.Settle(trial, held);
            if (isSettled && request.Gap(q, trial) < 1e-4 && scale * full > 1e-3)
            {
                return;
            }

            if (isSettled && request.SquaredDistance(trial) < request.SquaredDistance(q))
            {
                trial.CopyTo(q);
            }
            else
            {
                radius = scale * full / 4;
            }
        }
    }

    /// <summary>Returns whether it ended where the distance has no slope, and whether it ended on a rough landing.</summary>
    private static bool ByNewton(Corrector corrector, Span<double> q, bool isRough, out bool isStale)
    {
        var request = corrector.Request;
        Span<double> wish = stackalloc double[q.Length];
        Span<double> along = stackalloc double[q.Length];
        Span<double> step = stackalloc double[q.Length];

        // Damping lets a little of every wish through, which is no way along the solutions.
        var least = corrector.Damping > Corrector.Sharp ? 3e-3 : 1e-9;
        var radius = LongestStep;
        isStale = isRough;
        for (var count = 0; count < MostSteps; count++)
        {
            request.Fit(q);
            Rows.AddScaled(request.Reference, -1, q, wish);
            var joints = corrector.Tangent(q, wish, along, out var force);
            var slope = Rows.Largest(along);
            if (!(slope > least))
            {
                return true;
            }

            NewtonStep(corrector.Model, force, along, joints.Size() - request.Goal.Dimension(), step);
            // A rough landing leaves the model a little behind, so the last steps are not rough.
            var isLong = isRough && Rows.Largest(step) > ShortestRoughStep;
            var length = Move(
                corrector, q, Presses(request, q, step) ? along : step, corrector.Moving & ~joints, isLong, ref radius);
            if (length == 0 || (length < LastStep && !isStale))
            {
                return slope < 1e-3;
            }

            isStale = isLong;
        }

        return false;
    }

    /// <summary>
    /// Conjugate gradients on the distance's second-order model, along the solutions. It overwrites the slope.
    /// </summary>
    private static void NewtonStep(LocalModel model, in Twist force, Span<double> slope, int dimension, Span<double> step)
    {
        var weights = model.Stiffness;
        Span<double> left = stackalloc double[slope.Length];
        Span<double> direction = stackalloc double[slope.Length];
        Span<double> product = stackalloc double[slope.Length];
        slope.CopyTo(left);
        slope.CopyTo(direction);
        step.Clear();
        var size = Rows.WeightedSquare(left, weights);
        for (var round = 1; ; round++)
        {
            model.Curvature(force, direction, product);
            var straight = Rows.WeightedSquare(direction, weights);
            var curved = straight + Rows.Dot(direction, product);
            var length = size / Math.Max(curved, LeastCurvature * straight);
            Rows.AddScaled(step, length, direction, step);
            if (round >= dimension || curved < LeastCurvature * straight)
            {
                return;
            }

            for (var i = 0; i < product.Length; i++)
            {
                product[i] = direction[i] + (product[i] / weights[i]);
            }

            model.Project(product, product);
            Rows.AddScaled(left, -length, product, left);
            var remaining = Rows.WeightedSquare(left, weights);
            if (remaining < 1e-6 * size)
            {
                return;
            }

            Rows.AddScaled(left, remaining / size, direction, direction);
            size = remaining;
        }
    }

    private static bool Presses(Request request, ReadOnlySpan<double> q, ReadOnlySpan<double> step)
    {
        var presses = false;
        for (var i = 0; i < q.Length; i++)
        {
            presses |= step[i] > 0 ? q[i] >= request.Windows[i].Upper : step[i] < 0 && q[i] <= request.Windows[i].Lower;
        }

        return presses;
    }

    /// <summary>
    /// Takes as much of a step as brings it nearer. Returns its length; one if it ended on a limit, and zero if none
    /// helps.
    /// </summary>
    private static double Move(
        Corrector corrector, Span<double> q, ReadOnlySpan<double> step, ulong held, bool isRough, ref double radius)
    {
        var request = corrector.Request;
        Span<double> trial = stackalloc double[q.Length];
        var (distance, full) = (request.SquaredDistance(q), Rows.Largest(step));
        for (var tries = 0; tries < 5; tries++)
        {
            var scale = Math.Min(1, radius / full);
            var stopped = corrector.Advance(q, step, ref scale, trial);
            var length = scale * full;
            var noise = length < ShortestRoughStep ? 1e-7 : 0;
            if (corrector.Correct(trial, held | stopped, isRough) == Landing.Settled
                && request.SquaredDistance(trial) < distance + noise - (0.01 * length * length * request.LightestWeight))
            {
                length = Math.Min(length, request.Gap(q, trial));
                trial.CopyTo(q);
                radius = Math.Min(2 * radius, LongestStep);
                return stopped != 0 && scale > 0 ? 1 : length;
            }

            // A step that the corrector has undone led off an isolated solution.
            if (length < LastStep || request.Gap(q, trial) < 0.01 * length)
            {
                break;
            }

            radius = length / 4;
        }

        return 0;
    }
}
