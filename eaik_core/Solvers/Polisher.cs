using System.Runtime.InteropServices;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Solvers;

/// <summary>Levenberg-Marquardt on the chain as written: the last word on every solution that a margin does not prove.</summary>
/// <param name="request">The goal and the windows.</param>
/// <param name="moving">The joints that it may move.</param>
/// <param name="isBounded">Whether it stays inside the windows.</param>
/// <param name="lever">The metres that count as much as a radian.</param>
/// <param name="stall">It gives up after a few steps that each gain less than this share of the error.</param>
[SkipLocalsInit]
internal readonly struct Polisher(Request request, ulong moving, bool isBounded, double lever, double stall = 0.02)
{
    private const int MaxSteps = 120;
    private const double LongestStep = 0.7;

    /// <summary>What rounding leaves of the error.</summary>
    private const double Converged = 2e-15;

    /// <summary>Improves a configuration whatever the limits, and returns its error.</summary>
    public static double Anywhere(Request request, Span<double> q, ulong moving) =>
        new Polisher(request, moving, false, request.Facts.Size).Run(q).LargerPart;

    /// <summary>Improves a configuration inside the windows, and returns its error: infinite if a window is empty.</summary>
    public static double Inside(Request request, Span<double> q, ulong moving)
    {
        var error = new Polisher(request, moving, true, request.Facts.Size).Run(q).LargerPart;
        return request.Fit(q) > 0 ? double.PositiveInfinity : error;
    }

    /// <summary>Corrects a configuration in its stiff directions only, and returns the error that is left.</summary>
    public static double Settle(Request request, Span<double> q)
    {
        Span<Twist> columns = stackalloc Twist[q.Length];
        Polisher polisher = new(request, request.Facts.Unlocked, false, request.Facts.Size);
        for (var step = 0; step < 2; step++)
        {
            polisher.Step(q, columns, polisher.Measure(q, columns), 1e-4, isCurved: false);
        }

        return request.Error(q);
    }

    /// <summary>Returns the residual that is left.</summary>
    public Twist Run(Span<double> q)
    {
        Span<Twist> columns = stackalloc Twist[q.Length];
        Span<Twist> trialColumns = stackalloc Twist[q.Length];
        Span<double> trial = stackalloc double[q.Length];
        if (isBounded)
        {
            request.Clamp(q);
        }

        var residual = Measure(q, columns);
        var (error, radius, stalls, isCurved, wasRefused) = (residual.Length, 2.0, 0, false, false);
        for (var step = 0; step < MaxSteps && error > Converged && stalls < 5; step++)
        {
            // No step is much longer than the radius under this damping.
            q.CopyTo(trial);
            columns.CopyTo(trialColumns);
            var length = Step(trial, trialColumns, residual, Math.Max(error / (2 * radius), 1e-13), isCurved);
            if (double.IsNaN(length))
            {
                radius /= 4;
                continue;
            }

            // A step this short, with the radius wide open, is at a minimum.
            if (radius >= 1 && length < 0.01 * stall * error)
            {
                break;
            }

            // Beside a singularity the solution lies along a curved valley, which a good step leaves. Stiff steps bring it back.
            var trialResidual = Measure(trial, trialColumns);
            for (var corrector = 0; corrector < 3 && isCurved && error < 1e-2 && length > 1e-9 && trialResidual.Length > error / 2; corrector++)
            {
                if (double.IsNaN(Step(trial, trialColumns, trialResidual, 0.1 * Math.Sqrt(trialResidual.Length), trialResidual.Length < 3 * error)))
                {
                    corrector = 3;
                }

                trialResidual = Measure(trial, trialColumns);
            }

            var trialError = trialResidual.Length;
            if (trialError < error)
            {
                // Small gains while the radius is still growing are no sign of a minimum.
                stalls = trialError < error * (1 - stall) ? 0 : stalls + (wasRefused || radius > 2 ? 1 : 0);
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

        return residual.Weighted(lever, 1);
    }

    private Twist Measure(ReadOnlySpan<double> q, Span<Twist> columns)
    {
        var tip = request.Facts.Chain.ForwardWithJacobian(q, MemoryMarshal.Cast<Twist, double>(columns));
        var (goal, weight) = (request.Goal, 1 / lever);
        var residual = goal.Residual(tip, request.Target).Weighted(weight, 1);
        for (var i = 0; i < q.Length; i++)
        {
            var column = goal.Noticed(columns[i], tip).Weighted(weight, 1);
            var isPressed = isBounded && (column.Dot(residual) > 0 ? q[i] >= request.Windows[i].Upper : q[i] <= request.Windows[i].Lower);
            columns[i] = moving.Has(i) && !isPressed ? column : default;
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
            q[i] += moving.Has(i) ? step[i] * scale : 0;
        }

        if (isBounded)
        {
            request.Clamp(q);
        }

        return length * scale;
    }
}
