namespace Eaik.Paths;

/// <summary>The poses of a path whose solutions are the same from wherever the arm comes, each solved once.</summary>
internal sealed class IsolatedSolutions
{
    private readonly double[][]?[] byPose;

    public IsolatedSolutions(PathRequest path)
    {
        byPose = new double[path.Poses.Length][][];
        if (!path.HasIsolatedSolutions)
        {
            return;
        }

        IkSolutions buffer = new();
        var unlimited = path.Unfiltered with { IgnoreLimits = true };

        // A solution this little past a limit may have a twin on the limit that the tolerances, or rounding, let through.
        var doubt = Precision.LimitDoubt + (3 * Math.Sqrt(path.Options.ToleranceFor(path.Engine.Facts.Size)));
        for (var pose = 0; pose < byPose.Length; pose++)
        {
            path.Options.PathCheckpoint?.Invoke();
            if (path.Engine.Solve(path.Poses[pose], path.Start, unlimited, buffer) == IkStatus.Solved
                && AreIsolated(buffer, path.Options))
            {
                double[][] rows = [.. buffer.Select(solution => solution.Q.ToArray())];
                AreProved &= buffer.IsComplete;
                byPose[pose] = Array.Exists(rows, q => path.Turns.IsJustOutside(q, doubt)) ? null : rows;
            }
        }
    }

    /// <summary>Whether it is proved that no pose has others than those listed.</summary>
    public bool AreProved { get; } = true;

    /// <summary>All its solutions, with limits ignored; or null where they depend on a seed.</summary>
    public double[][]? Of(int pose) => byPose[pose];

    /// <summary>
    /// With tolerances, only the lanes' margins show that no valley of inexact solutions lies between the exact ones.
    /// </summary>
    private static bool AreIsolated(IkSolutions solutions, IkOptions options) =>
        solutions.IsAllRegular || (!options.HasTolerance && solutions.All(solution => !solution.IsSingular));
}
