using Eaik.Curves;
using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;

namespace Eaik.Search;

/// <summary>
/// A self-motion as a curve of poses for six axes. Its parameter is a joint at an end of the chain, or the roll that a
/// tool-axis goal leaves free, which is one more joint after the tool.
/// </summary>
[SkipLocalsInit]
internal sealed record SweptArm(LockedArm Arm, int Joint)
{
    /// <summary>For an arm with one free joint. Null if no parameter leaves a closed form with margins.</summary>
    public static SweptArm? For(ChainFacts facts, Redundancy redundancy, LockedArm locked, IkGoal goal, double[] values)
    {
        var joints = redundancy.Moving;
        if (goal.FreesRoll() && TryCreate(joints, SweepParameter.Roll, IkGoal.Pose) is { } rolled)
        {
            return rolled;
        }

        return locked.CanBeSwept
            ? new(locked, redundancy.FreeJoints.First())
            : TryCreate(joints & ~JointSet.Of(joints.Last()), joints.Last(), goal)
                ?? TryCreate(joints & ~JointSet.Of(joints.First()), joints.First(), goal);

        SweptArm? TryCreate(ulong solved, int joint, IkGoal kind) =>
            (solved & facts.Prismatic) == 0 && DirectMethod.SoundArm(facts, solved, kind, values) is not null
            && new LockedArm(facts.Chain, solved, joints & ~solved, kind, values) is { CanBeSwept: true } arm
                ? new(arm, joint)
                : null;
    }

    /// <summary>Sets a sweep's parameter for one goal.</summary>
    public void Drive(Problem problem, SweepParameter parameter)
    {
        // A roll counts from the seed's own, so that nothing depends on the one that the caller's pose happens to have.
        var target = problem.Goal.Target;
        if (Joint == SweepParameter.Roll)
        {
            var seed = problem.SeedPose();
            var swing = problem.Goal.Residual(seed).Angular;
            var axis = swing.Length > 0 ? swing.Normalized() : swing;
            target = target with { Orientation = Quat.FromAxisAngle(axis, swing.Length) * seed.Orientation };
        }

        var (atZero, atQuarter) = (TargetAt(problem, target, 0), TargetAt(problem, target, Math.PI / 2));
        parameter.MoveTarget(problem.Facts, Joint, Arm.Plan, atZero, atQuarter, TargetAt(problem, target, Math.PI));
    }

    private Pose TargetAt(Problem problem, in Pose target, double value)
    {
        if (Joint == SweepParameter.Roll)
        {
            return Arm.TargetAt(target * new Pose(default, Quat.FromAxisAngle(Vec3.UnitZ, value)), problem.Reference);
        }

        Span<double> values = stackalloc double[problem.Count];
        problem.Reference.CopyTo(values);
        values[Joint] = value;
        return Arm.TargetAt(target, values);
    }
}
