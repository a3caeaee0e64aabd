using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;

namespace Eaik.Solvers;

/// <summary>A branch whose pose leaves joints free, and the search for its member that is inside the limits and nearest the seed.</summary>
[SkipLocalsInit]
internal readonly ref struct Continuum(in JointFrames frames, in Pose target, GuardSettings settings, Workspace work, int branch)
{
    private const int Samples = 48;

    private readonly ref readonly JointFrames frames = ref frames;
    private readonly ref readonly Pose target = ref target;

    /// <summary>The same without a closed form: steps toward the seed, and falls back onto the solutions after each step.</summary>
    public static void SlideToSeed(Workspace work, Span<double> q)
    {
        var request = work.Request;
        Span<double> trial = stackalloc double[q.Length];
        var cost = Cost(request, q, 0);
        for (var step = 0; step < 30; step++)
        {
            var share = Math.Min(1, 0.5 / request.Gap(q, request.Reference));
            for (var i = 0; i < q.Length; i++)
            {
                trial[i] = q[i] + (work.Moving.Has(i) ? share * (request.Reference[i] - q[i]) : 0);
            }

            // Without limits in the way, a slide that ends where it began was at an isolated root.
            if (!(Polisher.Anywhere(request, trial, work.Moving) < 1e-13 && Cost(request, trial, 0) is var trialCost && trialCost < cost - 1e-13) || request.Gap(q, trial) < 1e-6 || !request.IsSingular(trial))
            {
                return;
            }

            trial.CopyTo(q);
            cost = trialCost;
        }
    }

    /// <summary>Fills <paramref name="q"/>, and returns by how much it misses the pose.</summary>
    public double NearestMember(Six<double> values, long freeAxes, Span<double> q)
    {
        var best = Evaluate(values, q, out _);
        for (var round = 0; round < (long.IsPow2(freeAxes) ? 1 : 3); round++)
        {
            for (var axis = 0; axis < 6; axis++)
            {
                if ((freeAxes >> axis & 1) != 0)
                {
                    Minimise(ref values, axis, ref best, q);
                }
            }
        }

        Evaluate(values, q, out var shortfall);
        return shortfall;
    }

    /// <summary>Reaching the pose comes first, then the limits, then nearness. The first two lead the search into a narrow window.</summary>
    private static double Cost(Request request, Span<double> q, double shortfall) =>
        (1e12 * Math.Max(shortfall - 1e-11, 0)) + (1e5 * request.Fit(q)) + request.SquaredDistance(q);

    private void Minimise(ref Six<double> values, int axis, ref double best, Span<double> q)
    {
        var start = values[axis];
        for (var sample = 1; sample < Samples; sample++)
        {
            Try(ref values, axis, start + (sample * Math.Tau / Samples), ref best, q);
        }

        for (var step = Math.PI / Samples; step > 1e-10; step /= 2)
        {
            _ = Try(ref values, axis, values[axis] + step, ref best, q) || Try(ref values, axis, values[axis] - step, ref best, q);
        }
    }

    private bool Try(ref Six<double> values, int axis, double value, ref double best, Span<double> q)
    {
        var trial = values;
        trial[axis] = value;
        var cost = Evaluate(trial, q, out _);
        var isBetter = cost < best * (1 - 1e-15);
        (values, best) = isBetter ? (trial, cost) : (values, best);
        return isBetter;
    }

    private double Evaluate(in Six<double> values, Span<double> q, out double shortfall)
    {
        Unsafe.SkipInit(out BranchTable table);
        work.Kernels.Guarded(frames, target, values, settings, ref table, branch);
        shortfall = table.Cost[branch] + table.CopyTo(branch, frames, q);
        return Cost(work.Request, q, shortfall);
    }
}
