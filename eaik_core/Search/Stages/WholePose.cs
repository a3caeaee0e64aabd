using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// A solution of the caller's whole pose meets any part of it. Where the search for a partial goal has proved nothing,
/// this stage sees to it that asking for less never gets a worse answer.
/// </summary>
[SkipLocalsInit]
internal static class WholePose
{
    public static Coverage Run(Workspace work)
    {
        var (request, judge) = (work.Request, work.Judge);
        if (!Validation.IsValid(request.Pose, IkGoal.Pose))
        {
            return Coverage.None;
        }

        using var whole = work.OpenInner(work.Engine.PoseMethod, IkGoal.Pose, isFiltered: judge.Rejected.Count > 0);
        new Schedule(whole).Search();
        if (whole.Judge.Conclude(work.View, isCutShort: false) != IkStatus.Solved)
        {
            return Coverage.None;
        }

        Span<double> q = stackalloc double[request.Count];
        whole.Judge.Solutions[0].CopyTo(q);
        if (whole.Request.HasFilter)
        {
            judge.AdoptPassed(q);
            return Coverage.None;
        }

        for (var idle = request.Facts.Unlocked & ~request.Moving; idle != 0; idle &= idle - 1)
        {
            q[idle.First()] = request.Reference[idle.First()];
        }

        if (request.Error(q) > Precision.Exact)
        {
            judge.OfferMinimum(q);
        }
        else if (request.Distance(q) < judge.BestCost)
        {
            LocalSearch.OfferSolution(work, q, request.Moving);
        }

        return Coverage.None;
    }
}
