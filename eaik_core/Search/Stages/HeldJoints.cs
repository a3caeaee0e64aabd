using Eaik.Decomposition;
using Eaik.Numerics;

namespace Eaik.Search;

/// <summary>The stages that solve a redundant arm at chosen values of its free joint. Any other stays at the seed's.</summary>
[SkipLocalsInit]
internal static class HeldJoints
{
    /// <summary>The first pass's step, as a share of a turn or of a prismatic joint's range.</summary>
    private const double CoarseStep = 1.0 / 16;

    /// <summary>Each pass tries the values between those before. A narrower arc is left to the sweep.</summary>
    private const int Passes = 3;

    /// <summary>Halvings of the step back toward the seed's value, which keep a small move of the pose a small one.</summary>
    private const int Halvings = 3;

    /// <summary>A seed whose pose is this near, in metres and radians, is the last step of a path to the target.</summary>
    private const double OnTheWay = 0.3;

    /// <summary>The self-motion's samples among which another measure than distance chooses.</summary>
    private const int RankedSamples = 64;

    /// <summary>For a caller who names the free joint: locks it at the seed's value, then ever farther from there.</summary>
    public static Coverage Run(Workspace work)
    {
        var (request, judge, method) = (work.Request, work.Judge, (RedundantMethod)work.Method);
        var coverage = method.Arm.Offer(work, request.Reference);
        if (request.AreFreeJointsFixed)
        {
            // Another value of the joint would be beyond the limit on its motion, which is not out of reach.
            return coverage & (Coverage.InsideLimits | Coverage.Estimated);
        }

        FollowSeed(work);
        for (var pass = 0; pass < Passes && judge.Solutions.Count == 0; pass++)
        {
            if (NearestReaching(work, method, pass) is { } value)
            {
                OfferAt(work, method, request.Reference, value);
            }
        }

        return judge.Solutions.Count > 0 ? Coverage.InsideLimits | Coverage.Estimated : Coverage.None;
    }

    public static Coverage Sample(Workspace work)
    {
        var options = work.Request.Options;
        Sample(work, Math.Max(options.SelfMotionSamples, options.Rank == IkRank.Distance ? 0 : RankedSamples));
        return Coverage.None;
    }

    /// <summary>Offers the solutions at values spread evenly over the free joint's range.</summary>
    public static void Sample(Workspace work, int count)
    {
        var (request, solutions, method) = (work.Request, work.Judge.Solutions, (RedundantMethod)work.Method);
        Span<double> others = stackalloc double[request.Count];
        (solutions.Count > 0 ? solutions[0] : request.Reference).CopyTo(others);
        var (lower, upper) = request.SearchRange(method.LeadingJoint);
        for (var sample = 0; sample < count && !request.Budget.IsSpent(); sample++)
        {
            OfferAt(work, method, others, double.Lerp(lower, upper, (sample + 0.5) / count));
        }
    }

    /// <summary>Holding the joint is not worth a swing: along a path, a solution at half the distance wins.</summary>
    private static void FollowSeed(Workspace work)
    {
        var (request, nearest) = (work.Request, work.Judge.Solutions.LeastKey);
        Span<double> q = stackalloc double[request.Count];
        request.Reference.CopyTo(q);
        if (request.HasSeed && nearest > 0 && request.SeedError <= OnTheWay
            && Polisher.Inside(request, q, request.Moving) <= Precision.Exact && request.Distance(q) < nearest / 2)
        {
            work.Judge.OfferIsolated(q, request.Moving);
        }
    }

    /// <summary>Steps outward to the first value that has a solution, and bisects back toward the seed's.</summary>
    private static double? NearestReaching(Workspace work, RedundantMethod method, int pass)
    {
        using var trial = work.OpenInner(method, work.Request.Goal.Kind, isFiltered: false);
        var (request, joint) = (work.Request, method.LeadingJoint);
        var ((lower, upper), centre) = (request.SearchRange(joint), request.Reference[joint]);
        var coarse =
            CoarseStep * (request.Facts.Prismatic.Has(joint) ? upper - lower : Math.Min(Math.Tau, 2 * (upper - lower)));
        var spacing = pass == 0 ? coarse : Math.ScaleB(coarse, 1 - pass);
        var (first, farthest) = (pass == 0 ? spacing : spacing / 2, Math.Max(upper - centre, centre - lower));
        for (var distance = first; distance - spacing < farthest && spacing > 0 && !request.Budget.IsSpent();
            distance += spacing)
        {
            for (var side = 1; side >= -1; side -= 2)
            {
                // The first pass ends on each limit itself.
                var room = side > 0 ? upper - centre : centre - lower;
                var value = centre + (side * Math.Min(distance, room));
                if (distance - (pass == 0 ? spacing : 0) < room && Reaches(trial, method, value))
                {
                    return Bisect(trial, method, value, -side * Math.Min(first, Math.Min(distance, room)));
                }
            }
        }

        return null;
    }

    private static double Bisect(Workspace trial, RedundantMethod method, double value, double toFailure)
    {
        for (var halving = 0; halving < Halvings; halving++)
        {
            toFailure /= 2;
            value += Reaches(trial, method, value + toFailure) ? toFailure : 0;
        }

        return value;
    }

    private static bool Reaches(Workspace trial, RedundantMethod method, double value)
    {
        trial.Judge.Reset();
        OfferAt(trial, method, trial.Request.Reference, value);
        return trial.Judge.Solutions.Count > 0;
    }

    private static void OfferAt(Workspace work, RedundantMethod method, ReadOnlySpan<double> others, double value)
    {
        Span<double> values = stackalloc double[others.Length];
        others.CopyTo(values);
        values[method.LeadingJoint] = work.Request.Windows[method.LeadingJoint].Clamp(value);
        method.Arm.Offer(work, values);
    }
}
