using Eaik.Selection;

namespace Eaik.Search;

/// <summary>How much of the solutions a search must find.</summary>
internal enum Scope
{
    /// <summary>Whatever cannot be nearer the seed than the best so far may be passed over.</summary>
    Nearest,

    /// <summary>Every isolated solution, and each place where a curve of solutions comes nearest the seed.</summary>
    All,
}

/// <summary>
/// One solve off the fast path: the sources propose candidates in turn, and the judge's verdicts are the answer.
/// </summary>
/// <param name="method">The source of exact solutions.</param>
/// <param name="work">The request and its verdicts.</param>
/// <param name="answer">The caller's buffer.</param>
internal readonly struct Inquiry(Method method, Workspace work, IkSolutions answer)
{
    private IkOptions Options => work.Request.Options;

    private Scope FirstScope =>
        Options is { WantsOne: true, AllTurns: false, Rank: IkRank.Distance } ? Scope.Nearest : Scope.All;

    public void Run()
    {
        var verdicts = work.Verdicts;
        ProposeSeed();
        Propose(FirstScope);
        if (Options.HasFilter && verdicts.Solutions.Count > 0 && !verdicts.Vet(0, answer))
        {
            ProposeAfterRejection();
        }

        if (Options.Approximate && !verdicts.IsReached)
        {
            Approximation.Propose(method, work);
        }

        if (Options.HasFilter)
        {
            verdicts.VetUntil(Options.WantsOne ? 1 : int.MaxValue, answer);
        }

        Delivery.Write(work.Request, verdicts, answer);

        // Only iteration looks inside the tolerances, and it proves nothing.
        answer.IsComplete = method.IsComplete && (!Options.HasTolerance || (answer.Count > 0 && answer[0].IsExact));
    }

    private void ProposeSeed()
    {
        // Iteration along a self-motion starts at the seed, and needs its derivatives anyway.
        if (work.Request.RanksBySquares && work.Model.MeasureSeed() is > 1e-6 and var error)
        {
            work.Request.SeedError = error;
        }

        if (Judge.WeighSeed(work.Request) is { Outcome: Outcome.Exact } verdict)
        {
            work.Verdicts.Add(work.Request.Reference, verdict);
        }
    }

    private void Propose(Scope scope)
    {
        var solutions = work.Verdicts.Solutions;
        if (scope == Scope.Nearest && solutions.LeastCost == Verdict.SeedCost)
        {
            return;
        }

        // A seed that is inside the tolerances leaves little that could be nearer, and spares the method its longest
        // searches.
        var isSeedClose = scope == Scope.Nearest && Relaxation.IsSeedClose(work.Request);
        if (isSeedClose)
        {
            Relaxation.ProposeFromSeed(work);
        }

        method.Propose(work, scope);
        if (Options.HasTolerance && !(isSeedClose && solutions.Count > 0))
        {
            Relaxation.Propose(method, work, solutions.LeastCost);
        }

        if (Options is not { NearestOnly: true, Accept: null, Rank: IkRank.Distance })
        {
            WholeTurns.Add(work.Request, solutions, work.ScratchList);
        }

        Ranking.Apply(work.Request, solutions);
    }

    private void ProposeAfterRejection()
    {
        var verdicts = work.Verdicts;
        if (!verdicts.IsWorthMoreSearch)
        {
            return;
        }

        if (FirstScope == Scope.Nearest)
        {
            Propose(Scope.All);
        }

        // The walk goes by distance from the seed, so any other order of the listed solutions has its turn first.
        if (work.Request.HoldsFreeJoints || Options.Rank != IkRank.Distance)
        {
            if (verdicts.VetUntil(1, answer))
            {
                return;
            }

            method.ProposeWithJointsFreed(work);
        }

        Detour detour = new(work, answer);
        detour.Run();
        if (verdicts.Solutions.Count == 0 && Options.HasTolerance && verdicts.IsWorthMoreSearch)
        {
            Relaxation.Propose(method, work, double.PositiveInfinity);
        }
    }
}
