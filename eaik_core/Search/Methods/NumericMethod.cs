using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>The last resort: iteration from many starts, with each answer verified.</summary>
internal sealed class NumericMethod(ChainFacts facts, IkGoal goal, string reason) : Method
{
    private const int FewestStarts = 64;

    /// <summary>These take the place of the rest when the starts near the seed find nothing.</summary>
    private const int ScreenedStarts = 96;

    /// <summary>An answer is plausible this near the seed, per metre or radian of the seed's error.</summary>
    private const double RadiansPerError = 3;

    /// <summary>Each solution found hints at more with small basins.</summary>
    private const int StartsPerSolution = 24;

    private const int MostStarts = 500;

    /// <summary>Within a step of the seed there is little to find.</summary>
    private const int StartsNearby = 6;

    /// <summary>A larger ball around the seed holds more places where the self-motion comes near it.</summary>
    private const int StartsPerRadian = 12, StartsInAnyBall = 1;

    public const int MostStartsInBall = 24;

    private readonly bool isNearlyDegenerate =
        Mobility.Rank(facts, facts.Unlocked, goal, 10 * Mobility.Sound) < facts.Unlocked.Size();

    public override Redundancy Redundancy { get; } =
        new(facts.Unlocked.Size() - Mobility.Rank(facts, facts.Unlocked, goal, Mobility.Absent), 0);

    public string Reason => reason;

    /// <summary>
    /// For an arm with joints to spare. Each start ends where the self-motion is nearest the seed, and the best bounds
    /// the rest.
    /// </summary>
    public static void ProposeNearest(Workspace work, Scope scope, int mostInBall = MostStartsInBall)
    {
        var (request, verdicts) = (work.Request, work.Verdicts);
        MultiStart starts = new(work, request.Facts.Unlocked, request.Reference);
        var most = request.Options.MayRescue ? FewestStarts : StartsNearby;
        for (var start = 0; start < most && !(start > 0 && verdicts.IsOutOfTime()); start++)
        {
            if (start == StartsNearby / 2 && request.Options.MayRescue && !verdicts.IsReached && starts.CanScreen
                && !starts.Screen(ScreenedStarts, isBounded: true))
            {
                break;
            }

            // After a rejection, what is wanted may be anywhere.
            var reach = verdicts.Rejected.Count > 0 && scope == Scope.All
                ? double.PositiveInfinity
                : verdicts.Solutions.LeastCost / Math.Sqrt(request.LightestWeight);
            if (start >= StartsInAnyBall + (StartsPerRadian * reach)
                || (start >= mostInBall && verdicts.Solutions.Count > 0))
            {
                return;
            }

            // An answer much farther than the seed's pose is from the goal may be a swing, which deserves full care.
            var isPlausible = verdicts.IsReached && reach < RadiansPerError * request.SeedError;
            if (starts.CanScreen && isPlausible && (start > 0 || request.SeedError > MultiStart.NearPose))
            {
                starts.TryFour(start, Math.Min(0.7 * reach, MultiStart.Spread(start + 2)));
                start += Swarm.Starts - 1;
            }
            else
            {
                starts.Try(start, isBounded: true, Math.Min(0.7 * reach, MultiStart.Spread(start)));
            }
        }

        if (!verdicts.IsReached && request.Options.MayRescue)
        {
            starts.AroundNearMisses(isBounded: true);
        }

        // This tells a pose that only the limits forbid from one that is out of reach.
        if (!verdicts.IsReached && verdicts.Outsiders.Count == 0 && !verdicts.IsCutShort && !request.Options.SkipsRescue)
        {
            starts.UntilFirst(8);
        }
    }

    private static int StartsWanted(Workspace work) =>
        work.Request.Options.MayRescue
            ? Math.Min(FewestStarts + (StartsPerSolution * work.Verdicts.Solutions.Count), MostStarts)
            : StartsNearby;

    public override void Propose(Workspace work, Scope scope)
    {
        var (request, verdicts) = (work.Request, work.Verdicts);
        if (!request.MayBeInReach)
        {
            return;
        }

        if (Redundancy.Dimension > 0)
        {
            ProposeNearest(work, scope);
            return;
        }

        MultiStart starts = new(work, facts.Unlocked, request.Reference) { FollowsValleys = isNearlyDegenerate };
        for (var start = 0; start < StartsWanted(work); start++)
        {
            if (start > 0 && verdicts.IsOutOfTime())
            {
                return;
            }

            // A joint that a mimic follows at a fraction has no whole turns to come back inside the limits by.
            starts.Try(start, isBounded: start % 2 == 1 && !request.Options.IgnoreLimits);
        }
    }
}
