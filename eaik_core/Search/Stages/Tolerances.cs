using Eaik.Numerics;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// The stages that look inside the tolerances: where nothing is exact, and where they spare the arm a swing. Only
/// iteration can look there, so they prove nothing.
/// </summary>
[SkipLocalsInit]
internal static class Tolerances
{
    /// <summary>An arm with a closed form has shown its least-squares branches, so it needs only the second count.</summary>
    private const int FewestFreshStarts = 8, MostFreshStarts = 64;

    /// <summary>From the seed, a weaker way of moving is not followed just to lose the last of the error.</summary>
    private const double SeedDamping = 0.02;

    /// <summary>
    /// A failure is worth a fit if its error or excess is below this, plus so many roots of the tolerance: each step near
    /// a singularity turns an error e in the pose into one of √e in the joints.
    /// </summary>
    private const double NearFailure = 0.05, NearFailurePerRoot = 10;

    /// <summary>A fit from a failure brings it about this much nearer the seed at most.</summary>
    private const double MostGain = 1;

    /// <summary>Once every miss is this large, plus so many tolerances, further starts are hopeless.</summary>
    private const double Hopeless = 0.02, HopelessPerTolerance = 3;

    /// <summary>Nothing is nearer than a seed that is inside them, so only a better fit beside it can come first.</summary>
    public static Coverage AtSeed(Workspace work)
    {
        var request = work.Request;
        if (!request.HasSeed || !request.IsInside(request.Reference)
            || !request.Goal.Contains(request.Residual(request.Reference)))
        {
            return Coverage.None;
        }

        Span<double> q = stackalloc double[request.Count];
        request.Reference.CopyTo(q);
        ImproveNearby(work, q, request.Moving & ~(request.HoldsFreeJoints ? request.Redundancy.FreeJoints : 0));
        work.Judge.OfferFitOfSeed(q);
        return Coverage.Tolerances;
    }

    public static Coverage FromSeed(Workspace work)
    {
        var request = work.Request;
        Span<double> q = stackalloc double[request.Count];
        request.Reference.CopyTo(q);
        if (new ToleranceFit(request, Moving(work), IsBounded: true).Enter(q, request.HasSeed ? SeedDamping : 0))
        {
            Offer(work, q);
        }
        else
        {
            work.Judge.OfferMiss(q, request.SizeOf(request.Residual(q)));
        }

        return Coverage.None;
    }

    /// <summary>From the configurations that miss the goal, and those that meet it outside the limits.</summary>
    public static Coverage FromFailures(Workspace work)
    {
        var (request, judge, starts) = (work.Request, work.Judge, work.Pending);
        var near = NearFailure + (NearFailurePerRoot * Math.Sqrt(request.Goal.ToleranceFor(request.Facts.Size)));
        var costToBeat = judge.Solutions.LeastKey;
        ClosedForm.OfferMisses(work);
        starts.Reset(request.Count);
        starts.AddAll(judge.Misses);
        starts.AddAll(judge.Outsiders);
        Span<double> q = stackalloc double[request.Count], leastOutside = stackalloc double[request.Count];
        for (var count = 0; starts.Count > 0 && !(count > 0 && request.Budget.IsSpent()); count++)
        {
            var isNear = starts.TakeFirst(q) < near;
            q.CopyTo(leastOutside);
            var hasOtherTurn = request.Fit(leastOutside) < request.Fit(q, slack: Math.Min(near, 1));
            if (!judge.HasCandidate || (isNear && request.Distance(q) < costToBeat + MostGain))
            {
                FitFrom(work, q, isDirect: false);
            }

            // The whole turn nearest the seed comes first, but may be too far past its limit.
            if (hasOtherTurn && !judge.HasCandidate)
            {
                FitFrom(work, leastOutside, isDirect: false);
            }
        }

        return Coverage.None;
    }

