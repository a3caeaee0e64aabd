using Eaik.Curves;
using Eaik.Numerics;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// After a filter has rejected the nearest solution: walks outward along the curves from each rejected one, and shows
/// the filters every solution, listed or walked to, in the order of distance, until one passes. A walker's row holds its
/// place, its heading and how far it has come.
/// </summary>
[SkipLocalsInit]
internal readonly struct CurveWalk(Workspace work)
{
    /// <summary>The first walk's step, in radians. Each further walk takes a quarter of the last.</summary>
    private const double FirstStep = 0.1;

    /// <summary>The caller's own filter may be slow, so with no timeout to bound it, it sees only the first walks.</summary>
    private const int WalksForCallbacks = 2, Walks = 4, WalksUntilTimeout = 8;

    /// <summary>Halvings of the last step, back toward the seed.</summary>
    private const int Halvings = 5;

    /// <summary>On a surface of solutions the one walk spreads in this many directions per dimension, up to a most.</summary>
    private const int RaysPerDimension = 3, MostRays = 24;

    /// <summary>No arc is longer, in radians. It ends a walk on which the distance never falls, as with no weights.</summary>
    private const double LongestWalk = 20;

    /// <summary>A step that lowers the squared distance by less than this share of its length is level.</summary>
    private const double Level = 1e-3;

    private Corrector Corrector => new(work.Model, work.Request.Facts.Unlocked);

    private int Count => work.Request.Count;

    /// <summary>A walk goes by distance from the seed, so any other order of the solutions has its whole turn first.</summary>
    public static Coverage VetFirst(Workspace work)
    {
        work.Judge.Order();
        if (work.Request is { HoldsFreeJoints: false, Options.Rank: IkRank.Distance })
        {
            work.Judge.Vet(0, work.View);
        }
        else
        {
            work.Judge.VetUntil(1, work.View);
        }

        return Coverage.None;
    }

    /// <summary>Afterwards the first solution, if there is one, has passed the filters.</summary>
    public static Coverage Run(Workspace work)
    {
        var (request, judge, origins) = (work.Request, work.Judge, work.Pending);
        judge.Order();
        origins.Reset(request.Count);
        for (var rank = 0; rank < judge.Rejected.Count; rank++)
        {
            if (MayBeOnCurve(request, judge.RejectedVerdict(rank)))
            {
                origins.Add(judge.Rejected[rank], 0);
            }
        }

        var walks = request.SpareJoints > 1 ? 1
            : request.Options.Accept is null ? Walks
            : request.Budget.HasDeadline ? WalksUntilTimeout
            : WalksForCallbacks;
        var hasWalked = new CurveWalk(work).Walk(0);
        for (var walk = 1; walk < walks && hasWalked && !judge.HasPassed && judge.MayPass && !request.Budget.IsSpent();
            walk++)
        {
            new CurveWalk(work).Walk(walk);
        }

        return hasWalked ? Coverage.Estimated : Coverage.None;
    }

    private static bool MayBeOnCurve(Request request, Verdict verdict) =>
        verdict.Outcome == Outcome.Exact && (request.SpareJoints > 0 || verdict.Regularity != Regularity.Regular);

    /// <summary>Returns whether there was a curve to walk along.</summary>
    private bool Walk(int walk)
    {
        var (judge, walkers, origins, hasWalked) = (work.Judge, work.Walkers, work.Pending, false);
        var step = Math.ScaleB(FirstStep, -2 * walk);
        Span<double> walker = stackalloc double[(2 * Count) + 1];
        walkers.Reset(walker.Length);
        for (var rank = 0; rank < origins.Count; rank++)
        {
            hasWalked |= Spawn(origins[rank], walk, step);
        }

        while (judge.MayPass && !judge.HasPassed)
        {
            if (walkers.LeastKey < judge.Solutions.LeastKey && !work.Request.Budget.IsSpent())
            {
                walkers.TakeFirst(walker);
                Visit(walker, step);
            }
            else if (judge.Solutions.Count > 0)
            {
                hasWalked |= VisitListed(walker[..Count], walk, step);
            }
            else
            {
                break;
            }
        }

        return hasWalked;
    }

    /// <summary>Returns whether it was rejected, and is the origin of new walkers.</summary>
    private bool VisitListed(Span<double> q, int walk, double step)
    {
        var verdict = work.Judge.First;
        work.Judge.Solutions[0].CopyTo(q);

        // The equivalents of a solution lie on its curve.
        if (work.Judge.Vet(0, work.View) || !MayBeOnCurve(work.Request, verdict)
            || work.Pending.FindNear(work.Request, q, Precision.Distinct) >= 0)
        {
            return false;
        }

        work.Pending.Add(q, 0);
        return Spawn(q, walk, step);
    }

    private void Visit(Span<double> walker, double step)
    {
        Span<double> q = walker[..Count], back = walker[Count..^1], trial = stackalloc double[Count];
        if (!work.Judge.OfferIfPassing(q, work.View))
        {
            Advance(walker, step);
            return;
        }

        // The caller's own filter has taken this very configuration. The others' boundary lies within the last step.
        JointVectors.Scale(back, -1);
        for (var halving = 1; halving <= Halvings && work.Request.Options.Accept is null; halving++)
        {
            q.CopyTo(trial);
            if (Continuation.Step(Corrector, trial, back, Math.ScaleB(step, -halving)) == StepResult.Moved
                && work.Request.Distance(trial) < work.Request.Distance(q)
                && work.Judge.OfferIfPassing(trial, work.View, replaced: q))
            {
                trial.CopyTo(q);
            }
        }
    }

    private bool Spawn(ReadOnlySpan<double> origin, int walk, double step)
    {
        var spare = work.Request.SpareJoints;
        var (rays, before) = (spare > 1 ? Math.Min(RaysPerDimension * spare, MostRays) : 1, work.Walkers.Count);
        Span<double> heading = stackalloc double[Count], walker = stackalloc double[(2 * Count) + 1];
        for (var ray = 0; ray < rays && Continuation.TryDirection(Corrector, origin, (walk * rays) + ray, heading); ray++)
        {
            for (var side = 0; side < 2; side++)
            {
                origin.CopyTo(walker);
                heading.CopyTo(walker[Count..]);
                walker[^1] = 0;

                // Half a step first, so that a finer walk falls between the points of the last.
                Advance(walker, walk == 0 ? step : step / 2);
                JointVectors.Scale(heading, -1);
            }
        }

        return work.Walkers.Count > before;
    }

    /// <summary>A walker stops at a limit, and where it starts to come nearer the seed: another has come from there.</summary>
    private void Advance(Span<double> walker, double step)
    {
        var q = walker[..Count];
        var before = work.Request.SquaredDistance(q);
        var hasMoved = Continuation.Step(Corrector, q, walker[Count..^1], step) == StepResult.Moved;
        work.Request.Fit(q);
        if (hasMoved && work.Request.SquaredDistance(q) > before - (Level * step) && (walker[^1] += step) < LongestWalk)
        {
            work.Walkers.Add(walker, work.Request.Distance(q));
        }
    }
}
