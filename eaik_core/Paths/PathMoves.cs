using Eaik.Curves;
using Eaik.Numerics;
using Eaik.Search;
using Eaik.Selection;

namespace Eaik.Paths;

/// <summary>
/// Where the arm can go next, at a pose whose solutions form a continuum or depend on where it comes from.
/// </summary>
/// <param name="path">The path.</param>
/// <param name="isThorough">Whether to spend more on not missing a way.</param>
internal sealed class PathMoves(PathRequest path, bool isThorough)
{
    /// <summary>The longest drift along the self-motion in one step, in radians.</summary>
    private const double LongestDrift = 0.5;

    private readonly IkSolutions buffer = new();
    private readonly int dimension = path.Engine.MethodFor(path.Options).Redundancy.Dimension;
    private readonly IkOptions step = path.Unfiltered with { MaxMotion = path.Step, IsHurried = true };

    /// <summary>Solutions from all over the self-motion, for the first pose and for one after a jump.</summary>
    public List<double[]> Anywhere(int pose, double[] from, double[] bounds)
    {
        var samples = Math.Max(isThorough ? 192 : 32, path.Options.SelfMotionSamples);
        var options = path.Unfiltered with { MaxMotion = bounds, SelfMotionSamples = samples };
        var found = Solve(pose, from, options);
        using var work = path.Engine.Open(path.Poses[pose], from, options);

        // Samples of a free joint miss the continua of singular poses, and the self-motions that have no free joint.
        foreach (var q in found.Take(isThorough ? 32 : 8).ToArray())
        {
            AddDrifts(work, q, found, strides: isThorough ? 16 : 4);
        }

        return found;
    }

    /// <summary>
    /// Solutions within a step: the nearest, the one of least motion, the one straight on, and the ends of the step's
    /// reach.
    /// </summary>
    public List<double[]> Near(int pose, double[] from, ReadOnlySpan<double> lastMove)
    {
        List<double[]> found = [];
        using var work = path.Engine.Open(path.Poses[pose], from, step);
        Corrector corrector = new(work.Model, work.Request.Facts.Unlocked);
        double[] nearest = [.. work.Request.Reference], straightOn = [.. nearest];
        if (dimension > 0 && corrector.Settle(nearest))
        {
            found.Add(nearest);
        }

        if (found.Count == 0 || isThorough || path.Options.FreeJoint is not null)
        {
            found.AddRange(Solve(pose, from, step));
        }

        JointVectors.AddScaled(straightOn, 1, lastMove, straightOn);
        if (found.Count > 0)
        {
            AddLeastMotion(work, [.. found[0]], found);
            AddDrifts(work, found[0], found, strides: 1);
        }

        if (JointVectors.Largest(lastMove) > 0 && corrector.Settle(straightOn))
        {
            found.Add(straightOn);
        }

        return found;
    }

    /// <summary>The solver's full effort, for when no other move is left.</summary>
    public List<double[]> LastResort(int pose, double[] from) => Solve(pose, from, step with { IsHurried = false });

    /// <summary>
    /// The length along a direction at which the sum of absolute differences is least: their weighted median.
    /// </summary>
    private static double LeastMotionAlong(Request request, ReadOnlySpan<double> q, ReadOnlySpan<double> direction)
    {
        var (best, least) = (0.0, double.PositiveInfinity);
        for (var still = 0; still < q.Length; still++)
        {
            var (length, motion) = ((request.Reference[still] - q[still]) / direction[still], 0.0);
            for (var j = 0; j < q.Length; j++)
            {
                motion += request.Weights[j] * Math.Abs(q[j] + (length * direction[j]) - request.Reference[j]);
            }

            (best, least) = motion < least ? (length, motion) : (best, least);
        }

        return best;
    }

    /// <summary>An inexact solution lies in a valley that only damping shows as a way to move.</summary>
    public static Corrector CorrectorAt(Workspace work, ReadOnlySpan<double> q) =>
        work.Request.Options.HasTolerance && work.Request.Error(q) > Precision.Exact
            ? Corrector.WithinTolerances(work.Model, work.Request.Facts.Unlocked)
            : new(work.Model, work.Request.Facts.Unlocked);

    private void AddLeastMotion(Workspace work, double[] q, List<double[]> found)
    {
        var (corrector, direction) = (CorrectorAt(work, q), new double[q.Length]);
        var rounds = dimension > 1 ? 2 * dimension : 1;
        for (var round = 0; round < rounds && Continuation.TryDirection(corrector, q, round, direction); round++)
        {
            var length = LeastMotionAlong(work.Request, q, direction);
            JointVectors.Scale(direction, Math.Sign(length));
            Continuation.Step(corrector, q, direction, Math.Min(Math.Abs(length), LongestDrift));
        }

        found.Add(q);
    }

    private void AddDrifts(Workspace work, double[] origin, List<double[]> found, int strides)
    {
        var (corrector, direction) = (CorrectorAt(work, origin), new double[origin.Length]);
        var rays = Math.Max(1, dimension);

        // Each origin takes other rays, so that together they spread over a surface.
        var first = (int)(path.Turns.CellOf(origin, 1e-9) % 64);
        for (var ray = 0; ray < rays && Continuation.TryDirection(corrector, origin, first + ray, direction); ray++)
        {
            for (var side = 0; side < 2; side++)
            {
                double[] q = [.. origin], heading = [.. direction];
                var length = Math.Min(strides > 1 ? LongestDrift / 2 : 4 * path.MaxStep, LongestDrift);
                for (var stride = 0;
                    stride < strides && Continuation.Step(corrector, q, heading, length) == StepResult.Moved; stride++)
                {
                    found.Add([.. q]);
                }

                JointVectors.Scale(direction, -1);
            }
        }
    }

    private List<double[]> Solve(int pose, double[] seed, IkOptions options) =>
        path.Engine.Solve(path.Poses[pose], seed, options, buffer) == IkStatus.Solved
            ? [.. buffer.Select(solution => solution.Q.ToArray())]
            : [];
}