    /// <summary>Beside a singularity, they turn an isolated solution into a long valley that may lead toward the seed.</summary>
    public static Coverage AlongValleys(Workspace work)
    {
        var (request, starts) = (work.Request, work.Pending);
        Span<double> q = stackalloc double[request.Count];
        starts.Reset(request.Count);
        starts.AddAll(work.Judge.Solutions);
        while (request is { HasSeed: true, Redundancy.Dimension: 0 } && starts.Count > 0)
        {
            starts.TakeFirst(q);
            if (SlideToSeed(work, q))
            {
                Offer(work, q);
            }
        }

        return Coverage.None;
    }

    public static Coverage FromFreshStarts(Workspace work)
    {
        var (request, judge) = (work.Request, work.Judge);
        var fewest = work.Method.Plan is { Placement.Block: not Decomposition.BlockKind.General } ? 0 : FewestFreshStarts;
        var hopeless = Hopeless + (HopelessPerTolerance * request.Goal.ToleranceFor(request.Facts.Size));
        Span<double> q = stackalloc double[request.Count];
        for (var start = 1; start <= MostFreshStarts && !judge.HasCandidate; start++)
        {
            if ((start > fewest && judge.Misses.LeastKey > hopeless) || request.Budget.IsSpent())
            {
                break;
            }

            StartSequence.Fill(request, start, Moving(work), q);
            FitFrom(work, q, isDirect: start % 2 == 1);
        }

        return Coverage.None;
    }

    /// <summary>A free joint that could be held for an exact solution is held for an inexact one too.</summary>
    private static ulong Moving(Workspace work) =>
        work.Request.Moving
        & ~(work.Request.HoldsFreeJoints && work.Judge.IsReached ? work.Request.Redundancy.FreeJoints : 0);

    private static void FitFrom(Workspace work, Span<double> q, bool isDirect)
    {
        var (request, judge) = (work.Request, work.Judge);
        Span<double> unbounded = stackalloc double[q.Length];
        q.CopyTo(unbounded);
        ToleranceFit fit = new(request, Moving(work), IsBounded: true);
        if (isDirect ? fit.EnterDirectly(q) : fit.Enter(q))
        {
            SlideToSeed(work, q);
            Offer(work, q);
            return;
        }

        judge.OfferMiss(q, request.SizeOf(request.Residual(q)));

        // A limit may bar only the way there. If not, this tells a limit in the way from a goal out of reach.
        if (!judge.IsReached && (fit with { IsBounded = false }).Enter(unbounded))
        {
            Offer(work, unbounded);
        }
    }

    /// <summary>Returns whether it has moved.</summary>
    private static bool SlideToSeed(Workspace work, Span<double> q)
    {
        var before = work.Request.SquaredDistance(q);
        work.Model.Measure(q);
        NullSpaceDescent.Run(Corrector.WithinTolerances(work.Model, Moving(work)), q);
        return work.Request.SquaredDistance(q) < before;
    }

    private static void Offer(Workspace work, Span<double> q)
    {
        if (work.Request.Fit(q) > 0 || ImproveNearby(work, q, Moving(work)))
        {
            work.Judge.OfferMinimum(q);
        }
    }

    /// <summary>
    /// Offers the best fit from a configuration if that is exact, and otherwise moves there if it is a neighbour. Returns
    /// false if the configuration was that exact solution all along.
    /// </summary>
    private static bool ImproveNearby(Workspace work, Span<double> q, ulong moving)
    {
        var request = work.Request;
        Span<double> best = stackalloc double[q.Length];
        q.CopyTo(best);
        var residual = new Polisher(request, moving, IsBounded: true).Run(best);
        if (residual.LargerPart <= Precision.Exact)
        {
            var isOther = request.Gap(q, best) > Precision.Distinct;
            LocalSearch.OfferSolution(work, best, moving);
            return isOther;
        }

        if (request.Goal.Contains(residual) && request.Gap(q, best) <= Preference.NeighbourhoodOf(request, q))
        {
            best.CopyTo(q);
        }

        return true;
    }
}
