using Eaik.Description;
using Eaik.Ros.Frames;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;

namespace Eaik.Ros.Scenes;

/// <summary>A frame that is fixed to a link: the link itself, an attached body, or a body's subframe.</summary>
internal readonly record struct BodyFrame(string Link, Pose Offset)
{
    public Pose In(RobotState state) => state.PoseOf(Link) * Offset;
}

/// <summary>
/// The robot as one request sees it: the live state with the request's laid over it, and the frames that the request may name.
/// It reads the live state, so it belongs to the transport's thread; only its properties may be read elsewhere.
/// </summary>
internal sealed class RequestScene
{
    private readonly LiveState live;
    private readonly SceneSnapshot planning;

    /// <exception cref="RequestFailedException">The state names an unknown joint or holds a value that is not finite.</exception>
    public RequestScene(RobotModel model, LiveState live, SceneSnapshot planning, RobotStateMsg request)
    {
        this.live = live;
        this.planning = planning;
        Given = request;
        State = live.Snapshot(model);
        Overlay(request.JointState);
        Overlay(request.MultiDofJointState);
    }

    public RobotState State { get; }

    public RobotModel Model => State.Model;

    /// <summary>The state as the request has it.</summary>
    public RobotStateMsg Given { get; }

    /// <summary>One of the scene's attached bodies that the request drops without a word, or null.</summary>
    public string? BodyLeftOut => Given.ReplacesAttachedBodies
        ? planning.Held.Scene.Objects.Select(body => body.Id)
            .Except(
                from entry in Given.AttachedCollisionObjects
                where entry.Object.HasShapes() || entry.Object.Operation == CollisionObject.Remove
                select entry.Object.Id)
            .FirstOrDefault()
        : null;

    /// <summary>Whether a check must wait for the robot's meshes or for a new cloud.</summary>
    public bool NeedsPreparing => !Model.Shapes.IsRead || planning.Cloud is { IsBuilt: false };

    /// <summary>What was wrong with the request without failing it, or null.</summary>
    public string? Warning { get; private set; }

    /// <summary>Where a frame last was, in the model frame, whatever the request's state.</summary>
    public Pose? Locate(string frame) => live.Locate(Model, TransformTree.Plain(frame), out _);

    /// <summary>A link, or a frame that is fixed to one, where the request's state has it; any other where it last was.</summary>
    public Pose? LocateInState(string frame) => MountOf(frame)?.In(State) ?? Locate(frame);

    /// <summary>
    /// The frame of a goal. It is where the request's state has it, if that state places it and the arm does not move it.
    /// A goal in the arm's own tool frame is meant from where the tool is, and not from the seed.
    /// </summary>
    public Pose? LocateGoal(string frame, Chain arm)
    {
        if (MountOf(frame) is not { } mount)
        {
            return Locate(frame);
        }

        string[] moving = [.. Model.JointsMoving(mount.Link).Select(joint => Model.JointNames[joint])];
        var mobile = Model.MultiDofJointsMoving(mount.Link).Select(joint => Model.MultiDofJoints[joint].Name);
        var stated = Warning is null ? Given.JointState.Name : [];
        var isStated = moving.Intersect(stated).Any() || mobile.Intersect(Given.MultiDofJointState.JointNames).Any();
        var isKnown = Array.TrueForAll(moving, joint => stated.Contains(joint) || live.HasValue(joint));
        return isStated && isKnown && !arm.Joints.Any(joint => moving.Contains(joint.Name)) ? mount.In(State) : Locate(frame);
    }

    public RequestFailedException UnknownFrame(string frame)
    {
        var plain = TransformTree.Plain(frame);
        live.Locate(Model, plain, out var problem);
        return new RequestFailedException(
            MoveItErrorCodes.FrameTransformFailure, LiveState.WhyUnknown(Model, plain, problem));
    }

