using Eaik.Numerics;

namespace Eaik.Search;

/// <summary>
/// The stages that need no closed form: many starts are screened on lanes, and only those that promise something new
/// are iterated with care. The counts are a few times the most that long runs on published and modular arms needed.
/// </summary>
[SkipLocalsInit]
internal static class MultiStart
{
    /// <summary>A start that the screen leaves this near the goal, in arm sizes and radians, may yet reach it.</summary>
    public const double Promising = 0.015;

    /// <summary>A polished miss this small may lie beside a solution that a singularity or a limit hides.</summary>
    public const double NearMiss = 3e-3;

    /// <summary>The starts for a goal that none has reached yet: with limits ignored, and inside them.</summary>
    private const int StartsToReach = 48, StartsToEnter = 96;

    /// <summary>The same where solutions are isolated, so that a start must fall into the basin of one.</summary>
    private const int StartsToEnterBasin = 256;

    /// <summary>A larger ball around the seed holds more places where the solutions come near it.</summary>
    private const int StartsPerRadian = 16, MostStartsInBall = 80;

    /// <summary>The starts for a list. Each isolated solution that is found hints at more with small basins.</summary>
    private const int StartsToList = 32, StartsPerSolution = 24, MostStartsToList = 500;

    /// <summary>A box with this half-width per radius holds starts about as far from the seed as the ball's surface.</summary>
    private const double BoxPerRadius = 0.7;

    /// <summary>The first start after the seed is drawn within this many radians, and each next a factor farther.</summary>
    private const double FirstSpread = 0.3, SpreadGrowth = 1.2;

    /// <summary>
    /// Just out of reach, nearly every start ends beside the same miss, so only so many are polished. A valley can have
    /// many false minima beside its one solution.
    /// </summary>
    private const int MostFailures = 4, MostFailuresInValleys = 48;

    /// <summary>A start this near a polished miss would end there too.</summary>
    private const double SameMiss = 0.03;

    /// <summary>A start may still have this many times its last slide to go, and the root of its error.</summary>
    private const double SlidesToGo = 3;

    /// <summary>Tells a goal that only the limits forbid from one that is out of reach.</summary>
    public static Coverage IgnoringLimits(Workspace work)
    {
        var (judge, failures) = (work.Judge, 0);
        for (var first = 0; first < StartsToReach; first += StartScreen.Size)
        {
            if (first > 0 && work.Request.Budget.IsSpent())
            {
                return Coverage.None;
            }

            Screen(work, first, Screening.Unbounded);
            Iterate(work, isBounded: false, ref failures, untilFirst: true);
            if (judge.IsReached || judge.Outsiders.Count > 0)
            {
                return Coverage.None;
            }
        }

        return judge.Misses.LeastKey > NearMiss ? Coverage.Anywhere | Coverage.Estimated : Coverage.None;
    }

    /// <summary>Searches ever farther from the seed, within the best distance so far; then everywhere, for a list.</summary>
    public static Coverage InsideLimits(Workspace work)
    {
        // Where the starts that ignore the limits have only missed, those inside them end along the same miss.
        var (request, judge, first) = (work.Request, work.Judge, 0);
        var hasOnlyMissed = request.Redundancy.Dimension > 0 && !judge.IsReached && judge.Outsiders.Count == 0;
        var failures = hasOnlyMissed && request.Options.AllowsLongSearch ? MostFailures : 0;
        do
        {
            TryGroup(work, first, BoxPerRadius * judge.BestRadius, ref failures);
            first += StartScreen.Size;
        }
        while (first < StartsAroundSeed(work) && !request.Budget.IsSpent());

        for (var count = 0; count < StartsForList(work) && !request.Budget.IsSpent(); count += StartScreen.Size)
        {
            TryGroup(work, first + count, reach: null, ref failures);
        }

        return Coverage.None;
    }

    /// <summary>The first group always runs. What a sweep may have missed matters only that near the seed.</summary>
    private static double StartsAroundSeed(Workspace work) =>
        !work.Request.Options.AllowsLongSearch ? 0
        : !work.Judge.IsReached ? (work.Request.Redundancy.Dimension > 0 ? StartsToEnter : StartsToEnterBasin)
        : work.Method is RedundantMethod { Swept: not null } ? 0
        : Math.Min(StartsPerRadian * work.Judge.BestRadius, MostStartsInBall);

