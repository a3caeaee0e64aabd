using Eaik.Curves;
using Eaik.Decomposition;

namespace Eaik.Search;

/// <summary>Sweeps a self-motion through its closed form, and descends from each start that may beat the best.</summary>
[SkipLocalsInit]
internal static class CurveSweep
{
    /// <summary>Chords per turn. The sweep divides them where it is in doubt, so a solve needs few.</summary>
    public const int Coarse = 16, Dense = 384;

    /// <summary>An arm that is farther from its closed form can have small loops of solutions that the form lacks.</summary>
    private const double CloseMiss = 1e-3;

    /// <summary>How far a start on a line that branches off may be from that line.</summary>
    private const double PoleSlack = 0.05;

    /// <summary>However long its chord, a start farther than this from a known minimum may lead to another.</summary>
    private const double LongestReach = 0.1;

    /// <summary>A curve that runs along a limit, a hair outside, gives a start at every chord. These bound the work.</summary>
    private const int MostStarts = 64, MostPolishes = 12;

    /// <summary>A descent that ends this near the goal is beside a singularity, or a corner of the limits.</summary>
    private const double WorthPolishing = 0.02;

    public static Coverage OfSelfMotion(Workspace work) => OfSelfMotion(work, Coarse);

    public static Coverage OfSelfMotion(Workspace work, int chordsPerTurn)
    {
        var (request, judge) = (work.Request, work.Judge);
        ((RedundantMethod)work.Method).Swept!.Drive(request, work.Sweep.Parameter);
        var isSure = Run(work, chordsPerTurn);

        // That nothing was found says little where a start came close.
        isSure &= work.Sweep.Parameter.Plan.Placement.Miss < CloseMiss
            && (judge.IsReached || judge.Misses.LeastKey > MultiStart.NearMiss);
        return !isSure ? Coverage.None
            : (judge.WantsNearest && judge.IsReached ? Coverage.Nearest : Coverage.InsideLimits) | Coverage.Estimated;
    }

    /// <summary>Follows the margins over a whole turn, which tells a limit in the way from a goal out of reach.</summary>
    public static Coverage SurveyReach(Workspace work)
    {
        var (request, parameter) = (work.Request, work.Sweep.Parameter);
        ((RedundantMethod)work.Method).Swept!.Drive(request, parameter);
        Span<double> q = stackalloc double[request.Count];
        request.Reference.CopyTo(q);
        var isPeriodic = parameter.Joint == SweepParameter.Roll || request.Facts.Periodic.Has(parameter.Joint);
        if (!new ReachSurvey(parameter, q).TryFind(isPeriodic))
        {
            return parameter.Plan.Placement.Miss < CloseMiss ? Coverage.Anywhere | Coverage.Estimated : Coverage.None;
        }

        if (request.Error(q) <= Precision.Exact)
        {
            LocalSearch.OfferSolution(work, q, request.Moving);
        }
        else
        {
            LocalSearch.TryPolish(work, q, request.Moving, isBounded: false);
        }

        return Coverage.None;
    }

    /// <summary>Returns whether the sweep and every start had a clear outcome.</summary>
    private static bool Run(Workspace work, int chordsPerTurn)
    {
        var (judge, sweep, isSure) = (work.Judge, work.Sweep, true);
        if (!(judge.SearchRadius > 0))
        {
            return true;
        }

        // A sample bounds the search only if it is as good as a solution, and is ranked as the chords are measured.
        var tightens = judge.WantsNearest && work.Request.RanksBySquares && sweep.Parameter.Plan.Placement.Miss < CloseMiss;
        sweep.Starts.Reset(work.Request.Count, judge.SearchRadius, sweep.Parameter.Looseness, tightens);
        sweep.Cover(chordsPerTurn);
        if (judge.WantsNearest && !(tightens && sweep.Parameter.Plan.IsExact))
        {
            // Beside a singularity an inexact arm's samples bound nothing, and each division there is dear.
            isSure &= Descend(work, most: 1);
            sweep.Starts.Lower(judge.SearchRadius);
        }

        return isSure & sweep.Refine() & Descend(work, MostStarts);
    }

    /// <summary>Returns false if a start came so near the goal that it may have missed a solution.</summary>
    private static bool Descend(Workspace work, int most)
    {
        var (request, judge, moving, isSure, polishes) = (work.Request, work.Judge, work.Request.Moving, true, 0);
        Span<double> q = stackalloc double[request.Count];
        while (most > 0 && work.Sweep.Starts.TryTake(judge.SearchRadius, q, out var reach))
        {
            if (judge.IsReached && request.Budget.IsSpent())
            {
                return false;
            }

            var hasBranchedOff =
                reach == SweepStarts.Pole && Coaxial.TryBranchOff(work.Model, q, moving, work.Sweep.Parameter.Joint);
            if (hasBranchedOff
                ? !IsPromising(work, q)
                : judge.Solutions.FindNear(request, q, Math.Min(reach, LongestReach)) >= 0)
            {
                continue;
            }

            if (!LocalSearch.TryDescend(work, q, moving, isCurve: true))
            {
                var error = work.Model.Residual.Length;
                if (error < WorthPolishing && (polishes++ < MostPolishes || !judge.WantsNearest))
                {
                    isSure &=
                        LocalSearch.TryPolish(work, q, moving, isBounded: true) || request.Error(q) > Precision.NearSeed;
                }
                else
                {
                    judge.OfferMiss(q, error);
                    isSure &= error > Precision.NearSeed;
                }
            }

            // The starts come in the order of their promise, so the last of very many hardly change the nearest.
            most -= judge.WantsNearest && judge.IsReached ? 1 : 0;
        }

        return isSure;
    }

    /// <summary>Whether a start that is already about as near the seed as its curve gets may give a new answer.</summary>
    private static bool IsPromising(Workspace work, Span<double> q) =>
        work.Request.Fit(q) < PoleSlack
        && Math.Sqrt(work.Request.SquaredDistance(q)) < work.Judge.SearchRadius + PoleSlack
        && work.Judge.Solutions.FindNear(work.Request, q, Precision.SameMinimum) < 0;
}
