using Eaik.Solvers;

namespace Eaik.Search;

/// <summary>Refines the general solver's candidates on the chain as written, and proposes them.</summary>
[SkipLocalsInit]
internal static class GeneralBranches
{
    /// <summary>A pinned axis farther than this from zero is no rounding error.</summary>
    public const double PinnedLimit = 0.02;

    /// <summary>Returns whether no candidate was near a singularity.</summary>
    public static bool Propose(Workspace work, in Subchain part)
    {
        var plan = part.Plan;
        Span<double> angles = stackalloc double[6 * GeneralSixR.MaxCandidates];
        Span<double> q = stackalloc double[work.Request.Count];
        var count = Candidates(part, angles, out var isRegular);
        for (var first = 0; first < count; first += 8)
        {
            var rows = Math.Min(8, count - first);
            var candidates = BranchTable.FromRows(angles.Slice(6 * first, 6 * rows));
            var refined = candidates;
            if (plan.IsSquare)
            {
                refined.Solved = (1 << rows) - 1;
                work.Kernels.Newton(plan.Real, part.Target, ref refined);
                Intake.AddSolved(work, refined, plan.Real, part);
            }

            for (var row = 0; row < rows; row++)
            {
                part.Values.CopyTo(q);
                if ((refined.Solved >> row & 1) == 0)
                {
                    isRegular &= ProposeCarefully(work, q, part.Moving, candidates.CopyTo(row, plan.Real, q));
                }
            }
        }

        return isRegular;
    }

    public static int Candidates(in Subchain part, Span<double> angles, out bool isCertain) =>
        part.Plan.General().Candidates(
            part.Plan.Arm.IsReversed ? part.Target.Inverse() : part.Target, angles, out isCertain);

    private static bool ProposeCarefully(Workspace work, Span<double> q, ulong moving, double pinned)
    {
        var error = pinned < PinnedLimit ? Polisher.Anywhere(work.Request, q, moving) : pinned;
        if (!(error <= Precision.Exact))
        {
            Intake.AddMiss(work, q, error);
            return error > 1e-4;
        }

        return !Continuum.ProposeIfOnOne(work, q, moving);
    }
}