    /// <summary>A surface's minima are no list of its solutions, and a plan has already listed the regular ones.</summary>
    private static int StartsForList(Workspace work)
    {
        var (judge, dimension) = (work.Judge, work.Request.Redundancy.Dimension);
        return judge.WantsNearest || !judge.IsReached || !work.Request.Options.AllowsLongSearch || dimension > 1 ? 0
            : dimension == 1 || work.Method.Plan is not null ? StartsToList
            : Math.Min((2 * StartsToList) + (StartsPerSolution * judge.Solutions.Count), MostStartsToList);
    }

    private static void TryGroup(Workspace work, int first, double? reach, ref int failures)
    {
        // A limit stops many starts on their way to an isolated solution, so every other group ignores the limits.
        var isBounded = work.Request.Redundancy.Dimension > 0 || first / StartScreen.Size % 2 == 0;

        // Starts that slide all end in a few places, so after the first group they do only once the goal is reached.
        var slides = first == 0 || work.Judge.IsReached;
        Screen(work, first, !isBounded ? Screening.Unbounded : slides ? Screening.Sliding : Screening.Bounded, reach);
        Iterate(work, isBounded, ref failures);
    }

    /// <summary>
    /// Leaves the starts that came near pending, by the least distance from the seed that they promise. With a reach
    /// they are drawn within that of the seed, nearer ones first.
    /// </summary>
    private static void Screen(Workspace work, int first, Screening screening, double? reach = null)
    {
        var (request, screen) = (work.Request, work.Screen);
        Span<double> q = stackalloc double[request.Count];
        for (var start = first; start < first + StartScreen.Size; start++)
        {
            var spread =
                reach is { } most ? Math.Min(most, FirstSpread * Math.Pow(SpreadGrowth, start)) : double.PositiveInfinity;
            StartSequence.Fill(request, start, request.Moving, q, spread);
            screen.Set(start - first, q);
        }

        screen.Run(request.Moving, screening);
        work.Pending.Reset(q.Length);
        for (var start = 0; start < StartScreen.Size; start++)
        {
            var error = screen.ErrorOf(start);
            screen.CopyTo(start, q);
            if (!(error < Promising))
            {
                work.Judge.OfferMiss(q, error);
                continue;
            }

            var toGo = (SlidesToGo * screen.SlideOf(start)) + Math.Sqrt(error);
            if (request.Fit(q) <= toGo || !work.Judge.IsReached)
            {
                work.Pending.Add(q, request.Distance(q) - (toGo * Math.Max(1, request.HeaviestWeight)), error);
            }
        }
    }

    private static bool IsWorthPolishing(Workspace work, ReadOnlySpan<double> start, double error, int failures)
    {
        // In a valley, polishing can stall beside a solution that it reaches from another start.
        var misses = work.Judge.Misses;
        if (misses.LeastKey < ValleySearch.Shallow)
        {
            return failures < MostFailuresInValleys;
        }

        var isKnown = misses.FindNear(work.Request, start, SameMiss) is >= 0 and var rank && misses.KeyOf(rank) <= error;
        return !isKnown && (failures < MostFailures || error < misses.LeastKey / 2);
    }

    private static void Iterate(Workspace work, bool isBounded, ref int failures, bool untilFirst = false)
    {
        var (request, judge, pending) = (work.Request, work.Judge, work.Pending);
        Span<double> q = stackalloc double[request.Count], start = stackalloc double[request.Count];
        while (pending.LeastKey < (judge.WantsNearest ? judge.BestCost : double.PositiveInfinity)
            && !((judge.IsReached || failures > 0) && request.Budget.IsSpent()))
        {
            var error = pending.TagOf(0);
            var toGo = request.Distance(pending[0]) - pending.TakeFirst(start);
            var isPromising = IsWorthPolishing(work, start, error, failures);

            // Beside a fold, an isolated solution has a twin close by, which a list must have too.
            var listsTwins = work.Method.Plan is null && request.Redundancy.Dimension == 0 && !judge.WantsNearest;
            var same = listsTwins ? Precision.Distinct : Precision.SameMinimum + Math.Min(toGo, FirstSpread);
            if (judge.Solutions.FindNear(request, start, same) >= 0 || !(isPromising || judge.IsReached))
            {
                continue;
            }

            start.CopyTo(q);
            var isFound = isBounded && request.RanksBySquares
                && LocalSearch.TryDescend(work, q, request.Moving, request.Redundancy.Dimension == 1);
            if (!isFound && isPromising)
            {
                isFound = LocalSearch.TryPolish(work, start, request.Moving, isBounded);
                failures += isFound ? 0 : 1;
            }

            if (isFound && untilFirst)
            {
                return;
            }
        }
    }
}
