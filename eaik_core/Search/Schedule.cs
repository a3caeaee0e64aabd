namespace Eaik.Search;

/// <summary>
/// Runs a method's stages in order. It alone decides whether to search on, and what an answer may claim: both follow
/// from the judge's verdicts and the stages' coverage.
/// </summary>
internal struct Schedule(Workspace work)
{
    private Coverage coverage;

    /// <summary>Whether the budget ended a search that had more to try.</summary>
    private bool isCutShort;

    /// <summary>Whether the first search looked for one solution only, so that a rejection voids its coverage.</summary>
    private readonly bool IsNarrow => work.Request.WantsNearest || work.Request.HoldsFreeJoints;

    /// <summary>Runs the stages, and writes the answer.</summary>
    public void Solve(IkSolutions answer)
    {
        Search();
        var status = work.Judge.Conclude(work.View, isCutShort);
        work.Judge.WriteTo(answer);
        (answer.Status, answer.IsComplete) = (status, IsProved(status, answer));
        work.Trace?.NoteFinder(answer.Count > 0 ? work.Judge.First.Step : -1);
    }

    /// <summary>Leaves the candidates with the judge.</summary>
    public Coverage Search()
    {
        var (stages, judge, budget) = (work.Method.Stages, work.Judge, work.Request.Budget);
        var open = Open();
        for (var step = 0; step < stages.Length; step++)
        {
            var stage = stages[step];
            if ((stage.Need & ~open) != 0)
            {
                continue;
            }

            if (!stage.Need.HasFlag(Need.Time) || !budget.IsSpent())
            {
                var hadRejected = judge.Rejected.Count > 0;
                judge.Step = (byte)step;
                coverage |= work.Trace is { } trace ? trace.Run(stage, work) : stage.Run(work);
                coverage = IsNarrow && !hadRejected && judge.Rejected.Count > 0 && judge.MayPass ? Coverage.None : coverage;
                open = Open();
            }

            isCutShort |= budget.HasStoppedWork && stage.Need != Need.Approximation;
        }

        return coverage;
    }

    private readonly Need Open()
    {
        var (request, judge) = (work.Request, work.Judge);
        var options = request.Options;
        var isListed = coverage.HasFlag(Coverage.InsideLimits);
        var isSettled = isListed || (coverage.HasFlag(Coverage.Nearest) && judge.WantsNearest);
        var mayBeInReach = judge.IsReached || !coverage.HasFlag(Coverage.Anywhere);
        var mayBeInexact = request.Goal.HasTolerance && !coverage.HasFlag(Coverage.Tolerances) && judge.MayPass
            && judge.BestCost > Selection.Preference.InexactCost(request, 0);
        return Need.Time
            | If(options.AllowsLongSearch, Need.Effort)
            | If(!isSettled, Need.Nearer)
            | If(!isSettled && !judge.IsReached, Need.Any)
            | If(mayBeInReach && !judge.IsReached && judge.Outsiders.Count == 0 && !options.IsHurried, Need.Cause)
            | If(request.HoldsFreeJoints && judge.Rejected.Count == 0, Need.Held)
            | If(mayBeInReach && (options.SelfMotionSamples > 0 || options.Rank != IkRank.Distance), Need.Samples)
            | If(!request.Goal.IsWholePose, Need.Partial)
            | If(mayBeInexact, Need.Inexact)
            | If(!judge.HasCandidate, Need.Candidate)
            | If(request.HasFilter && judge.HasCandidate, Need.Vetting)
            | If(request.Approximates && !judge.IsReached, Need.Approximation)
            | (judge.Rejected.Count > 0 && judge.MayPass ? AfterRejection(isListed) : Need.None);
    }

    private readonly Need AfterRejection(bool isListed)
    {
        // Walks cover a curve, but only some lines of a surface.
        var (request, isSurface) = (work.Request, work.Request.SpareJoints > 1);
        if (!work.Judge.HasPassed)
        {
            return Need.Passing | If(IsNarrow, Need.Relisting) | If(isSurface || !isListed, Need.Unwalked);
        }

        // The caller's own filter has taken this very configuration, and the other orders do not go by distance.
        var mayImprove = request is { HoldsFreeJoints: false, Options: { Accept: null, Rank: IkRank.Distance } };
        return If(mayImprove && (isSurface || !isListed), Need.Unwalked);
    }

    private readonly bool IsProved(IkStatus status, IkSolutions answer)
    {
        var (request, judge) = (work.Request, work.Judge);
        if (!judge.MayPass)
        {
            return !request.Goal.HasTolerance;
        }

        if (isCutShort || coverage.HasFlag(Coverage.Estimated))
        {
            return false;
        }

        var needed = status == IkStatus.OutOfReach ? Coverage.Anywhere
            : status == IkStatus.Solved && judge.WantsNearest ? Coverage.Nearest
            : Coverage.InsideLimits;

        // The listed points of a self-motion are never all of it.
        return coverage.HasFlag(needed) && (status == IkStatus.Solved
            ? request.Redundancy.Dimension == 0 && answer[0].IsExact
            : !request.Goal.HasTolerance || (coverage.HasFlag(Coverage.Tolerances) && !judge.IsReached));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Need If(bool isOpen, Need need) => isOpen ? need : Need.None;
}
