using Eaik.Numerics;

namespace Eaik.Selection;

// From the verdicts to the answer: their order, the filters and the status.
internal sealed partial class Judge
{
    /// <summary>The most places on a self-motion that are listed, so that a batch has room for them.</summary>
    private const int MostOnSelfMotion = 16;

    /// <summary>Each is the origin of a walk, and the nearest are enough.</summary>
    private const int KeptRejections = 32;

    private readonly SortedRows<Verdict> rejected = new();
    private Rejection rejections;

    /// <summary>Solutions that a filter has rejected, nearest first.</summary>
    public RankedRows Rejected => rejected;

    /// <summary>Whether some solution that has not been seen could pass the filters.</summary>
    public bool MayPass => !rejections.HasFlag(Rejection.GoalCollides);

    /// <summary>Whether the first solution has passed the filters.</summary>
    public bool HasPassed => solutions.Count > 0 && solutions.TagOf(0).IsVetted;

    /// <summary>The verdict on the first of <see cref="Solutions"/>.</summary>
    public Verdict First => solutions.TagOf(0);

    /// <summary>The verdict on one of <see cref="Rejected"/>.</summary>
    public Verdict RejectedVerdict(int rank) => rejected.TagOf(rank);

    /// <summary>Puts the candidates in the answer's order, with their whole turns if those are asked for.</summary>
    public void Order()
    {
        // From the last, since one that is listed may take the first exact solution's place.
        for (var rank = tolerated.Count - 1; rank >= 0; rank--)
        {
            if (!IsSuperseded(rank))
            {
                Verdict verdict = new(Outcome.WithinTolerances, Regularity.Unknown, tolerated.TagOf(rank).Step);
                solutions.Add(tolerated[rank], tolerated.KeyOf(rank), verdict);
                tolerated.RemoveAt(rank);
            }
        }

        if (request.Options is { AllTurns: true } and not { NearestOnly: true, Accept: null, Rank: IkRank.Distance })
        {
            WholeTurns.Add(request, solutions);
        }

        for (var rank = 0; rank < solutions.Count; rank++)
        {
            ref var verdict = ref solutions.TagOf(rank);
            if (!verdict.IsRanked && request.Options.Rank != IkRank.Distance)
            {
                solutions.SetKey(rank, Ranking.CostOf(request, solutions[rank], verdict.Outcome));
            }

            verdict = verdict with { IsRanked = true };
        }

        solutions.Sort();
    }

    /// <summary>Shows the filters the solution of a rank, and returns whether it passed. If not, it leaves the list.</summary>
    public bool Vet(int rank, IkSolutions view)
    {
        ref var verdict = ref solutions.TagOf(rank);
        if (verdict.IsVetted || Passes(solutions[rank], verdict, view))
        {
            verdict = verdict with { IsVetted = true };
            return true;
        }

        solutions.RemoveAt(rank);
        return false;
    }

    /// <summary>Shows the filters one solution after another, until as many as are wanted have passed.</summary>
    public void VetUntil(int wanted, IkSolutions view)
    {
        for (var passed = 0; passed < Math.Min(wanted, solutions.Count);)
        {
            passed += Vet(passed, view) ? 1 : 0;
        }
    }

    /// <summary>
    /// Shows the filters a point of a curve, which is listed only if it passes. Returns whether it did.
    /// </summary>
    /// <param name="q">It is moved to its nearest turns.</param>
    /// <param name="view">The buffer through which the caller's own filter sees it.</param>
    /// <param name="replaced">A solution that was listed on the way to this one, if any.</param>
    public bool OfferIfPassing(Span<double> q, IkSolutions view, ReadOnlySpan<double> replaced = default)
    {
        var verdict = Exact(Regularity.Unknown) with { IsVetted = true };
        if (request.Fit(q) > 0 || !(request.Error(q) <= Precision.Exact) || !Passes(q, verdict, view))
        {
            return false;
        }

        if (!replaced.IsEmpty && solutions.FindNear(request, replaced, Precision.LimitSlack) is >= 0 and var rank)
        {
            solutions.RemoveAt(rank);
        }

        solutions.Add(q, request.Distance(q), verdict);
        return true;
    }

