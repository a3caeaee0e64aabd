using Eaik.Description;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Scenes;

namespace Eaik.Ros.Services;

/// <summary>A request's constraints as tests on a candidate state. One that cannot be checked fails the request.</summary>
internal sealed class ConstraintSet
{
    /// <summary>An exact solution may be this far from its goal, so a constraint that sits on the goal must allow as much.</summary>
    public const double Slack = 1e-9;

    public static readonly ConstraintSet None = new();

    private readonly List<(string Name, Predicate<RobotState> Holds)> tests = [];
    private readonly JointConstraint[] jointConstraints;

    private ConstraintSet() => jointConstraints = [];

    private ConstraintSet(Constraints constraints, RequestScene scene, bool asOnHumble)
    {
        jointConstraints = constraints.JointConstraints;
        var count = jointConstraints.Length + constraints.OrientationConstraints.Length
            + constraints.PositionConstraints.Sum(constraint => 1 + constraint.ConstraintRegion.Primitives.Length);
        if (count > Limits.MaxNames)
        {
            throw new RequestFailedException(MoveItErrorCodes.Failure, $"the request has {count} constraints and regions; the limit is {Limits.MaxNames}");
        }

        if (constraints.VisibilityConstraints.Length > 0)
        {
            throw Uncheckable("a visibility constraint", "only move_group checks those");
        }

        foreach (var constraint in jointConstraints)
        {
            Add(constraint, scene.Model);
        }

        foreach (var constraint in constraints.PositionConstraints)
        {
            Add(constraint, scene);
        }

        foreach (var constraint in constraints.OrientationConstraints)
        {
            Add(constraint, scene, asOnHumble);
        }
    }

    public bool IsEmpty => tests.Count == 0;

    public bool NarrowsJoints => jointConstraints.Length > 0;

    /// <exception cref="RequestFailedException">A constraint is not valid or cannot be checked.</exception>
    public static ConstraintSet Of(Constraints constraints, RequestScene scene, bool asOnHumble) =>
        constraints is { JointConstraints: [], PositionConstraints: [], OrientationConstraints: [], VisibilityConstraints: [] }
            ? None
            : new(constraints, scene, asOnHumble);

    public static RequestFailedException Uncheckable(string name, string reason) => new(MoveItErrorCodes.NoIkSolution, $"cannot check {name}: {reason}");

    /// <returns>The first constraint that the state breaks, in words, or null.</returns>
    public string? FirstBroken(RobotState state) => tests.Find(test => !test.Holds(state)).Name;

    /// <summary>Whether each constraint holds: those on joints, then on positions, then on orientations.</summary>
    public List<bool> Results(RobotState state) => tests.ConvertAll(test => test.Holds(state));

    /// <summary>
    /// The arm with the joint constraints as its limits. The solver then picks the whole turn, the member of a continuum and the
    /// value of a free joint that meet them, where a filter alone would only refuse its first choices.
    /// </summary>
    public ServedArm Narrow(ServedArm arm)
    {
        foreach (var constraint in jointConstraints)
        {
            var index = arm.Chain.Joints.TakeWhile(joint => joint.Name != constraint.JointName).Count();
            if (index < arm.Joints.Length && arm.Chain.Joints[index] is { LockedAt: null, Kind: not JointKind.Continuous } joint)
            {
                var lower = Math.Max(joint.Lower, constraint.Position - constraint.ToleranceBelow - (Slack / 2));
                var upper = Math.Min(joint.Upper, constraint.Position + constraint.ToleranceAbove + (Slack / 2));
                arm = lower <= upper
                    ? arm.With(index, joint with { Lower = lower, Upper = upper })
                    : throw new RequestFailedException(MoveItErrorCodes.NoIkSolution, $"the joint constraints on '{joint.Name}' leave it no value inside its limits");
            }
        }

        return arm;
    }

    /// <summary>A frame on the robot moves with the candidate, as in MoveIt. Any other stays where TF has it.</summary>
    private static Func<RobotState, Pose> Frame(string frame, RequestScene scene)
    {
        if (scene.FindBody(frame) is { } body)
        {
            return body.In;
        }

        var pose = scene.Locate(frame) ?? throw scene.UnknownFrame(frame);
        return _ => pose;
    }

