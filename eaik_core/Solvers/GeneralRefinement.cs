using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Solvers;

/// <summary>Turns the general solver's candidates into verified solutions.</summary>
[SkipLocalsInit]
internal static class GeneralRefinement
{
    /// <summary>A pinned axis farther than this from zero is no rounding error.</summary>
    private const double PinnedLimit = 0.02;

    /// <summary>Returns whether no candidate was near a singularity.</summary>
    public static bool Solve(Plan plan, in Pose target, Workspace work)
    {
        Span<double> angles = stackalloc double[6 * GeneralSixR.MaxCandidates];
        Span<double> q = stackalloc double[work.Request.Count];
        var count = plan.General.Candidates(plan.Arm.IsReversed ? target.Inverse() : target, angles, out var isRegular);
        for (var first = 0; first < count; first += 8)
        {
            BranchTable candidates = default;
            var rows = Math.Min(8, count - first);
            for (var i = 0; i < 6 * rows; i++)
            {
                candidates.Angles[i % 6][i / 6] = angles[(6 * first) + i];
            }

            var refined = candidates;
            if (plan.IsSquare)
            {
                refined.Solved = (1 << rows) - 1;
                work.Kernels.Newton(plan.Real, target, ref refined);
                work.AddSolved(refined, plan.Real);
            }

            for (var row = 0; row < rows; row++)
            {
                work.Template.CopyTo(q);
                if ((refined.Solved >> row & 1) == 0)
                {
                    isRegular &= AddCarefully(work, q, candidates.CopyTo(row, plan.Real, q));
                }
            }
        }

        return isRegular;
    }

    private static bool AddCarefully(Workspace work, Span<double> q, double pinned)
    {
        var error = pinned < PinnedLimit ? Polisher.Anywhere(work.Request, q, work.Moving) : pinned;
        if (!(error <= Precision.Exact))
        {
            work.AddMiss(q, error);
            return error > 1e-4;
        }

        var isSingular = work.Request.IsSingular(q);
        if (isSingular)
        {
            Continuum.SlideToSeed(work, q);
        }

        work.Add(q, isRegular: false);
        return !isSingular;
    }
}
