using Eaik.Description;
using Eaik.Ros.Frames;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;

namespace Eaik.Ros.Services;

/// <summary>A frame that is fixed to a link: the link itself, an attached body, or a body's subframe.</summary>
internal readonly record struct BodyFrame(string Link, Pose Offset)
{
    public Pose In(RobotState state) => state.PoseOf(Link) * Offset;
}

/// <summary>
/// The robot as one request sees it: the live state with the request's laid over it, and the frames that the request may name.
/// It reads the live state, so it belongs to the transport's thread; only <see cref="State"/> may leave it.
/// </summary>
internal sealed class RequestScene
{
    private readonly LiveState live;
    private readonly AttachedCollisionObject[] attached;

    /// <exception cref="RequestFailedException">The state names an unknown joint or holds a value that is not finite.</exception>
    public RequestScene(RobotModel model, LiveState live, RobotStateMsg request)
    {
        this.live = live;
        attached = request.AttachedCollisionObjects;
        State = live.Snapshot(model);
        Overlay(request.JointState);
        Overlay(request.MultiDofJointState);
    }

    public RobotState State { get; }

    public RobotModel Model => State.Model;

    /// <summary>What was wrong with the request without failing it, or null.</summary>
    public string? Warning { get; private set; }

    /// <summary>Where a frame last was, in the model frame. As in MoveIt, the request's state does not move it.</summary>
    public Pose? Locate(string frame) => live.Locate(Model, TransformTree.Plain(frame), out _);

    public RequestFailedException UnknownFrame(string frame)
    {
        var plain = TransformTree.Plain(frame);
        live.Locate(Model, plain, out var problem);
        var reason = problem is not null ? $"the frame '{frame}' and '{Model.Frame}' have no common time: {problem}"
            : Model.HasLink(plain) ? $"the frame '{frame}' moves with the robot, and neither joint_states nor TF says where it is"
            : $"TF does not join the frame '{frame}' to '{Model.Frame}'{NearName.Hint(frame, Model.Links)}";
        return new RequestFailedException(MoveItErrorCodes.FrameTransformFailure, reason);
    }

    /// <summary>The link, attached body or <c>body/subframe</c> of this name, or null.</summary>
    public BodyFrame? FindBody(string name)
    {
        name = TransformTree.Plain(name);
        if (Model.HasLink(name))
        {
            return new BodyFrame(name, Pose.Identity);
        }

        // A later entry replaces or removes an earlier one.
        var body = Array.FindLast(attached, entry => entry.Object.Id.Length > 0 && name.StartsWith(entry.Object.Id, StringComparison.Ordinal)
            && (name.Length == entry.Object.Id.Length || SubframeIndex(entry.Object, name) >= 0));
        if (body is not { Object.Operation: CollisionObject.Add } || !Model.HasLink(body.LinkName)
            || Array.FindLast(attached, entry => entry.Object.Id == body.Object.Id) != body)
        {
            return null;
        }

        var frame = body.Object.Header.FrameId is { Length: > 0 } given ? TransformTree.Plain(given) : body.LinkName;
        var parent = Model.HasLink(frame) ? State.PoseOf(frame) : Locate(frame);
        var part = name.Length == body.Object.Id.Length ? Pose.Identity : body.Object.SubframePoses[SubframeIndex(body.Object, name)].ToPose();
        return parent is { } origin && body.Object.Pose.ToPose() is { } pose && part is { } subframe
            ? new BodyFrame(body.LinkName, State.PoseOf(body.LinkName).Inverse() * origin * pose * subframe)
            : null;
    }

    private static int SubframeIndex(CollisionObject body, string name) =>
        name[body.Id.Length] == '/' && body.SubframeNames.Length == body.SubframePoses.Length
            ? Array.IndexOf(body.SubframeNames, name[(body.Id.Length + 1)..])
            : -1;

    private static RequestFailedException Invalid(string reason) => new(MoveItErrorCodes.InvalidRobotState, reason);

    private void Overlay(JointState joints)
    {
        if (joints.Name.Length != joints.Position.Length)
        {
            Warning = $"ignored the request's joint state, which has {joints.Name.Length} names and {joints.Position.Length} positions";
            return;
        }

        if (joints.Velocity.Length > 0 && joints.Velocity.Length == joints.Name.Length)
        {
            State.Velocities = new double[State.Positions.Length];
        }

        for (var i = 0; i < joints.Name.Length; i++)
        {
            var (name, index) = (joints.Name[i], Model.IndexOf(joints.Name[i]));
            if (index < 0 && live.IsPublished(name))
            {
                // Clients copy the driver's whole message, with a gripper that the URDF may lack.
                continue;
            }

            if (index < 0)
            {
                throw Invalid($"the state names '{name}', which is not a moving joint of the robot{NearName.Hint(name, Model.JointNames)}");
            }

            State.Positions[index] = double.IsFinite(joints.Position[i])
                ? joints.Position[i]
                : throw Invalid($"the state's position for '{name}' is not a finite number");
            if (State.Velocities.Length > 0)
            {
                State.Velocities[index] = double.IsFinite(joints.Velocity[i]) ? joints.Velocity[i] : 0;
            }
        }

        State.UpdateMimics();
    }

    private void Overlay(MultiDofJointState joints)
    {
        if (joints.JointNames.Length != joints.Transforms.Length)
        {
            throw Invalid($"the multi-DOF state has {joints.JointNames.Length} names and {joints.Transforms.Length} transforms");
        }

        for (var i = 0; i < joints.JointNames.Length; i++)
        {
            var (name, index) = (joints.JointNames[i], Model.IndexOfMultiDof(joints.JointNames[i]));
            if (index < 0)
            {
                throw Invalid($"the state names '{name}', which is not a multi-DOF joint of the robot");
            }

            var frame = Locate(joints.Header.FrameId) ?? throw UnknownFrame(joints.Header.FrameId);
            State.Transforms[index] = frame * (joints.Transforms[i].ToPose() ?? throw Invalid($"the transform for '{name}' is not finite or has a zero quaternion"));
        }
    }
}