    private static BodyFrame Body(string name, string link, RequestScene scene) =>
        scene.FindBody(link) ?? throw Uncheckable(name, $"there is no such link{NearName.Hint(link, scene.Model.Links)}");

    private static void RequireTolerances(string name, params ReadOnlySpan<double> tolerances)
    {
        foreach (var tolerance in tolerances)
        {
            if (double.IsNaN(tolerance) || tolerance < 0)
            {
                throw Uncheckable(name, "a tolerance is negative or not a number");
            }
        }
    }

    private void Add(JointConstraint constraint, RobotModel model)
    {
        var name = $"the joint constraint on '{constraint.JointName}'";
        var index = model.IndexOf(constraint.JointName);
        if (index < 0 || !double.IsFinite(constraint.Position))
        {
            throw Uncheckable(name, index < 0 ? $"there is no such moving joint{NearName.Hint(constraint.JointName, model.JointNames)}" : "its position is not finite");
        }

        RequireTolerances(name, constraint.ToleranceAbove, constraint.ToleranceBelow);
        var wraps = model.Robot.Variables[index].Type == RobotJointType.Continuous;
        tests.Add((name, Holds));

        bool Holds(RobotState state)
        {
            var offset = state.Positions[index] - constraint.Position;
            offset = wraps ? Math.IEEERemainder(offset, Math.Tau) : offset;
            return offset <= constraint.ToleranceAbove + Slack && offset >= -constraint.ToleranceBelow - Slack;
        }
    }

    private void Add(PositionConstraint constraint, RequestScene scene)
    {
        var name = $"the position constraint on '{constraint.LinkName}'";
        var body = Body(name, constraint.LinkName, scene);
        var frame = Frame(constraint.Header.FrameId, scene);
        var region = new Region(name, constraint.ConstraintRegion);
        var point = constraint.TargetPointOffset.ToVector();
        tests.Add(point.IsFinite
            ? (name, state => region.Contains(frame(state).Inverse() * (body.In(state) * point)))
            : throw Uncheckable(name, "its offset is not finite"));
    }

    private void Add(OrientationConstraint constraint, RequestScene scene, bool asOnHumble)
    {
        var name = $"the orientation constraint on '{constraint.LinkName}'";
        var body = Body(name, constraint.LinkName, scene);
        var frame = Frame(constraint.Header.FrameId, scene);
        var desired = constraint.Orientation.ToRotation() ?? throw Uncheckable(name, "its quaternion is zero or not finite");
        var tolerance = new Vec3(constraint.AbsoluteXAxisTolerance, constraint.AbsoluteYAxisTolerance, constraint.AbsoluteZAxisTolerance);
        RequireTolerances(name, tolerance.X, tolerance.Y, tolerance.Z);
        Func<Quat, Vec3> measure = constraint.Parameterization switch
        {
            OrientationConstraint.XyzEulerAngles => error => EulerAngles(error, preferRoll: tolerance.X >= tolerance.Z),

            // Humble has the vector in the target's frame, and later distributions in the header's.
            OrientationConstraint.RotationVector when asOnHumble => error => error.ToRotationVector(),
            OrientationConstraint.RotationVector => error => desired * error.ToRotationVector(),
            _ => throw Uncheckable(name, $"its parameterization {constraint.Parameterization} is unknown"),
        };
        tests.Add((name, state => Region.IsWithin(measure((frame(state).Orientation * desired).Inverse() * body.In(state).Orientation), tolerance)));
    }

    /// <summary>The angles of Rx Ry Rz. With the middle one at a right angle the other two turn about one axis, and either may take it all.</summary>
    private static Vec3 EulerAngles(Quat rotation, bool preferRoll)
    {
        var (x, y, z) = (rotation * Vec3.UnitX, rotation * Vec3.UnitY, rotation * Vec3.UnitZ);
        var cosPitch = double.Hypot(z.Y, z.Z);
        var pitch = Math.Atan2(z.X, cosPitch);
        return cosPitch > Slack ? new Vec3(Math.Atan2(-z.Y, z.Z), pitch, Math.Atan2(-y.X, x.X))
            : preferRoll ? new Vec3(Math.Atan2(y.Z, y.Y), pitch, 0)
            : new Vec3(0, pitch, Math.Atan2(x.Y, y.Y));
    }
}
