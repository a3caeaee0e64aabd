using Eaik.Description;
using Eaik.Ros.Frames;
using Eaik.Ros.Messages;
using Eaik.Ros.Reporting;

namespace Eaik.Ros.Model;

/// <summary>What the drivers and TF have said lately. It belongs to the transport's thread.</summary>
internal sealed class LiveState
{
    // By name, since they may arrive before the robot's description and must outlast it. Null: named, but with no position.
    private readonly Dictionary<string, History<double>?> joints = [];

    // What planning scenes have said of the robot's joints. A driver outranks it.
    private readonly Dictionary<string, double> assumedPositions = [];
    private readonly Dictionary<string, Pose> assumedTransforms = [];

    public LiveState(NodeClock clock)
    {
        Timeline = new Timeline(clock);
        Transforms = new TransformTree(Timeline);
    }

    public Timeline Timeline { get; }

    public TransformTree Transforms { get; }

    /// <summary>Whether a driver has published this name, which the robot need not have.</summary>
    public bool IsPublished(string joint) => joints.ContainsKey(joint);

    /// <summary>Whether a driver or a planning scene has said where the joint is.</summary>
    public bool HasValue(string joint) => HasPosition(joint) || assumedPositions.ContainsKey(joint);

    /// <summary>Whether drivers publish every joint that moves the link.</summary>
    public bool IsTracked(RobotModel model, string link) =>
        model.JointsMoving(link).All(joint => HasPosition(model.JointNames[joint]));

    /// <param name="problem">What <see cref="Locate"/> gave.</param>
    public static string WhyUnknown(RobotModel model, string frame, string? problem) =>
        problem is not null ? $"the frame '{frame}' and '{model.Frame}' have no common time: {problem}"
        : model.HasLink(frame)
            ? $"the frame '{frame}' moves with the robot, and neither joint_states nor TF says where it is"
        : $"TF does not join the frame '{frame}' to '{model.Frame}'{NearName.Hint(frame, model.Links)}";

    /// <summary>
    /// Takes these joints of a planning scene's state as the current ones, where no driver says otherwise.
    /// </summary>
    public void Assume(RobotState state, string[] names)
    {
        foreach (var name in names)
        {
            if (state.Model.IndexOf(name) is >= 0 and var index)
            {
                Assume(name, state.Positions[index]);
            }
            else if (state.Model.IndexOfMultiDof(name) is >= 0 and var place)
            {
                Assume(name, state.Transforms[place]);
            }
        }
    }

    public void Assume(string joint, Pose transform)
    {
        if (Limits.CanTrack(assumedTransforms, joint))
        {
            assumedTransforms[joint] = transform;
        }
    }

    public void Assume(string joint, double position)
    {
        if (Limits.CanTrack(assumedPositions, joint))
        {
            assumedPositions[joint] = position;
        }
    }

    public void Update(JointState message)
    {
        Timeline.ReadClock();
        for (var i = 0; i < message.Name.Length; i++)
        {
            var name = message.Name[i];
            if (!Limits.CanTrack(joints, name))
            {
                continue;
            }

            joints.TryAdd(name, null);
            if (message.Name.Length == message.Position.Length && double.IsFinite(message.Position[i]))
            {
                var history = joints[name] ??= new History<double>($"the joint '{name}'", Timeline);
                history.Add(message.Header.Stamp.Nanoseconds, message.Position[i]);
            }
        }
    }

    /// <summary>A new copy of the current state. Joints that nobody publishes are at their defaults.</summary>
    public RobotState Snapshot(RobotModel model)
    {
        var state = model.DefaultState();
        for (var i = 0; joints.Count + assumedPositions.Count > 0 && i < state.Positions.Length; i++)
        {
            var name = model.JointNames[i];
            state.Positions[i] = joints.GetValueOrDefault(name)?.Latest
                ?? assumedPositions.GetValueOrDefault(name, state.Positions[i]);
        }

        for (var i = 0; i < state.Transforms.Length; i++)
        {
            state.Transforms[i] = CurrentValue(model.MultiDofJoints[i]);
        }

        state.UpdateMimics();
        return state;
    }

    /// <summary>
    /// A frame in the model frame, at the latest time for which all joints and transforms between them are known.
    /// </summary>
    /// <param name="problem">Why there is no such time. It is null if nothing joins the two frames.</param>
    public Pose? Locate(RobotModel model, string frame, out string? problem)
    {
        problem = null;
        return frame.Length == 0 || frame == model.Frame ? Pose.Identity
            : model.FixedLinks.TryGetValue(frame, out var standing) ? standing
            : LocateMoving(model, frame, out problem);
    }

