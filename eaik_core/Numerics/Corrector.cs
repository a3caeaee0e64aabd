using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;

namespace Eaik.Numerics;

/// <summary>
/// Newton's method by the least motion: it brings a configuration beside the solutions onto them, inside the windows.
/// </summary>
/// <param name="Model">Its scratch space, which it leaves at the last configuration that it settled.</param>
/// <param name="Moving">The joints that it may move.</param>
/// <param name="Damping">
/// Above <see cref="Sharp"/>, weak ways of moving count as free, and the tolerances are the goal.
/// </param>
[SkipLocalsInit]
internal readonly record struct Corrector(LocalModel Model, ulong Moving, double Damping = Corrector.Sharp)
{
    /// <summary>The least damping that the normal equations can hold.</summary>
    public const double Sharp = 1e-6;

    /// <summary>At a double root each step quarters the error, so these take it from one to rounding.</summary>
    private const int MostSteps = 30;

    /// <summary>It gives up after this many steps that fail to halve the error.</summary>
    private const int MostSlowSteps = 3;

    /// <summary>Beyond this many radians the linear model means little.</summary>
    private const double LongestStep = 0.7;

    /// <summary>More would slow a regular start to linear convergence.</summary>
    private const double MostDamping = 0.02;

    /// <summary>What rounding leaves of the error.</summary>
    private const double Converged = 3e-15;

    /// <summary>A step shorter than this share of the damping is the damping's own leak.</summary>
    private const double StepPerDamping = 1e-4;

    /// <summary>A step leaves an error of about its square, and what the damping held back. These are the last.</summary>
    private const double LastStep = 1e-8, LastHeldBack = 1e-16;

    /// <summary>A way of moving is free if it takes about a tenth of a radian to use up the tolerances.</summary>
    private const double DampingPerTolerance = 10, LeastToleranceDamping = 1e-4, MostToleranceDamping = 5e-3;

    public Problem Problem => Model.Problem;

    /// <summary>One that follows the valleys which the tolerances open beside a singularity.</summary>
    public static Corrector WithinTolerances(LocalModel model, ulong moving)
    {
        var damping = DampingPerTolerance * model.Problem.Goal.ToleranceFor(model.Problem.Facts.Size);
        return new(model, moving, Math.Clamp(damping, LeastToleranceDamping, MostToleranceDamping));
    }

    /// <summary>
    /// Returns whether the configuration now meets the goal. The joints in <paramref name="held"/> stay where they are.
    /// </summary>
    public bool Settle(Span<double> q, ulong held = 0)
    {
        Span<double> step = stackalloc double[q.Length], best = stackalloc double[q.Length];
        Problem.Clamp(q);
        var (last, slowSteps, length, isBlocked) = (double.PositiveInfinity, 0, 1.0, false);
        for (var count = 0; ; count++)
        {
            var residual = Model.Measure(q);
            var error = Model.Residual.Length;
            slowSteps += error < last / 2 ? 0 : error < Precision.Exact ? MostSlowSteps : isBlocked ? 2 : 1;
            if (error < Converged || slowSteps >= MostSlowSteps || length < StepPerDamping * Damping || count == MostSteps)
            {
                // Where the solutions shrink to a point, a step toward the last digits can lose the goal.
                if (last <= Precision.Exact && error > last)
                {
                    best.CopyTo(q);
                    residual = Model.Measure(q);
                }

                return Damping > Sharp ? Problem.Goal.Contains(residual) : residual.LargerPart <= Precision.Exact;
            }

            if (error <= Precision.Exact && error < last)
            {
                q.CopyTo(best);
            }

            // Damping that falls with the error keeps Newton's speed, and spares it a leap beside a singularity.
            last = Math.Min(last, error);
            var (joints, left) = Correction(q, Moving & ~held, Math.Clamp(error, Damping, MostDamping), step);
            isBlocked = joints.Size() < Moving.Size() - Problem.Redundancy.Dimension;
            length = JointVectors.Largest(step);
            JointVectors.AddScaled(q, Math.Min(1, LongestStep / length), step, q);
            Problem.Clamp(q);
            if (length < LastStep && left < LastHeldBack && Damping == Sharp)
            {
                return true;
            }
        }
    }

    /// <summary>
    /// The part of a wished motion that stays on the solutions and takes no joint through a limit that it is on.
    /// </summary>
    /// <returns>The joints that are free to move. The model is left factored for them.</returns>
    public ulong Tangent(ReadOnlySpan<double> q, ReadOnlySpan<double> wish, Span<double> along, out Twist force)
    {
        var joints = Moving;
        for (var changes = 0; ; changes++)
        {
            Model.Factor(joints, Damping);
            force = Model.Project(wish, along);

            // Hold the joint that presses hardest on its limit; if none does, release one that pulls away from its own.
            var (changed, hardest) = (-1, Precision.LimitSlack);
            for (var rest = joints; rest != 0; rest &= rest - 1)
            {
                var press = Press(rest.First(), q, along[rest.First()]);
                (changed, hardest) = press > hardest ? (rest.First(), press) : (changed, hardest);
            }

            for (var rest = changed < 0 && changes < q.Length ? Moving & ~joints : 0; rest != 0; rest &= rest - 1)
            {
                var joint = rest.First();
                var pull = wish[joint] - (Model.Column(joint).Dot(force) / Problem.Stiffness[joint]);
                changed = Press(joint, q, pull) == 0 && (Moving & ~joints).Size() > 1 ? joint : changed;
            }

            if (changed < 0)
            {
                return joints;
            }

            joints ^= JointSet.Of(changed);
        }
    }

    /// <summary>
    /// Moves by as much of a step as the windows allow, and returns the joint that then rests on a limit, as a set.
    /// </summary>
    public ulong Advance(ReadOnlySpan<double> q, ReadOnlySpan<double> step, ref double scale, Span<double> moved)
    {
        var (stopped, limit) = (-1, 0.0);
        for (var i = 0; i < q.Length; i++)
        {
            var bound = step[i] > 0 ? Problem.Windows[i].Upper : Problem.Windows[i].Lower;
            if (Math.Abs(step[i]) * scale > Math.Abs(bound - q[i]) && Math.Abs(step[i]) > Precision.LimitSlack)
            {
                (stopped, limit, scale) = (i, bound, Math.Abs((bound - q[i]) / step[i]));
            }
        }

        for (var i = 0; i < q.Length; i++)
        {
            moved[i] = i == stopped ? limit : q[i] + (scale * step[i]);
        }

        return stopped < 0 ? 0 : JointSet.Of(stopped);
    }

    /// <summary>How fast a motion takes a joint through a limit that it is on.</summary>
    private double Press(int joint, ReadOnlySpan<double> q, double motion) =>
        (motion > 0 ? q[joint] >= Problem.Windows[joint].Upper : q[joint] <= Problem.Windows[joint].Lower)
            ? Math.Abs(motion)
            : 0;

    /// <summary>A joint that would pass its limit stops on it, and the others make up for that.</summary>
    /// <returns>The joints that were not stopped, and the error that the step leaves to first order.</returns>
    private (ulong Joints, double Left) Correction(ReadOnlySpan<double> q, ulong joints, double damping, Span<double> step)
    {
        var windows = Problem.Windows;
        var left = Model.Residual;
        step.Clear();
        while (true)
        {
            Model.Factor(joints, damping);
            var force = Model.ForceFor(left);
            var (worst, excess) = (-1, 0.0);
            for (var rest = joints; rest != 0; rest &= rest - 1)
            {
                var joint = rest.First();
                step[joint] = Model.Yield(joint, force);
                var violation = windows[joint].Violation(q[joint] + step[joint]);
                (worst, excess) = violation > excess ? (joint, violation) : (worst, excess);
            }

            if (worst < 0)
            {
                return (joints, damping * damping * force.Length);
            }

            step[worst] = windows[worst].Clamp(q[worst] + step[worst]) - q[worst];
            left = left.Plus(Model.Column(worst), -step[worst]);
            joints &= ~JointSet.Of(worst);
        }
    }
}
