using System.Runtime.InteropServices;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;

namespace Eaik.Numerics;

/// <summary>
/// Levenberg-Marquardt on the chain as written: the last word on every solution that a margin does not prove. A bounded
/// one stays inside the windows.
/// </summary>
[SkipLocalsInit]
internal readonly record struct Polisher(Problem Problem, ulong Moving, bool IsBounded)
{
    /// <summary>Beyond this many radians the linear model means little.</summary>
    private const double LongestStep = 0.7;

    /// <summary>The trust radius: at first, at most, and its factors after a good and after a bad step.</summary>
    private const double FirstRadius = 2, LargestRadius = 30, Growth = 3, Shrinkage = 0.25;

    /// <summary>It gives up after this many steps in a row that gain less than <see cref="Stall"/>.</summary>
    private const int MostStalls = 5;

    /// <summary>A step of less than this share of the gain that counts as a stall is at a minimum.</summary>
    private const double AtMinimum = 0.01;

    /// <summary>What rounding leaves of the error, and of a step.</summary>
    private const double Converged = 2e-15, NoStep = 1e-10;

    /// <summary>With a larger error, a slow step is no sign of a valley.</summary>
    private const double ValleyError = 1e-2;

    /// <summary>The steps that bring a trial back to a valley's floor, and their damping per root of its error.</summary>
    private const int Corrections = 3;
    private const double CorrectionDamping = 0.1;

    /// <summary>Between the strengths of the two halves of a double root and of a regular way of moving.</summary>
    private const double StiffDamping = 1e-4;

    /// <summary>
    /// A step costs about the square of the joints. This much is a whole run on eight, which is too short to be worth
    /// the clock; a longer chain's run asks the budget at each step from there on.
    /// </summary>
    private const int UntimedWork = 120 * 8 * 8;

    /// <summary>The metres that count as much as a radian.</summary>
    public double Lever { get; init; } = Problem.Facts.Size;

    /// <summary>It gives up after a few steps that each gain less than this share of the error.</summary>
    public double Stall { get; init; } = 0.02;

    public int Steps { get; init; } = 120;

    /// <summary>Whether it uses second derivatives from the first step, and not only once plain steps fail.</summary>
    public bool StartsCurved { get; init; }

    /// <summary>Ways of moving that are much weaker than this are hardly used.</summary>
    public double LeastDamping { get; init; }

    /// <summary>Errors within this share of the goal's tolerances count as none.</summary>
    public double ToleranceShare { get; init; }

    /// <summary>
    /// Whether the error is the plain one, whose second derivatives are known, and is followed wherever it leads.
    /// </summary>
    private bool IsPlain => LeastDamping == 0 && ToleranceShare == 0;

    /// <summary>Improves a configuration inside the windows, and returns its error: infinite if a window is empty.</summary>
    public static double Inside(Problem problem, Span<double> q, ulong moving)
    {
        var error = new Polisher(problem, moving, true).Run(q).LargerPart;
        return problem.Fit(q) > 0 ? double.PositiveInfinity : error;
    }

    /// <summary>Corrects a configuration in its stiff directions only, and returns the error that is left.</summary>
    public static double Settle(Problem problem, Span<double> q)
    {
        Span<Twist> columns = stackalloc Twist[q.Length];
        Polisher polisher = new(problem, problem.Facts.Unlocked, false);
        for (var step = 0; step < 2; step++)
        {
            polisher.Step(q, columns, polisher.Measure(q, columns), StiffDamping, isCurved: false);
        }

        return problem.Error(q);
    }

    /// <summary>Writes Newton's step under the least damping that gives the error a minimum; or zeros.</summary>
    public void FindDirection(ReadOnlySpan<double> q, Span<double> way)
    {
        Span<Twist> columns = stackalloc Twist[q.Length];
        for (var radius = FirstRadius; radius > NoStep; radius *= Shrinkage)
        {
            var residual = Measure(q, columns);
            if (DampedSystem.Solve(columns, residual, residual.Length / (2 * radius), isCurved: true, way))
            {
                return;
            }
        }

        way.Clear();
    }

    /// <summary>Returns the residual that is left.</summary>
    public Twist Run(Span<double> q)
    {
        Span<Twist> columns = stackalloc Twist[q.Length];
        Span<Twist> trialColumns = stackalloc Twist[q.Length];
        Span<double> trial = stackalloc double[q.Length];
        if (IsBounded)
        {
            Problem.Clamp(q);
        }

        var (isCurved, wasRefused) = (StartsCurved, false);
        var residual = Measure(q, columns);
        var (error, radius, stalls) = (residual.Length, FirstRadius, 0);
        for (var step = 0; step < Steps && error > Converged && stalls < MostStalls && !IsLate(step); step++)
        {
            // No step is much longer than the radius under this damping.
            var damping = Math.Max(error / (2 * radius), Precision.Rounding + LeastDamping);
            q.CopyTo(trial);
            columns.CopyTo(trialColumns);
            var length = Step(trial, trialColumns, residual, damping, isCurved && IsPlain);
            if (double.IsNaN(length))
            {
                radius *= Shrinkage;
                continue;
            }

            if (radius >= 1 && length < AtMinimum * Stall * error)
            {
                break;
            }

            var isInValley = isCurved && LeastDamping == 0 && error < ValleyError && length > 10 * NoStep;
            var trialResidual = isInValley ? ReturnToValley(trial, trialColumns, error) : Measure(trial, trialColumns);
            var trialError = trialResidual.Length;
            if (trialError < error)
            {
                // Small gains while the radius is still growing are no sign of a minimum.
                stalls = trialError < error * (1 - Stall) ? 0 : stalls + (wasRefused || radius > FirstRadius ? 1 : 0);
                isCurved |= stalls > 0;
                trial.CopyTo(q);
                trialColumns.CopyTo(columns);
                (residual, error, wasRefused) = (trialResidual, trialError, false);
                radius = Math.Min(Growth * radius, LargestRadius);
            }
            else if (length > NoStep && error > 10 * Converged)
            {
                radius = isCurved ? radius * Shrinkage : Math.Min(radius, FirstRadius);
                isCurved = wasRefused = true;
            }
            else
            {
                break;
            }
        }

        return ToleranceShare == 0 ? residual.Weighted(Lever, 1) : Problem.Residual(q);
    }

    /// <summary>Whether the budget ends the work after some steps.</summary>
    public bool IsLate(int step) => step * Problem.Count * Problem.Count >= UntimedWork && Problem.Budget.IsSpent();

    /// <summary>
    /// Beside a singularity the solution lies along a curved valley, which a good step leaves. Stiff steps bring it back.
    /// </summary>
    private Twist ReturnToValley(Span<double> q, Span<Twist> columns, double error)
    {
        var (residual, length) = (Measure(q, columns), 0.0);
        for (var step = 0; step < Corrections && residual.Length > error / 2 && !double.IsNaN(length); step++)
        {
            var isCurved = IsPlain && residual.Length < Growth * error;
            length = Step(q, columns, residual, CorrectionDamping * Math.Sqrt(residual.Length), isCurved);
            residual = Measure(q, columns);
        }

        return residual;
    }

    private Twist Measure(ReadOnlySpan<double> q, Span<Twist> columns)
    {
        var tip = Problem.Facts.Chain.ForwardWithJacobian(q, MemoryMarshal.Cast<Twist, double>(columns));
        ref readonly var goal = ref Problem.Goal;
        var residual = goal.Residual(tip).Weighted(1 / Lever, 1);
        var excess = ToleranceShare > 0 ? goal.Beyond(residual, ToleranceShare, 1 / Lever) : default;
        residual = ToleranceShare > 0 ? excess.Residual : residual;
        for (var (i, weight) = (0, 1 / Lever); i < q.Length; i++)
        {
            var column = goal.Derivative(columns[i], tip).Weighted(weight, 1);
            column = ToleranceShare > 0 ? excess.Derivative(column) : column;
            var isPressed = IsBounded
                && (column.Dot(residual) > 0 ? q[i] >= Problem.Windows[i].Upper : q[i] <= Problem.Windows[i].Lower);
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

        var length = JointVectors.Largest(step);
        var scale = Math.Min(1, LongestStep / length);
        for (var i = 0; i < q.Length; i++)
        {
            q[i] += Moving.Has(i) ? step[i] * scale : 0;
        }

        if (IsBounded)
        {
            Problem.Clamp(q);
        }

        return length * scale;
    }
}
