using System.Runtime.InteropServices;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>Levenberg-Marquardt on the chain as written: the last word on every solution that a margin does not prove.</summary>
/// <param name="Request">The goal and the windows.</param>
/// <param name="Moving">The joints that it may move.</param>
/// <param name="IsBounded">Whether it stays inside the windows.</param>
[SkipLocalsInit]
internal readonly record struct Polisher(Request Request, ulong Moving, bool IsBounded)
{
    private const double LongestStep = 0.7;
    private const int ValleySteps = 24;

    /// <summary>Between the strengths of a valley and of its walls.</summary>
    private const double FloorDamping = 3e-3;

    /// <summary>What rounding leaves of the error.</summary>
    private const double Converged = 2e-15;

    /// <summary>The metres that count as much as a radian.</summary>
    public double Lever { get; init; } = Request.Facts.Size;

    /// <summary>It gives up after a few steps that each gain less than this share of the error.</summary>
    public double Stall { get; init; } = 0.02;

    public int Steps { get; init; } = 120;

    /// <summary>Ways of moving that are much weaker than this are hardly used.</summary>
    public double LeastDamping { get; init; }

    /// <summary>Errors within these radii, in metres and radians, count as none.</summary>
    public (double Position, double Rotation) DeadZone { get; init; }

    /// <summary>
    /// Whether the error is the plain one, whose second derivatives are known, and is followed wherever it leads.
    /// </summary>
    private bool IsPlain => LeastDamping == 0 && DeadZone == (0, 0);

    /// <summary>Improves a configuration whatever the limits, and returns its error.</summary>
    public static double Anywhere(Request request, Span<double> q, ulong moving) =>
        new Polisher(request, moving, false).Run(q).LargerPart;

    /// <summary>Improves a configuration inside the windows, and returns its error: infinite if a window is empty.</summary>
    public static double Inside(Request request, Span<double> q, ulong moving)
    {
        var error = new Polisher(request, moving, true).Run(q).LargerPart;
        return request.Fit(q) > 0 ? double.PositiveInfinity : error;
    }

    /// <summary>Corrects a configuration in its stiff directions only, and returns the error that is left.</summary>
    public static double Settle(Request request, Span<double> q)
    {
        Span<Twist> columns = stackalloc Twist[q.Length];
        Polisher polisher = new(request, request.Facts.Unlocked, false);
        for (var step = 0; step < 2; step++)
        {
            polisher.Step(q, columns, polisher.Measure(q, columns), 1e-4, isCurved: false);
        }

        return request.Error(q);
    }

    /// <summary>
    /// Goes on from where <see cref="Run"/> stalls on an arm that is all but degenerate. Its valley is so shallow that the
    /// least error in a stiff direction outweighs the slope, so each step along it is settled to the floor before it is
    /// judged.
    /// </summary>
    /// <returns>The error that is left.</returns>
    public double FollowValley(Span<double> q)
    {
        Span<Twist> columns = stackalloc Twist[q.Length];
        Span<double> trial = stackalloc double[q.Length];
        var (error, share) = (SettleToFloor(q, columns), 1.0);
        for (var step = 0; step < ValleySteps && error > Converged && share > 0.01; step++)
        {
            q.CopyTo(trial);
            Step(trial, columns, Measure(trial, columns).Weighted(share, share), error * share, isCurved: false);
            var trialError = SettleToFloor(trial, columns);
            var isBetter = trialError < error * (1 - (0.01 * share));
            (isBetter ? trial : q).CopyTo(q);
            (error, share) = isBetter ? (trialError, Math.Min(1, 2 * share)) : (error, share / 4);
        }

        return Request.Error(q);
    }

    /// <summary>Returns the residual that is left.</summary>
    public Twist Run(Span<double> q)
    {
        Span<Twist> columns = stackalloc Twist[q.Length];
        Span<Twist> trialColumns = stackalloc Twist[q.Length];
        Span<double> trial = stackalloc double[q.Length];
        if (IsBounded)
        {
            Request.Clamp(q);
        }

        Span<double> way = stackalloc double[q.Length];
        var isHalving = false;
        var residual = Measure(q, columns);
        var (error, radius, stalls, isCurved, wasRefused) = (residual.Length, 2.0, 0, false, false);
        for (var step = 0; step < Steps && error > Converged && stalls < 5; step++)
        {
            // No step is much longer than the radius under this damping.
            q.CopyTo(trial);
            columns.CopyTo(trialColumns);
            var length = Step(
                trial, trialColumns, residual, Math.Max(error / (2 * radius), 1e-13 + LeastDamping), isCurved && IsPlain);
            if (double.IsNaN(length))
            {
                radius /= 4;
                continue;
            }

            // A step this short, with the radius wide open, is at a minimum.
            if (radius >= 1 && length < 0.01 * Stall * error)
            {
                break;
            }

            // At a double root each step halves the distance and quarters the error, so twice the step goes all the way.
            if (isHalving && !IsBounded)
            {
                Rows.AddScaled(trial, -1, q, way);
                Rows.AddScaled(trial, 1, way, trial);
            }

            // Beside a singularity the solution lies along a curved valley, which a good step leaves. Stiff steps bring it back.
            var trialResidual = Measure(trial, trialColumns);
            var isInValley = isCurved && LeastDamping == 0 && error < 1e-2 && length > 1e-9;
            for (var corrector = 0; corrector < 3 && isInValley && trialResidual.Length > error / 2; corrector++)
            {
                var strayed = trialResidual.Length;
                if (double.IsNaN(Step(trial, trialColumns, trialResidual, 0.1 * Math.Sqrt(strayed), IsPlain && strayed < 3 * error)))
                {
                    corrector = 3;
                }

                trialResidual = Measure(trial, trialColumns);
            }

            var trialError = trialResidual.Length;
            isHalving = !isHalving && error < 1e-3 && Math.Abs((trialError / error) - 0.25) < 0.02;
            if (trialError < error)
            {
                // Small gains while the radius is still growing are no sign of a minimum.
                stalls = trialError < error * (1 - Stall) ? 0 : stalls + (wasRefused || radius > 2 ? 1 : 0);
                isCurved |= stalls > 0;
                trial.CopyTo(q);
                trialColumns.CopyTo(columns);
                (residual, error, radius, wasRefused) = (trialResidual, trialError, Math.Min(3 * radius, 30), false);
            }
            else if (length > 1e-10 && error > 10 * Converged)
            {
                (radius, isCurved, wasRefused) = (isCurved ? radius / 4 : Math.Min(radius, 2), true, true);
            }
            else
            {
                break;
            }
        }

        return DeadZone == (0, 0) ? residual.Weighted(Lever, 1) : Request.Residual(q);
    }

    private double SettleToFloor(Span<double> q, Span<Twist> columns)
    {
        var length = 1.0;
        for (var step = 0; step < 8 && length > 1e-9; step++)
        {
            length = Step(q, columns, Measure(q, columns), FloorDamping, isCurved: false);
        }

        return Measure(q, columns).Length;
    }

    private Twist Measure(ReadOnlySpan<double> q, Span<Twist> columns)
    {
        var tip = Request.Facts.Chain.ForwardWithJacobian(q, MemoryMarshal.Cast<Twist, double>(columns));
        var (goal, weight) = (Request.Goal, 1 / Lever);
        var residual = goal.Residual(tip, Request.Target).Weighted(weight, 1);
        var hasDeadZone = DeadZone != (0, 0);
        Excess position = default, rotation = default;
        if (hasDeadZone)
        {
            (position, rotation) =
                (new(residual.Linear, DeadZone.Position * weight), new(residual.Angular, DeadZone.Rotation));
            residual = new(position.Beyond, rotation.Beyond);
        }

        for (var i = 0; i < q.Length; i++)
        {
            var column = goal.Noticed(columns[i], tip).Weighted(weight, 1);
            column = hasDeadZone ? new(position.Rate(column.Linear), rotation.Rate(column.Angular)) : column;
            var isPressed = IsBounded
                && (column.Dot(residual) > 0 ? q[i] >= Request.Windows[i].Upper : q[i] <= Request.Windows[i].Lower);
            columns[i] = Moving.Has(i) && !isPressed ? column : default;
        }

        return residual;
    }

    /// <summary>Returns the length of the step, or NaN if it needs more damping.</summary>
    private double Step(Span<double> q, Span<Twist> columns, in Twist residual, double damping, bool isCurved)
    {
        Span<double> step = stackalloc double[q.Length];
        if (!DampedSystem.Solve(columns, residual, damping, isCurved, step))
        {
            return double.NaN;
        }

        var length = 0.0;
        foreach (var change in step)
        {
            length = double.MaxNative(length, Math.Abs(change));
        }

        var scale = Math.Min(1, LongestStep / length);
        for (var i = 0; i < q.Length; i++)
        {
            q[i] += Moving.Has(i) ? step[i] * scale : 0;
        }

        if (IsBounded)
        {
            Request.Clamp(q);
        }

        return length * scale;
    }
}
