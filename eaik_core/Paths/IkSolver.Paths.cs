using Eaik.Paths;
using Eaik.Selection;

namespace Eaik;

public sealed partial class IkSolver
{
    internal const double DefaultMaxStep = 0.5;

    /// <summary>The joint path through the poses with the least motion, across branches and whole turns and inside the limits.</summary>
    /// <param name="poses">The tip's poses in the base frame, in order.</param>
    /// <param name="start">Where the arm is, or empty. The move from there to the first pose counts as motion, and only <see cref="IkOptions.MaxMotion"/> bounds it.</param>
    /// <param name="options">As for one pose. <see cref="IkOptions.NearestOnly"/>, <see cref="IkOptions.AllTurns"/> and <see cref="IkOptions.Approximate"/> are not read.</param>
    /// <param name="maxStep">The most that a joint may move between two poses, in radians or metres. More is a jump; infinity allows any.</param>
    /// <exception cref="EaikException">A pose, the start, the options or the step is not valid.</exception>
    public IkPath SolvePath(ReadOnlySpan<Pose> poses, ReadOnlySpan<double> start, IkOptions? options = null, double maxStep = DefaultMaxStep)
    {
        options ??= IkOptions.Default;
        if (!(maxStep > 0))
        {
            throw new EaikException(FormattableString.Invariant($"the largest step is {maxStep}; it must be above zero"));
        }

        if (!start.IsEmpty)
        {
            Chain.CheckJointVector(start, "start");
        }

        Validation.CheckSeed(facts, start);
        Validation.CheckOptions(facts, start, options);
        for (var i = 0; i < poses.Length; i++)
        {
            if (!Validation.IsValid(poses[i], options.Goal))
            {
                throw new EaikException($"at index {i}, {Validation.BadPose(poses[i], options.Goal).Message}");
            }
        }

        var moves = new PathMoves(this, poses.ToArray(), start.ToArray(), options, maxStep);
        var path = new PathSearch(moves, PathEffort.Quick).Run();
        if (path.IsComplete || path.Status is not (IkPathStatus.Jump or IkPathStatus.JumpAtLimit or IkPathStatus.Refused))
        {
            return path;
        }

        var retried = new PathSearch(moves, PathEffort.Thorough).Run();
        return retried.Count >= path.Count ? retried : path;
    }
}
