using Eaik.Goals;

namespace Eaik.Numerics;

/// <summary>Where a <see cref="NewtonDescent"/> has ended.</summary>
internal enum DescentEnd
{
    /// <summary>On a solution inside the windows that is nearer the seed than its neighbours.</summary>
    Minimum,

    /// <summary>On a solution where the curve passes a corner of the windows, or runs along one, on the outside.</summary>
    Outside,

    /// <summary>On its way to a minimum that is known.</summary>
    Known,
    Lost,
}

/// <summary>
/// From beside a curve of solutions straight to the place where it comes nearest the seed: Newton's method on the goal
/// and the distance at once. Little guards its steps, so where it is lost, <see cref="NullSpaceDescent"/> takes over.
/// </summary>
[SkipLocalsInit]
internal static class NewtonDescent
{
    /// <summary>A regular start takes four or five steps; one that takes more than these is beside a singularity.</summary>
    private const int MostSteps = 12, MostCorrections = 3;

    /// <summary>Along the tangent. The error that it leaves, about its square, is one that the next step removes.</summary>
    private const double LongestStep = 0.35;

    /// <summary>More would tilt the tangent off the curve.</summary>
    private const double MostDamping = 0.01;

    /// <summary>A step this short that ends beside a known minimum is on its way there.</summary>
    private const double ShortStep = 0.05;

    /// <summary>A step this short leaves an error of about its square, which the same derivatives then remove.</summary>
    private const double LastStep = 1e-4;

    /// <summary>A change below the first has no second-order effect; the second is what rounding leaves anyway.</summary>
    private const double Negligible = 1e-8, Converged = 3e-15;

    /// <summary>A joint nearer its limit than this may come inside a little further on.</summary>
    private const double ClearlyOutside = 2e-3;

    /// <summary>A joint with a smaller share of the tangent does not move along it, or too little to be steered by it.</summary>
    private const double Still = 1e-9, AllButStill = 1e-3;

    /// <summary>
    /// The moving joints must have one way along the solutions. The start becomes the end, where the model is left; if
    /// the descent is lost, it becomes a better start or stays.
    /// </summary>
    public static DescentEnd Run(LocalModel model, Span<double> start, ulong moving, RankedRows known)
    {
        var problem = model.Problem;
        Span<double> q = stackalloc double[start.Length], turned = stackalloc double[start.Length];
        Span<double> tangent = stackalloc double[start.Length];
        start.CopyTo(q);
        var end = Converge(model, moving, known, q, tangent, out var lastStep);
        if (end == DescentEnd.Known)
        {
            return end;
        }

        if (end == DescentEnd.Lost || !Finish(model, q, tangent, lastStep))
        {
            // Beside a singularity it can come close without converging.
            var isBetter = model.Residual.Length < LastStep && problem.IsInside(q)
                && problem.SquaredDistance(q) < problem.SquaredDistance(start);
            (isBetter ? q : start).CopyTo(start);
            return DescentEnd.Lost;
        }

        // At a nearer whole turn of a joint, the distance has another slope.
        q.CopyTo(turned);
        var excess = problem.Fit(turned);
        if (!turned.SequenceEqual(q) || excess is > 0 and < ClearlyOutside)
        {
            return DescentEnd.Lost;
        }

        q.CopyTo(start);
        return excess > 0 ? DescentEnd.Outside : DescentEnd.Minimum;
    }

    /// <summary>Removes what is left of the error. Returns whether forward kinematics shows a solution.</summary>
    private static bool Finish(LocalModel model, Span<double> q, ReadOnlySpan<double> tangent, double lastStep)
    {
        var problem = model.Problem;
        Span<double> step = stackalloc double[q.Length];
        for (var count = 0; count < MostCorrections; count++)
        {
            var residual = problem.Residual(q);
            var (force, way) = (model.ForceFor(residual.Weighted(1 / problem.Facts.Size, 1)), 0.0);
            for (var i = 0; i < q.Length; i++)
            {
                // A joint on its limit stays there.
                step[i] = model.Yield(i, force);
                var isOnLimit = problem.Windows[i].Violation(q[i]) == 0 && Math.Abs(tangent[i]) > AllButStill;
                way = isOnLimit ? -step[i] / tangent[i] : way;
            }

            // The derivatives are off by about the last step, so a change this small needs no second look.
            var length = Advance(problem, q, step, tangent, way);
            if (residual.LargerPart <= Precision.Exact / 2 && length < Negligible && length * lastStep < Converged)
            {
                return true;
            }
        }

        return problem.Error(q) <= Precision.Rounding;
    }

