using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// After a filter has rejected the nearest solution: walks outward along the curves from each rejected one, and shows
/// the filters every solution, listed or walked to, in the order of distance, until one passes.
/// </summary>
[SkipLocalsInit]
internal readonly struct Detour(Workspace work, IkSolutions view)
{
    /// <summary>The first walk's step, in radians. Each further walk takes a quarter of the last.</summary>
    private const double FirstStep = 0.1;

    /// <summary>
    /// The caller's own filter may be slow, so with no timeout to bound it, it sees only the first walks.
    /// </summary>
    private const int WalksForCallbacks = 2, Walks = 4, WalksUntilTimeout = 8;

    /// <summary>Halvings of the last step, back toward the seed.</summary>
    private const int Halvings = 5;

    /// <summary>On a surface of solutions the walks spread in this many directions per dimension.</summary>
    private const int RaysPerDimension = 3;

    private Corrector Corrector => new(work.Model, work.Request.Facts.Unlocked);

    /// <summary>Afterwards the first solution, if there is one, has passed the filters.</summary>
    public void Run()
    {
        var options = work.Request.Options;
        var walks = options.Accept is null ? Walks : options.Timeout is null ? WalksForCallbacks : WalksUntilTimeout;
        var origins = work.ScratchOrigins;
        origins.CopyFrom(work.Verdicts.Rejected);
        for (var walk = 0; walk < walks && work.Verdicts.IsWorthMoreSearch; walk++)
        {
            if (Walk(origins, walk) || work.Verdicts.IsCutShort || work.Walkers.IsEmpty)
            {
                break;
            }
        }
    }

    private bool Walk(VerdictList origins, int walk)
    {
        var (verdicts, walkers, step) = (work.Verdicts, work.Walkers, Math.ScaleB(FirstStep, -2 * walk));
        walkers.Reset(work.Request.Count);
        for (var rank = 0; rank < origins.Count; rank++)
        {
            Spawn(origins[rank], origins.VerdictOf(rank), walk, step);
        }

        while (verdicts.IsWorthMoreSearch)
        {
            var walker = verdicts.IsOutOfTime() ? -1 : walkers.Nearest(verdicts.Solutions.LeastCost);
            if (walker >= 0 ? Offer(walker, step) : verdicts.Solutions.Count > 0 && OfferListed(origins, walk, step))
            {
                return true;
            }

            if (walker < 0 && verdicts.Solutions.Count == 0
                && (verdicts.IsCutShort || walkers.Nearest(double.PositiveInfinity) < 0))
            {
                break;
            }
        }

        return false;
    }

    private bool OfferListed(VerdictList origins, int walk, double step)
    {
        var verdict = work.Verdicts.Solutions.VerdictOf(0);
        Span<double> q = stackalloc double[work.Request.Count];
        work.Verdicts.Solutions[0].CopyTo(q);
        if (work.Verdicts.Vet(0, view))
        {
            return true;
        }

        // The equivalents of a solution lie on its curve.
        if (verdict.Outcome == Outcome.Exact && origins.FindNear(work.Request, q, 1e-6) < 0)
        {
            origins.Add(q, verdict);
            Spawn(q, verdict, walk, step);
        }

        return false;
    }

    private bool Offer(int walker, double step)
    {
        var q = work.Walkers.Place(walker);
        var verdict = Weigh(q);
        if (!verdict.IsVetted)
        {
            Advance(walker, step);
            return false;
        }

        // The caller's own filter has taken this very configuration.
        if (work.Request.Options.Accept is null)
        {
            verdict = StepBack(q, work.Walkers.Origin(walker), verdict);
        }

        work.Verdicts.Solutions.Add(q, verdict);
        return true;
    }

    /// <summary>Bisects between a solution that passed and the rejected one before it.</summary>
    private Verdict StepBack(Span<double> passed, Span<double> rejected, Verdict verdict)
    {
        Span<double> middle = stackalloc double[passed.Length];
        for (var halving = 0; halving < Halvings; halving++)
        {
            for (var i = 0; i < middle.Length; i++)
            {
                middle[i] = passed[i] + (work.Request.Difference(i, passed[i], rejected[i]) / 2);
            }

            var between = Corrector.Settle(middle) ? Weigh(middle) : default;
            var isBetter = between.IsVetted && between.Cost < verdict.Cost;
            middle.CopyTo(isBetter ? passed : rejected);
            verdict = isBetter ? between : verdict;
        }

        return verdict;
    }

    private Verdict Weigh(Span<double> q)
    {
        var verdict = Judge.Weigh(work.Request, q);
        return verdict.MeetsGoal ? work.Verdicts.Vet(q, verdict, view) : verdict;
    }

    private void Spawn(ReadOnlySpan<double> q, Verdict verdict, int walk, double step)
    {
        var dimension = work.Request.Redundancy.Dimension;
        var rays = dimension > 1 ? RaysPerDimension * dimension : dimension == 0 && verdict.IsProved ? 0 : 1;
        Span<double> heading = stackalloc double[q.Length];
        for (var ray = 0; ray < rays && Tracer.TryDirection(Corrector, q, (walk * rays) + ray, heading); ray++)
        {
            for (var side = 0; side < 2; side++)
            {
                // Half a step first, so that a finer walk falls between the points of the last.
                Advance(work.Walkers.Add(q, heading, work.Request.Distance(q)), walk == 0 ? step : step / 2);
                Rows.Scale(heading, -1);
            }
        }
    }

    /// <summary>
    /// A walker stops at a limit, and where it starts to come nearer the seed: another has come from that side.
    /// </summary>
    private void Advance(int walker, double step)
    {
        var q = work.Walkers.Place(walker);
        q.CopyTo(work.Walkers.Origin(walker));
        var before = work.Request.SquaredDistance(q);
        var hasMoved = Tracer.Step(Corrector, q, work.Walkers.Heading(walker), step) == Stride.Moved;
        work.Request.Fit(q);
        var goesOn = hasMoved && work.Request.SquaredDistance(q) > before - (1e-3 * step)
            && work.Walkers.TakesStep(walker, step);
        work.Walkers.Distance(walker) = goesOn ? work.Request.Distance(q) : double.PositiveInfinity;
    }
}
