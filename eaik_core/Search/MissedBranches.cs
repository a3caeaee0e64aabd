using Eaik.Selection;

namespace Eaik.Search;

/// <summary>The least-squares answers of a closed form's branches that do not reach a pose, whether or not others do.</summary>
internal static class MissedBranches
{
    public const int Most = 8;

    private static readonly IkOptions Unlimited = new() { IgnoreLimits = true };

    /// <summary>Writes them into room for <see cref="Most"/>, and returns their number.</summary>
    public static int Write(Engine engine, in Pose pose, Span<double> rows)
    {
        if (!Validation.IsValid(pose, IkGoal.Pose))
        {
            throw Validation.BadPose(pose, IkGoal.Pose);
        }

        using Workspace solved = engine.Open(pose, [], Unlimited), work = engine.Open(pose, [], Unlimited);
        new Schedule(solved).Search();
        ClosedForm.OfferMisses(work);
        var (misses, count) = (work.Judge.Misses, 0);
        for (var rank = 0; rank < misses.Count && work.Method is DirectMethod; rank++)
        {
            // A branch beside a solution is that solution, before it was polished on the chain as written.
            if (solved.Judge.Solutions.FindNear(work.Request, misses[rank], Precision.SameMinimum) < 0)
            {
                misses[rank].CopyTo(rows[(count++ * engine.Facts.Count)..]);
            }
        }

        return count;
    }
}
