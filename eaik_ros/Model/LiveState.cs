using Eaik.Ros.Messages;

namespace Eaik.Ros.Model;

/// <summary>What the drivers and TF last said. It belongs to the transport's thread.</summary>
internal sealed class LiveState
{
    // By name, since they may arrive before the robot's description and must outlast it.
    private readonly Dictionary<string, double> joints = [];

    public TransformTree Transforms { get; } = new();

    public void Update(JointState message)
    {
        for (var i = 0; message.Name.Length == message.Position.Length && i < message.Name.Length; i++)
        {
            if (double.IsFinite(message.Position[i]) && Limits.CanTrack(joints, message.Name[i]))
            {
                joints[message.Name[i]] = message.Position[i];
            }
        }
    }

    /// <summary>A new copy of the current state. Joints that nobody publishes are at their defaults.</summary>
    public RobotState Snapshot(RobotModel model)
    {
        var state = model.DefaultState();
        for (var i = 0; joints.Count > 0 && i < state.Positions.Length; i++)
        {
            state.Positions[i] = joints.GetValueOrDefault(model.JointNames[i], state.Positions[i]);
        }

        for (var i = 0; i < state.Transforms.Length; i++)
        {
            if (Transforms.Find(model.MultiDofJoints[i].Child, model.MultiDofJoints[i].Parent) is { } pose)
            {
                state.Transforms[i] = model.MultiDofJoints[i].Origin.Inverse() * pose;
            }
        }

        state.UpdateMimics();
        return state;
    }

    /// <summary>Where a frame is now, in the model frame, or null if that is not known.</summary>
    public Pose? Locate(RobotModel model, string frame)
    {
        if (frame.Length == 0 || frame == model.Frame)
        {
            return Pose.Identity;
        }

        if (model.FixedLinks.TryGetValue(frame, out var standing))
        {
            return standing;
        }

        // A link whose joints are all known needs no robot_state_publisher, and neither does a frame that hangs on it.
        var (link, offset) = Transforms.Ancestry(frame).FirstOrDefault(step => model.HasLink(step.Ancestor));
        if (link is not null && model.JointsMoving(link).All(joint => joints.ContainsKey(model.JointNames[joint])))
        {
            return Snapshot(model).PoseOf(link) * offset;
        }

        var root = model.Robot.Root.Name;
        return Transforms.Find(frame, model.Frame) ?? (Transforms.Find(frame, root) is { } pose ? Snapshot(model).PoseOf(root) * pose : null);
    }
}
