using Eaik.Search;
using Eaik.Selection;

namespace Eaik.Native;

/// <summary>The least-squares answers of a closed form's branches that do not reach a pose, whether or not others do.</summary>
internal static class MissedBranches
{
    public const int Most = 8;

    /// <summary>A branch this near a solution is that solution, before it was polished on the chain as written.</summary>
    private const double SameBranch = 1e-2;

    private static readonly IkOptions Unlimited = new() { IgnoreLimits = true };

    /// <summary>Writes them into room for <see cref="Most"/>, and returns their number.</summary>
    public static int Write(Engine engine, in Pose pose, IkSolutions solved, Span<double> rows)
    {
        if (engine.PoseMethod is not DirectMethod method)
        {
            return Validation.IsValid(pose, IkGoal.Pose) ? 0 : throw Validation.BadPose(pose, IkGoal.Pose);
        }

        engine.Solve(pose, [], Unlimited, solved);
        var work = engine.Open(pose, [], Unlimited);
        try
        {
            method.ProposeMisses(work);
            var (misses, count) = (work.Verdicts.Misses, 0);
            for (var rank = 0; rank < misses.Count; rank++)
            {
                if (!IsAmong(work.Request, misses[rank], solved))
                {
                    misses[rank].CopyTo(rows[(count++ * engine.Facts.Count)..]);
                }
            }

            return count;
        }
        finally
        {
            work.Return();
        }
    }

    private static bool IsAmong(Request request, ReadOnlySpan<double> q, IkSolutions solved)
    {
        for (var rank = 0; rank < solved.Count; rank++)
        {
            if (request.Gap(q, solved.Row(rank)) < SameBranch)
            {
                return true;
            }
        }

        return false;
    }
}
