namespace Eaik.Search;

/// <summary>
/// One stage of a traced solve, with the solutions that the judge held afterwards. It has improved the answer if it found
/// a first, a better or a further candidate, or a failure's cause.
/// </summary>
internal readonly record struct StageRun(string Stage, Coverage Coverage, int Solutions, bool HasImproved)
{
    /// <summary>The coverage in words; null if there is none.</summary>
    public string? Shown
    {
        get
        {
            var exact = (Coverage & Coverage.Anywhere) switch
            {
                Coverage.Anywhere => "no other solution",
                Coverage.InsideLimits => "no other solution inside the limits",
                Coverage.Nearest => "no nearer solution",
                _ => Coverage.HasFlag(Coverage.Tolerances) ? "no nearer fit" : null,
            };
            return exact is null ? null : $"{(Coverage.HasFlag(Coverage.Estimated) ? "estimates" : "proves")} {exact}";
        }
    }
}

/// <summary>The stages that a solve ran, in order, and the one that found its first answer.</summary>
internal sealed class SolveTrace
{
    /// <summary>A smaller gain in distance is the same answer, found again.</summary>
    private const double LeastGain = Precision.Distinct;

    private readonly List<StageRun> runs = [];

    /// <summary>Each run's place in the schedule.</summary>
    private readonly List<int> steps = [];

    public IReadOnlyList<StageRun> Runs => runs;

    /// <summary>The index among <see cref="Runs"/> of the one that found the first answer; or -1.</summary>
    public int FinderRun { get; private set; } = -1;

    public string? Finder => FinderRun < 0 ? null : runs[FinderRun].Stage;

    public void Clear()
    {
        runs.Clear();
        steps.Clear();
        FinderRun = -1;
    }

    public Coverage Run(Stage stage, Workspace work)
    {
        var judge = work.Judge;
        var (cost, count, hasCause) = (judge.BestCost, judge.Solutions.Count, judge.Outsiders.Count > 0);
        var coverage = stage.Run(work);
        var hasImproved = judge.BestCost < cost - LeastGain
            || (judge.Solutions.Count > count && !judge.WantsNearest)
            || (!hasCause && !judge.IsReached && judge.Outsiders.Count > 0);
        runs.Add(new(stage.Name, coverage, judge.Solutions.Count, hasImproved));
        steps.Add(judge.Step);
        return coverage;
    }

    public void NoteFinder(int step) => FinderRun = steps.IndexOf(step);

    /// <summary>The fast path is the closed form's stage, with nothing around it.</summary>
    public void NoteFastPath(IkSolutions answer)
    {
        runs.Add(new("fast path", Coverage.Anywhere, answer.Count, answer.Status != IkStatus.OutOfReach));
        FinderRun = answer.Count > 0 ? 0 : -1;
    }
}