    /// <summary>The link, attached body or <c>body/subframe</c> of this name, or null.</summary>
    public BodyFrame? FindBody(string name)
    {
        name = TransformTree.Plain(name);
        if (Model.HasLink(name))
        {
            return new BodyFrame(name, Pose.Identity);
        }

        var attached = Given.AttachedCollisionObjects;

        // A later entry replaces or removes an earlier one.
        var body = Array.FindLast(attached, entry => entry.Object.Id.Length > 0 && name.StartsWith(entry.Object.Id, StringComparison.Ordinal)
            && (name.Length == entry.Object.Id.Length || SubframeIndex(entry.Object, name) >= 0));
        if (body is null)
        {
            return !Given.ReplacesAttachedBodies && planning.Held.FindFrame(name) is { Body: { Link: { } link } held } found
                && Model.HasLink(link) && !Array.Exists(attached, entry => entry.Object.Id == held.Id)
                    ? new BodyFrame(link, found.Pose)
                    : null;
        }

        if (body.Object.Operation != CollisionObject.Add
            || Array.FindLast(attached, entry => entry.Object.Id == body.Object.Id) != body)
        {
            return null;
        }

        var part = name.Length == body.Object.Id.Length ? Pose.Identity : body.Object.SubframePoses[SubframeIndex(body.Object, name)].ToPose();
        return FrameInLink(body) is { } origin && body.Object.Pose.ToPose() is { } pose && part is { } subframe
            ? new BodyFrame(body.LinkName, origin * pose * subframe)
            : null;
    }

    /// <summary>
    /// The planning scene with the request's attached bodies. Their meshes take time to read, so that is left to the function,
    /// which any thread may call. A body that is not valid leaves a gap.
    /// </summary>
    public Func<SceneSnapshot> WithRequestsBodies()
    {
        var start = Given.ReplacesAttachedBodies ? planning.HoldingNothing() : planning;
        var entries = Given.AttachedCollisionObjects.Length <= Limits.MaxNames
            ? Array.ConvertAll(Given.AttachedCollisionObjects, entry => (Message: entry, Frame: FrameInLink(entry)))
            : throw new EaikException(
                $"the request has {Given.AttachedCollisionObjects.Length} attached bodies; the limit is {Limits.MaxNames}");
        return () => entries.Aggregate(start, (scene, entry) => Holding(scene, entry.Message, entry.Frame));
    }

    private static SceneSnapshot Holding(SceneSnapshot scene, AttachedCollisionObject message, Pose? frame)
    {
        var id = message.Object.Id;
        var mended = scene.Gaps.Without(id, gap => gap.IsHeld);
        try
        {
            switch (message.Object.Operation)
            {
                case CollisionObject.Remove:
                    return scene with { Held = scene.Held.Without(id), Gaps = mended };
                case CollisionObject.Add when !message.Object.HasShapes():
                    // It only names a frame.
                    return scene;
                case CollisionObject.Add:
                    var body = BodyReader.Read(
                        message.Object, frame ?? throw new EaikException("its link or its frame is unknown"));
                    var attached = body.Object.AttachedTo(message.LinkName, body.Object.Pose, message.TouchLinks);
                    return scene with { Held = scene.Held.With(body with { Object = attached }), Gaps = mended };
                default:
                    throw new EaikException("a request may only add or remove one");
            }
        }
        catch (EaikException error)
        {
            var gap = new Gap(
                $"the request's attached body {Wording.Quote(id)} is not valid: {error.Message}", IsHeld: true);
            return scene with { Gaps = scene.Gaps.With(SceneGaps.Unknown, gap) };
        }
    }

    /// <summary>A stamped transform is a measurement, such as a camera's of a part, which no joint of a request moves.</summary>
    private BodyFrame? MountOf(string frame) =>
        live.Transforms.Mount(TransformTree.Plain(frame), Model.HasLink) is var (link, pose) ? new(link, pose) : null;

    /// <summary>The frame of a body's message in the link that it is attached to, or null if either is unknown.</summary>
    private Pose? FrameInLink(AttachedCollisionObject body)
    {
        var frame = body.Object.Header.FrameId is { Length: > 0 } given ? TransformTree.Plain(given) : body.LinkName;
        return Model.HasLink(body.LinkName) && (Model.HasLink(frame) ? State.PoseOf(frame) : Locate(frame)) is { } origin
            ? State.PoseOf(body.LinkName).Inverse() * origin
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
