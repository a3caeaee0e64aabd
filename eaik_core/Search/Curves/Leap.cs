using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// From beside a curve of solutions straight to the place where it comes nearest the seed: Newton's method on the goal
/// and the distance at once. Little guards its steps, so where it does not converge, <see cref="Descent"/> must.
/// </summary>
[SkipLocalsInit]
internal static class Leap
{
    private const int MostSteps = 12, MostCorrections = 3;
    private const double LongestStep = 0.35;
    private const double MostDamping = 0.01;

    /// <summary>A step this short that ends beside a known minimum is on its way there.</summary>
    private const double ShortStep = 0.05;

    /// <summary>A step this short leaves an error of about its square, which the same derivatives then remove.</summary>
    private const double LastStep = 1e-4;

    /// <summary>A change this small has no second-order effect.</summary>
    private const double Negligible = 1e-8;

    /// <summary>A joint nearer its limit than this may come inside a little further on.</summary>
    private const double ClearlyOutside = 2e-3;

    private enum End
    {
        Converged,
        Known,
        Lost,
    }

    /// <summary>
    /// Returns whether it has proposed a solution, if only one outside the limits. The moving joints must have one way
    /// along the solutions.
    /// </summary>
    public static bool TryPropose(Workspace work, Span<double> start, ulong moving)
    {
        var request = work.Request;
        Span<double> q = stackalloc double[start.Length], turned = stackalloc double[start.Length];
        Span<double> tangent = stackalloc double[start.Length];
        start.CopyTo(q);
        var end = Converge(work, moving, q, tangent, out var lastStep);
        if (end != End.Converged || !Finish(work.Model, q, tangent, lastStep))
        {
            // Beside a singularity it can come close without converging, which still makes the better start.
            var isBetter = end != End.Known && work.Model.Residual.Length < 1e-4 && request.IsInside(q)
                && request.SquaredDistance(q) < request.SquaredDistance(start);
            (isBetter ? q : start).CopyTo(start);
            return end == End.Known;
        }

        // At a nearer whole turn of a joint, the distance has another slope.
        q.CopyTo(turned);
        var excess = request.Fit(turned);
        if (!turned.SequenceEqual(q) || excess is > 0 and < ClearlyOutside)
        {
            return false;
        }

        // Here the curve passes a corner of the limits, or runs along one, on the outside.
        if (excess > 0)
        {
            work.Verdicts.Add(q, new(Outcome.OutsideLimits, excess));
            return true;
        }

        Intake.AddOnCurve(
            work, q, Judge.Solution(request, q, Outcome.Exact) with { IsProved = work.Model.IsFarFromSingular });
        Intake.AddAtNearerTurn(work, q);
        return true;
    }

    /// <summary>Removes what is left of the error. Returns whether forward kinematics shows a solution.</summary>
    private static bool Finish(LocalModel model, Span<double> q, ReadOnlySpan<double> tangent, double lastStep)
    {
        var request = model.Request;
        Span<double> step = stackalloc double[q.Length];
        for (var count = 0; count < MostCorrections; count++)
        {
            var residual = request.Residual(q);
            var (force, way) = (model.ForceFor(residual.Weighted(1 / request.Facts.Size, 1)), 0.0);
            for (var i = 0; i < q.Length; i++)
            {
                // A joint on its limit stays there.
                step[i] = model.Yield(i, force);
                way = request.Windows[i].Violation(q[i]) == 0 && Math.Abs(tangent[i]) > 1e-3 ? -step[i] / tangent[i] : way;
            }

            // The derivatives are off by about the last step, so a change this small needs no second look.
            var length = Advance(request, q, step, tangent, way);
            if (residual.LargerPart <= Precision.Exact / 2 && length < Negligible && length * lastStep < 3e-15)
            {
                return true;
            }
        }

        return request.Error(q) <= 1e-13;
    }

    private static End Converge(Workspace work, ulong moving, Span<double> q, Span<double> tangent, out double length)
    {
        var (request, model, solutions) = (work.Request, work.Model, work.Verdicts.Solutions);
        Span<double> step = stackalloc double[q.Length], bending = stackalloc double[q.Length];
        Rows.FillGeneric(tangent);
        (var radius, var before, length) = (LongestStep, 0.0, 0.0);
        for (var count = 0; count < MostSteps; count++)
        {
            model.Measure(q);
            var error = model.Residual.Length;
            model.Factor(moving, Math.Clamp(error, Corrector.Sharp, MostDamping));
            model.Project(tangent, tangent);
            Rows.Scale(tangent, 1 / Rows.Largest(tangent));

            // The step onto the curve is taken whole, and the length of a way along it is sought.
            var force = model.Split(q, tangent, step, out var straight, out var pull);
            model.Curvature(force, tangent, bending);
            var curved = straight + Rows.Dot(tangent, bending);
            var leastCurved = Descent.LeastCurvature * straight;
            var wanted = (pull - Rows.Dot(step, bending)) / Math.Max(curved, leastCurved);

            // The tangent keeps its sense, so a way that turns back has passed the minimum.
            radius = wanted * before < 0
                ? Math.Clamp(Math.Abs(before) / 2, Math.Min(radius, ShortStep / 2), radius)
                : radius;
            before = Math.Clamp(wanted, -radius, radius);
            length = Advance(request, q, step, tangent, before);
            if (length < LastStep)
            {
                // With no slope and no curvature to hold it, it may have stopped at the farthest place.
                var isHeld = Math.Abs(wanted) > LastStep || curved > leastCurved;
                return isHeld ? End.Converged : End.Lost;
            }

            if (!(length < 2 * LongestStep))
            {
                return End.Lost;
            }

            // At another whole turn the same point has another distance, and is no minimum.
            if (length < ShortStep && solutions.FindNear(request, q, Math.Max(length, 1e-3) / 2) is >= 0 and var known
                && Math.Abs(request.SquaredDistance(solutions[known]) - request.SquaredDistance(q)) < 1)
            {
                return End.Known;
            }
        }

        return End.Lost;
    }

    /// <summary>
    /// Moves by a step, and as near a wanted way along the tangent as the windows allow. Returns the largest change.
    /// A line that passes outside a corner of the windows is followed to beside it, since the curve may yet touch it.
    /// </summary>
    private static double Advance(
        Request request, Span<double> q, ReadOnlySpan<double> step, ReadOnlySpan<double> tangent, double wanted)
    {
        var windows = request.Windows;
        var (least, most) = (double.NegativeInfinity, double.PositiveInfinity);
        for (var i = 0; i < q.Length; i++)
        {
            if (Math.Abs(tangent[i]) > 1e-9)
            {
                var (at, rate) = (q[i] + step[i], 1 / tangent[i]);
                double toLower = (windows[i].Lower - at) * rate, toUpper = (windows[i].Upper - at) * rate;
                least = double.MaxNative(least, double.MinNative(toLower, toUpper));
                most = double.MinNative(most, double.MaxNative(toLower, toUpper));
            }
        }

        var (way, length) =
            (least <= most ? double.MinNative(double.MaxNative(wanted, least), most) : (least + most) / 2, 0.0);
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
