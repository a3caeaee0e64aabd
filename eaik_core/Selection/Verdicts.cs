namespace Eaik.Selection;

/// <summary>The verdicts of one solve, by kind. The answer, its order and its status follow from them alone.</summary>
[SkipLocalsInit]
internal sealed class Verdicts(Request request)
{
    private const int KeptFailures = 16, KeptRejections = 32;

    /// <summary>
    /// Of failures this near each other only the best is kept: iteration from them would end in one place.
    /// </summary>
    private const double NeighbouringFailure = 0.4;

    private const double SameRejection = 1e-3;

    /// <summary>A bit per outcome that a filter has given.</summary>
    private int rejections;

    /// <summary>The candidates for the answer, in its order.</summary>
    public VerdictList Solutions { get; } = new();

    /// <summary>Solutions that a filter rejected, nearest first.</summary>
    public VerdictList Rejected { get; } = new();

    /// <summary>Configurations that meet the goal outside the windows, least outside first.</summary>
    public VerdictList Outsiders { get; } = new();

    /// <summary>Configurations that miss the goal, least error first.</summary>
    public VerdictList Misses { get; } = new();

    /// <summary>Whether the deadline ended a search that had more to try.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>Whether something meets the goal inside the limits, whatever the filters said of it.</summary>
    public bool IsReached => Solutions.Count + Rejected.Count > 0;

    /// <summary>Whether some solution that has not been seen could pass the filters.</summary>
    public bool IsWorthMoreSearch => !Saw(Outcome.GoalCollides);

    public IkStatus Status =>
        Solutions.Count > 0 && Solutions.VerdictOf(0).MeetsGoal ? IkStatus.Solved
        : Solutions.Count == 0 && Saw(Outcome.Refused) ? IkStatus.Refused
        : Saw(Outcome.Collides) || Saw(Outcome.GoalCollides) ? IkStatus.Collision
        : Saw(Outcome.OtherPosture) ? IkStatus.Refused
        : IsCutShort ? IkStatus.TimedOut
        : Outsiders.Count > 0 ? IkStatus.OutsideLimits
        : IkStatus.OutOfReach;

    public void Reset()
    {
        Solutions.Reset(request.Count);
        Rejected.Reset(request.Count);
        Outsiders.Reset(request.Count);
        Misses.Reset(request.Count);
        (rejections, IsCutShort) = (0, false);
    }

    /// <summary>A search asks this before each further try.</summary>
    public bool IsOutOfTime() => IsCutShort |= request.IsOverdue;

    /// <param name="q">The candidate.</param>
    /// <param name="verdict">The judge's finding.</param>
    /// <param name="sameWithin">Of solutions this near each other, only the one nearer the seed is kept.</param>
    public void Add(ReadOnlySpan<double> q, Verdict verdict, double sameWithin = 0)
    {
        if (!verdict.MeetsGoal)
        {
            AddFailure(q, verdict);
        }
        else if (Rejected.FindNear(request, q, Math.Min(sameWithin, SameRejection)) < 0)
        {
            Solutions.AddUnlessNear(request, q, verdict, sameWithin);
        }
    }

    /// <summary>
    /// Shows the solution of this rank to the filters, and returns whether it passed. If not, it leaves the list.
    /// </summary>
    public bool Vet(int rank, IkSolutions view)
    {
        var verdict = Solutions.VerdictOf(rank);
        verdict = verdict.IsVetted ? verdict : Vet(Solutions[rank], verdict, view);
        Solutions.Revise(rank, verdict);
        if (!verdict.IsVetted)
        {
            Solutions.RemoveAt(rank);
        }

        return verdict.IsVetted;
    }

    /// <summary>
    /// Shows the filters one solution after another, and returns whether as many as are wanted have passed.
    /// </summary>
    public bool VetUntil(int wanted, IkSolutions view)
    {
        var passed = 0;
        while (passed < Math.Min(wanted, Solutions.Count))
        {
            passed += Vet(passed, view) ? 1 : 0;
        }

        return passed == wanted;
    }

    /// <summary>Shows the filters a solution that is not in the list, and notes it if they reject it.</summary>
    public Verdict Vet(ReadOnlySpan<double> q, Verdict verdict, IkSolutions view)
    {
        var vetted = Judge.Vet(request, q, verdict, view);

        // That a miss collides says nothing of the goal.
        if (!vetted.IsVetted && (verdict.MeetsGoal || vetted.Outcome == Outcome.Refused))
        {
            rejections |= 1 << (int)vetted.Outcome;
            Rejected.Add(q, vetted, KeptRejections);
        }

        return vetted;
    }

    private bool Saw(Outcome outcome) => (rejections >> (int)outcome & 1) != 0;

    private void AddFailure(ReadOnlySpan<double> q, Verdict verdict)
    {
        if (double.IsFinite(verdict.Cost))
        {
            var failures = verdict.Outcome == Outcome.Misses ? Misses : Outsiders;
            failures.AddUnlessNear(request, q, verdict, NeighbouringFailure, KeptFailures);
        }
    }
}