    /// <summary>A frame in the model frame, and the robot's state, at a stamp.</summary>
    /// <param name="stamp">The time, and the name of what was stamped with it.</param>
    /// <param name="problem">As for <see cref="Locate"/>.</param>
    public (Pose Frame, RobotState State)? At(
        RobotModel model, string frame, (long Time, string Name) stamp, out string? problem)
    {
        var published = Enumerable.Range(0, model.JointNames.Length)
            .Where(joint => model.Robot.Variables[joint].Mimic is null && HasPosition(model.JointNames[joint]));
        var multiDof = Enumerable.Range(0, model.MultiDofJoints.Length);
        Pose? Find(Instant instant) => frame.Length == 0 || frame == model.Frame
            ? Pose.Identity
            : ThroughJoints(model, frame, instant) ?? ThroughTransforms(model, frame, instant);

        Timeline.ReadClock();
        var (pose, state) =
            Instant.At(stamp, instant => (Find(instant), StateAt(model, published, multiDof, instant)), out problem);
        return pose is { } found && problem is null ? (found, state) : null;
    }

    private Pose? LocateMoving(RobotModel model, string frame, out string? problem)
    {
        Timeline.ReadClock();
        if (Instant.Resolve(instant => ThroughJoints(model, frame, instant), out problem) is { } pose)
        {
            return pose;
        }

        var found = Instant.Resolve(instant => ThroughTransforms(model, frame, instant), out var otherProblem);
        problem ??= otherProblem;
        return found;
    }

    /// <summary>
    /// A link whose joints are all known needs no robot_state_publisher, and neither does a frame that hangs on it.
    /// </summary>
    private Pose? ThroughJoints(RobotModel model, string frame, Instant instant) =>
        Transforms.Ancestry(frame, instant).FirstOrDefault(model.HasLink) is { } link
        && IsTracked(model, link)
            ? LinkAt(model, link, instant) * Transforms.InAncestor(frame, link, instant)
            : null;

    private Pose? ThroughTransforms(RobotModel model, string frame, Instant instant)
    {
        var root = model.Robot.Root.Name;
        return Transforms.Find(frame, model.Frame, instant)
            ?? (Transforms.Find(frame, root, instant) is { } pose ? LinkAt(model, root, instant) * pose : null);
    }

    /// <summary>Reads only the joints that move the link, so that no other driver's time counts.</summary>
    private Pose LinkAt(RobotModel model, string link, Instant instant) =>
        StateAt(model, model.JointsMoving(link), model.MultiDofJointsMoving(link), instant).PoseOf(link);

    /// <summary>The joints at these places have their values of the instant, and the others their defaults.</summary>
    private RobotState StateAt(RobotModel model, IEnumerable<int> single, IEnumerable<int> multiDof, Instant instant)
    {
        var state = model.DefaultState();
        foreach (var index in single)
        {
            // A driver may wrap a continuous joint's angle, and then the short way round is the one that it went.
            var wraps = model.Robot.Variables[index].Type == RobotJointType.Continuous;
            state.Positions[index] = instant.Read(joints[model.JointNames[index]]!, wraps ? BlendAngles : double.Lerp);
        }

        foreach (var index in multiDof)
        {
            state.Transforms[index] = ValueAt(model.MultiDofJoints[index], instant) ?? Assumed(model.MultiDofJoints[index]);
        }

        state.UpdateMimics();
        return state;
    }

    private Pose CurrentValue(MultiDofJoint joint) =>
        Instant.Resolve(instant => ValueAt(joint, instant), out _)
            ?? Instant.Latest(instant => ValueAt(joint, instant))
            ?? Assumed(joint);

    private Pose Assumed(MultiDofJoint joint) => assumedTransforms.GetValueOrDefault(joint.Name, Pose.Identity);

    private bool HasPosition(string joint) => joints.GetValueOrDefault(joint) is not null;

    private Pose? ValueAt(MultiDofJoint joint, Instant instant) =>
        Transforms.Find(joint.Child, joint.Parent, instant) is { } pose ? joint.Origin.Inverse() * pose : null;

    private static double BlendAngles(double from, double to, double share) =>
        from + (share * Math.IEEERemainder(to - from, Math.Tau));
}
