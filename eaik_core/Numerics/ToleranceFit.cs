using Eaik.Geometry;
using Eaik.Goals;

namespace Eaik.Numerics;

/// <summary>
/// Brings a configuration inside both tolerances. They are two balls, and least squares with fixed weights can end
/// outside one while the other has room. So it ends by minimising only what lies outside the balls.
/// </summary>
internal readonly record struct ToleranceFit(Problem Problem, ulong Moving, bool IsBounded)
{
    /// <summary>
    /// The most that the tolerances' ratio shifts the weights. More would make a narrow valley to crawl along.
    /// </summary>
    private const double MostBias = 20;

    /// <summary>A damped fit only needs to get inside, and each further step creeps along the weak way.</summary>
    private const int DampedSteps = 12;

    /// <summary>A fit that cannot reach zero gains little at each step, so it must be patient.</summary>
    private const double Stall = 1e-3;

    /// <summary>
    /// No point inside both balls has a larger sum of squares than their corner. A minimum that is this many times as
    /// large has none near it, even if the fit stopped early.
    /// </summary>
    private const double Hopeless = 1.5;

    /// <summary>Shares of the tolerances to aim for. It stays well inside them where it can.</summary>
    private static ReadOnlySpan<double> Aims => [0.5, 0.98, 1];

    private double Size => Problem.Facts.Size;

    private double Position => Math.Max(Problem.Goal.PositionTolerance, Precision.Exact);

    private double Rotation => Math.Max(Problem.Goal.RotationTolerance, Precision.Exact);

    private double Corner => double.Hypot(Position / Size, Rotation);

    private Polisher Plain => new(Problem, Moving, IsBounded) { Stall = Stall };

    /// <summary>By way of the least-squares fit. Returns whether it got there.</summary>
    /// <param name="q">The start, and then the best that was found.</param>
    /// <param name="leastDamping">Above zero, weaker ways of moving are used only as far as the tolerances demand.</param>
    public bool Enter(Span<double> q, double leastDamping = 0)
    {
        var fit = leastDamping > 0 ? Plain with { LeastDamping = leastDamping, Steps = DampedSteps } : Plain;
        var residual = fit.Run(q);
        if (Problem.Goal.Contains(residual))
        {
            return true;
        }

        return (leastDamping > 0 || Problem.SizeOf(residual) <= Hopeless * Corner) && EnterBiased(q, fit);
    }

    /// <summary>
    /// Straight into the balls. Where one is wide, least squares would chase it and leave the narrow one behind a
    /// limit.
    /// </summary>
    public bool EnterDirectly(Span<double> q)
    {
        if (!EnterBalls(q, Aims[1..]))
        {
            return false;
        }

        Span<double> better = stackalloc double[q.Length];
        q.CopyTo(better);
        if (EnterBiased(better, Plain))
        {
            better.CopyTo(q);
        }

        return true;
    }

    private bool EnterBiased(Span<double> q, Polisher fit)
    {
        var lever = Math.Clamp(Position / Rotation, Size / MostBias, Size * MostBias);
        return Problem.Goal.Contains((fit with { Lever = lever }).Run(q)) || EnterBalls(q, Aims);
    }

    private bool EnterBalls(Span<double> q, ReadOnlySpan<double> aims)
    {
        foreach (var aim in aims)
        {
            var residual = (Plain with { ToleranceShare = aim }).Run(q);
            var beyond = double.Hypot(
                Math.Max(residual.Linear.Length - Position, 0) / Size, Math.Max(residual.Angular.Length - Rotation, 0));
            if (beyond == 0 || beyond > 2 * (1 - aim) * Corner)
            {
                return beyond == 0;
            }
        }

        return false;
    }
}
