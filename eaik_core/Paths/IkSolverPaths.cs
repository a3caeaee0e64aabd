namespace Eaik;

/// <summary>Solves lists of poses as one motion.</summary>
public static class IkSolverPaths
{
    internal const double DefaultMaxStep = 0.5;

    /// <summary>The joint path through the poses with the least motion, across branches and whole turns and inside the limits.</summary>
    /// <param name="solver">The arm's solver.</param>
    /// <param name="poses">The tip's poses in the base frame, in order.</param>
    /// <param name="start">Where the arm is, or empty. The move from there to the first pose counts as motion, and only <see cref="IkOptions.MaxMotion"/> bounds it.</param>
    /// <param name="options">As for one pose. <see cref="IkOptions.NearestOnly"/>, <see cref="IkOptions.AllTurns"/> and <see cref="IkOptions.Approximate"/> are not read.</param>
    /// <param name="maxStep">The most that a joint may move between two poses, in radians or metres. More is a jump; infinity allows any.</param>
    /// <exception cref="EaikException">A pose, the start, the options or the step is not valid.</exception>
    public static IkPath SolvePath(this IkSolver solver, ReadOnlySpan<Pose> poses, ReadOnlySpan<double> start, IkOptions? options = null, double maxStep = DefaultMaxStep)
    {
        ArgumentNullException.ThrowIfNull(solver);
        if (!(maxStep > 0))
        {
            throw new EaikException(FormattableString.Invariant($"the largest step is {maxStep}; it must be above zero"));
        }

        if (!start.IsEmpty)
        {
            solver.Chain.CheckJointVector(start, "start");
        }

        for (var i = 0; i < poses.Length; i++)
        {
            if (!poses[i].Position.IsFinite || !double.IsNormal(poses[i].Orientation.LengthSquared))
            {
                throw new EaikException($"the pose at index {i} is not finite or has a zero quaternion");
            }
        }

        var moves = new PathMoves(solver, poses.ToArray(), start.ToArray(), options ?? IkOptions.Default, maxStep);
        var path = new PathSearch(moves, PathEffort.Quick).Run();
        if (path.IsComplete || path.Status is not (IkPathStatus.Jump or IkPathStatus.JumpAtLimit or IkPathStatus.Refused))
        {
            return path;
        }

        var retried = new PathSearch(moves, PathEffort.Thorough).Run();
        return retried.Count >= path.Count ? retried : path;
    }
}