    /// <summary>Lists a solution that has passed the same filters for a stricter goal.</summary>
    public void AdoptPassed(ReadOnlySpan<double> q)
    {
        var (isExact, distance) = (request.Error(q) <= Precision.Exact, request.Distance(q));
        Verdict verdict =
            new(isExact ? Outcome.Exact : Outcome.WithinTolerances, Regularity.Unknown, Step) { IsVetted = true };
        solutions.Add(q, isExact ? distance : Preference.InexactCost(request, distance), verdict);
    }

    /// <summary>Settles the list, and returns how the solve has ended.</summary>
    /// <param name="view">The buffer through which the caller's own filter sees solutions.</param>
    /// <param name="isCutShort">Whether the budget ended a search that had more to try.</param>
    public IkStatus Conclude(IkSolutions view, bool isCutShort)
    {
        // The caller's own filter must see nothing after the solution that it has taken.
        var wanted = request.Options.WantsOne ? 1 : int.MaxValue;
        if (HasPassed && wanted == 1)
        {
            return IkStatus.Solved;
        }

        do
        {
            // An inexact answer gets its turn once the exact neighbour that it gave way to is rejected.
            Order();
            VetUntil(request.HasFilter ? wanted : 0, view);
        }
        while (solutions.Count == 0 && tolerated.Count > 0);

        if (solutions.Count > 0)
        {
            return IkStatus.Solved;
        }

        ListApproximations();
        VetUntil(request.HasFilter ? wanted : 0, view);
        return solutions.Count == 0 && rejections.HasFlag(Rejection.Refused) ? IkStatus.Refused
            : rejections.HasFlag(Rejection.Collides) ? IkStatus.Collision
            : rejections.HasFlag(Rejection.OtherPosture) ? IkStatus.Refused
            : isCutShort ? IkStatus.TimedOut
            : outsiders.Count > 0 ? IkStatus.OutsideLimits
            : IkStatus.OutOfReach;
    }

    public void WriteTo(IkSolutions answer)
    {
        var isOpenEnded = request.RanksBySquares && request.Options is { SelfMotionSamples: 0, AllTurns: false };
        solutions.KeepFirst(request.Options.WantsOne ? 1 : isOpenEnded ? MostOnSelfMotion : int.MaxValue);
        answer.Clear();
        for (var (rank, isAfterExact) = (0, false); rank < solutions.Count; rank++)
        {
            // Nearness is all that speaks for an inexact answer, so one that is after an exact one is left out.
            var verdict = solutions.TagOf(rank);
            isAfterExact |= verdict.Outcome == Outcome.Exact;
            if (verdict.Outcome == Outcome.Exact || !isAfterExact)
            {
                answer.Append(solutions[rank], Filters.TraitsOf(request, solutions[rank], verdict));
            }
        }
    }

    private void ListApproximations()
    {
        for (var rank = 0; rank < approximations.Count; rank++)
        {
            var q = approximations[rank];
            var cost = Preference.ApproximateCost(request, q, approximations.KeyOf(rank), approximations.LeastKey);
            solutions.Add(q, cost, new(Outcome.Approximate, Regularity.Unknown, Step));
        }
    }

    private bool Passes(ReadOnlySpan<double> q, Verdict verdict, IkSolutions view)
    {
        var rejection = Filters.Check(request, q, verdict, view);

        // That a miss collides says nothing of the goal.
        if (rejection != Rejection.None && (verdict.Outcome != Outcome.Approximate || rejection == Rejection.Refused))
        {
            rejections |= rejection;
            rejected.Add(q, request.Distance(q), verdict with { IsVetted = true });
            rejected.KeepFirst(KeptRejections);
        }

        return rejection == Rejection.None;
    }
}
