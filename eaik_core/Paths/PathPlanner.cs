namespace Eaik.Paths;

/// <summary>Runs ever wider searches, until one finds a path with no jump.</summary>
internal static class PathPlanner
{
    public static IkPath Run(PathRequest path)
    {
        IsolatedSolutions isolated = new(path);

        // A swing before the first pose is the last resort, however much motion it would save later.
        double[] oneStep = [.. path.FirstMove.Select(bound => Math.Min(bound, path.MaxStep))];
        double[][] firstMoves = path.HasStart && !oneStep.SequenceEqual(path.FirstMove)
            ? [oneStep, path.FirstMove]
            : [path.FirstMove];
        IkPath? best = null;
        foreach (var firstMove in firstMoves)
        {
            var found = new PathSearch(path, isolated.Of, firstMove, isThorough: false).Run();
            if (MayImprove(found) && !found.IsComplete
                && (found.Count > 0 || found.Status is IkPathStatus.Collision or IkPathStatus.Refused))
            {
                found = Better(found, new PathSearch(path, isolated.Of, firstMove, isThorough: true).Run());
            }

            found = found is { Status: IkPathStatus.Solved, IsComplete: false }
                ? new PathSmoother(path, firstMove).Run(found)
                : found;

            // If neither reaches a pose, the reason must be the one under the caller's own bound.
            best = best is null || best.Count == 0 ? found : Better(best, found);
            if (best.Count > 0 && !MayImprove(best))
            {
                break;
            }
        }

        return isolated.AreProved ? best! : best!.AsSampled();
    }

    /// <summary>Whether it stops or jumps for a reason that another way through the poses might avoid.</summary>
    private static bool MayImprove(IkPath path) =>
        path.Jumps.Count > 0
            || path.Status is IkPathStatus.Jump or IkPathStatus.JumpAtLimit or IkPathStatus.Refused or IkPathStatus.Collision;

    private static IkPath Better(IkPath first, IkPath second) =>
        second.Count > first.Count || (second.Count == first.Count && second.Jumps.Count < first.Jumps.Count)
            ? second
            : first;
}
