using Eaik.Paths;
using Eaik.Selection;

namespace Eaik;

public sealed partial class IkSolver
{
    internal const double DefaultMaxStep = 0.5;

    /// <summary>The joint path through the poses with the least motion, across branches and whole turns and inside the limits.</summary>
    /// <param name="poses">The tip's poses in the base frame, in order.</param>
    /// <param name="start">
    /// Where the arm is, or empty. The move from there to the first pose counts as motion, and is within a step if any
    /// path allows that. Only <see cref="IkOptions.MaxMotion"/> bounds it.
    /// </param>
    /// <param name="options">
    /// As for one pose. Those that choose among one pose's answers, such as <see cref="IkOptions.NearestOnly"/>, are
    /// not read.
    /// </param>
    /// <param name="maxStep">The most that a joint may move between two poses, in radians or metres. More is a jump; infinity allows any.</param>
    /// <exception cref="EaikException">A pose, the start, the options or the step is not valid.</exception>
    public IkPath SolvePath(
        ReadOnlySpan<Pose> poses, ReadOnlySpan<double> start, IkOptions? options = null, double maxStep = DefaultMaxStep) =>
        FindPath(poses, start, options ?? IkOptions.Default, maxStep, splits: false);

    /// <summary>
    /// As <see cref="SolvePath"/>, but where every path must jump it goes on, with the fewest jumps, and lists them in
    /// <see cref="IkPath.Jumps"/>. The way of a jump is for the caller to plan: it is not checked for collisions.
    /// </summary>
    /// <exception cref="EaikException">A pose, the start, the options or the step is not valid.</exception>
    public IkPath SolveSplitPath(
        ReadOnlySpan<Pose> poses, ReadOnlySpan<double> start, IkOptions? options = null, double maxStep = DefaultMaxStep) =>
        FindPath(poses, start, options ?? IkOptions.Default, maxStep, splits: true);

    private IkPath FindPath(
        ReadOnlySpan<Pose> poses, ReadOnlySpan<double> start, IkOptions options, double maxStep, bool splits)
    {
        if (!(maxStep > 0))
        {
            throw new EaikException(FormattableString.Invariant($"the largest step is {maxStep}; it must be above zero"));
        }

        if (!start.IsEmpty)
        {
            Chain.CheckJointVector(start, "start");
        }

        Validation.CheckSeed(engine.Facts, start);
        Validation.CheckOptions(engine.Facts, start, options with { Local = false });
        for (var i = 0; i < poses.Length; i++)
        {
            if (!Validation.IsValid(poses[i], options.Goal))
            {
                throw new EaikException($"at index {i}, {Validation.BadPose(poses[i], options.Goal).Message}");
            }
        }

        return PathPlanner.Run(new(engine, poses.ToArray(), start.ToArray(), options, maxStep, splits));
    }
}
