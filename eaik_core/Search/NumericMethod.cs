using Eaik.Decomposition;
using Eaik.Selection;
using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>The last resort: iteration from many starts, with each answer verified.</summary>
internal sealed class NumericMethod(ChainFacts facts, IkGoal goal, string reason) : Method
{
    private const int FewestStarts = 64;

    /// <summary>Each solution found hints at more with small basins.</summary>
    private const int StartsPerSolution = 24;

    private const int MostStarts = 500;

    private readonly bool isRedundant = Mobility.Rank(facts, facts.Unlocked, goal, Mobility.Absent) < facts.Unlocked.Size();

    public string Reason => reason;

    /// <summary>For an arm with joints to spare: the first start, from the seed on, that reaches the goal inside the limits.</summary>
    public static void FindOne(Workspace work)
    {
        var goesOn = work.Request.Options is { Accept: not null, Timeout: not null };
        for (var start = 0; (start < FewestStarts || (goesOn && work.SawRefusal)) && !Delivery.IsSettled(work) && !(start > 0 && work.IsOutOfTime()); start++)
        {
            MultiStart.Try(work, start, isBounded: true);
        }

        if (work.Found.Count == 0 && !work.SawRefusal)
        {
            MultiStart.AroundNearMisses(work, isBounded: true);
        }

        // This tells a pose that only the limits forbid from one that is out of reach.
        if (work.Found.Count == 0 && !work.SawOutside && !work.SawRefusal && !work.HasTimedOut)
        {
            MultiStart.UntilFirst(work, 8);
        }
    }

    public override void Solve(Workspace work)
    {
        if (isRedundant)
        {
            FindOne(work);
            return;
        }

        for (var start = 0; start < Math.Min(FewestStarts + (StartsPerSolution * work.Found.Count), MostStarts) && !(start > 0 && work.IsOutOfTime()); start++)
        {
            // A joint that a mimic follows at a fraction has no whole turns to come back inside the limits by.
            MultiStart.Try(work, start, isBounded: start % 2 == 1 && !work.Request.Options.IgnoreLimits);
        }
    }
}
