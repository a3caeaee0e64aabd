using Eaik.Decomposition;
using Eaik.Geometry;

namespace Eaik.Search;

/// <summary>The stages that can settle a request at a glance: from the seed, or from the arm's length.</summary>
[SkipLocalsInit]
internal static class Shortcuts
{
    /// <summary>From a seed whose pose is this near, in arm sizes and radians, iteration tends to find the nearest.</summary>
    private const double NearPose = 1.2;

    /// <summary>The model's quick walk of the chain rounds more than forward kinematics, but not by this much.</summary>
    private const double ClearMiss = 1e-6;

    /// <summary>
    /// The solutions turn back, and another curve of them runs, no nearer than about the least singular value over the
    /// tip's second derivatives. This is an estimate of those, for revolute joints.
    /// </summary>
    private const double SecondDerivatives = 1.25;

    public static Coverage SeedAsItIs(Workspace work)
    {
        // A descent along a self-motion starts at the seed, and needs its derivatives anyway.
        if (work.Request.RanksBySquares && work.Model.MeasureSeed() is > ClearMiss and var error)
        {
            work.Request.SeedError = error;
        }

        return work.Judge.OfferSeed() ? Coverage.Nearest : Coverage.None;
    }

    public static Coverage BeyondReach(Workspace work)
    {
        ref readonly var goal = ref work.Request.Goal;
        return goal.Kind.FixesPosition() && !work.Request.Facts.Reach.MayReach(goal.Target.Position, goal.PositionTolerance)
            ? Coverage.Anywhere | Coverage.Tolerances
            : Coverage.None;
    }

    public static Coverage DescendFromSeed(Workspace work)
    {
        var (request, judge) = (work.Request, work.Judge);
        if (!request.HasSeed || !(judge.BestCost > 0) || request.SeedError > NearPose * Math.Max(1, request.Facts.Size))
        {
            return Coverage.None;
        }

        Span<double> q = stackalloc double[request.Count];
        request.Reference.CopyTo(q);
        if (request.Redundancy.Dimension == 0)
        {
            LocalSearch.TryPolish(work, q, request.Moving, isBounded: true);
            return Coverage.None;
        }

        var isFound = LocalSearch.TryDescend(work, q, request.Moving, request.Redundancy.Dimension == 1);
        return isFound && judge.Solutions.Count == 1 && IsOnlyMinimumWithin(work, judge.Solutions.LeastKey)
            ? Coverage.Nearest | Coverage.Estimated
            : Coverage.None;
    }

    /// <summary>
    /// Whether the solutions this near the seed form one gentle sheet, which no limit cuts. The model must be on it.
    /// </summary>
    private static bool IsOnlyMinimumWithin(Workspace work, double distance)
    {
        var request = work.Request;
        var isPlain = request is { RanksBySquares: true, HasWeights: false, Facts: { Prismatic: 0, Leaders: 0 } };
        for (var joint = 0; joint < request.Count; joint++)
        {
            var window = request.Windows[joint];
            isPlain &= window.Violation(window.Reference) < -distance || !request.Moving.Has(joint);
        }

        return isPlain && distance * SecondDerivatives < work.Model.WeakestMotion();
    }
}