    private static DescentEnd Converge(
        LocalModel model, ulong moving, RankedRows known, Span<double> q, Span<double> tangent, out double length)
    {
        var problem = model.Problem;
        Span<double> step = stackalloc double[q.Length], bending = stackalloc double[q.Length];
        JointVectors.FillGeneric(tangent);
        (var radius, var before, length) = (LongestStep, 0.0, 0.0);
        for (var count = 0; count < MostSteps; count++)
        {
            model.Measure(q);
            var error = model.Residual.Length;
            model.Factor(moving, Math.Clamp(error, Corrector.Sharp, MostDamping));
            model.Project(tangent, tangent);
            JointVectors.Scale(tangent, 1 / JointVectors.Largest(tangent));

            // The step onto the curve is taken whole, and the length of a way along it is sought.
            var force = model.Split(q, tangent, step, out var straight, out var pull);
            model.Curvature(force, tangent, bending);
            var curved = straight + JointVectors.Dot(tangent, bending);
            var leastCurved = NullSpaceDescent.LeastCurvature * straight;
            var wanted = (pull - JointVectors.Dot(step, bending)) / Math.Max(curved, leastCurved);

            // The tangent keeps its sense, so a way that turns back has passed the minimum.
            radius = wanted * before < 0
                ? Math.Clamp(Math.Abs(before) / 2, Math.Min(radius, ShortStep / 2), radius)
                : radius;
            before = Math.Clamp(wanted, -radius, radius);
            length = Advance(problem, q, step, tangent, before);
            if (length < LastStep)
            {
                // With no slope and no curvature to hold it, it may have stopped at the farthest place.
                var isHeld = Math.Abs(wanted) > LastStep || curved > leastCurved;
                return isHeld ? DescentEnd.Minimum : DescentEnd.Lost;
            }

            if (!(length < 2 * LongestStep))
            {
                return DescentEnd.Lost;
            }

            // At another whole turn the same point has another distance, and is no minimum.
            var rank = length < ShortStep ? known.FindNear(problem, q, Math.Max(length, Precision.Distinct) / 2) : -1;
            if (rank >= 0 && Math.Abs(problem.SquaredDistance(known[rank]) - problem.SquaredDistance(q)) < 1)
            {
                return DescentEnd.Known;
            }
        }

        return DescentEnd.Lost;
    }

    /// <summary>
    /// Moves by a step, and as near a wanted way along the tangent as the windows allow. Returns the largest change.
    /// A line that passes outside a corner of the windows is followed to beside it, since the curve may yet touch it.
    /// </summary>
    private static double Advance(
        Problem problem, Span<double> q, ReadOnlySpan<double> step, ReadOnlySpan<double> tangent, double wanted)
    {
        var windows = problem.Windows;
        var (least, most) = (double.NegativeInfinity, double.PositiveInfinity);
        for (var i = 0; i < q.Length; i++)
        {
            if (Math.Abs(tangent[i]) > Still)
            {
                var (at, rate) = (q[i] + step[i], 1 / tangent[i]);
                double toLower = (windows[i].Lower - at) * rate, toUpper = (windows[i].Upper - at) * rate;
                least = double.MaxNative(least, double.MinNative(toLower, toUpper));
                most = double.MinNative(most, double.MaxNative(toLower, toUpper));
            }
        }

        var way = least <= most ? double.MinNative(double.MaxNative(wanted, least), most) : (least + most) / 2;
        var length = 0.0;
        for (var i = 0; i < q.Length; i++)
        {
            var change = step[i] + (way * tangent[i]);
            length = double.MaxNative(length, Math.Abs(change));
            q[i] += change;

            // A joint that has come to rest on its limit is exactly there.
            if (tangent[i] != 0 && Math.Abs(windows[i].Violation(q[i])) < Precision.LimitSlack)
            {
                q[i] = q[i] - windows[i].Lower < windows[i].Upper - q[i] ? windows[i].Lower : windows[i].Upper;
            }
        }

        return least - most < LongestStep && !double.IsNaN(wanted) ? length : double.NaN;
    }
}
