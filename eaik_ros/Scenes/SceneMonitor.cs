using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Reporting;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Scenes;

/// <summary>
/// Keeps the planning scene, from MoveIt's topics and <c>~/apply_planning_scene</c>. It belongs to the transport's
/// thread.
/// </summary>
internal sealed class SceneMonitor(NodeContext node, LiveState live) : IDisposable
{
    private const string Service = "~/apply_planning_scene";

    // Each message counts, and a client may send a whole cell's objects at once.
    private static readonly Qos Updates = new(1000);

    private readonly CloudMonitor cloud = new(node, live);
    private Kinematics? robot;
    private SceneSnapshot current = SceneSnapshot.Empty;
    private ScenePublisher? publisher;
    private volatile SceneView? view;

    /// <summary>
    /// The scene and the robot's state as of the last message. Any thread may read it, once there is a robot.
    /// </summary>
    public SceneView View => view!;

    /// <summary>
    /// Objects are placed by the robot's frames, so the topics and the service appear with the first robot.
    /// </summary>
    /// <param name="file">The scene to start with.</param>
    public void Use(Kinematics next, Scene file)
    {
        var previous = robot?.Model;
        robot = next;
        if (previous is null)
        {
            current = Place(file, next.Model);
            foreach (var warning in file.Outfit.Warnings)
            {
                node.Log.Write(Severity.Warn, warning);
            }

            foreach (var (joint, value) in file.Outfit.JointValues)
            {
                live.Assume(joint, value);
            }
        }
        else if (previous.Frame != next.Model.Frame)
        {
            current = Reframed(previous, next.Model, file);
            cloud.Forget();
        }

        FollowRobot();
        if (previous is null)
        {
            Join();
        }
    }

    /// <summary>Call when the joint states or TF have changed.</summary>
    public void FollowRobot()
    {
        if (robot is not null)
        {
            view = new SceneView(current, live.Snapshot(robot.Model), robot.Paddings);
            cloud.Place(robot, current.Held);
        }
    }

    /// <summary>The robot and the scene as a request with this state sees them.</summary>
    /// <exception cref="RequestFailedException">The state is not valid.</exception>
    public RequestScene For(Kinematics kinematics, RobotStateMsg state)
    {
        // Clients such as pymoveit2 never set is_diff, and do not mean by that that the gripper is empty.
        // An entry with no shapes only names a frame.
        state.IsDiff |= kinematics.KeepsAttachedBodies
            && !Array.Exists(state.AttachedCollisionObjects, entry => entry.Object.HasShapes());
        return new RequestScene(kinematics.Model, live, cloud.AddTo(current, kinematics.Cloud), state);
    }

    public void Dispose() => publisher?.Dispose();

    private void Join()
    {
        Follow<PlanningSceneMsg>("planning_scene", RosTypes.PlanningScene, (editor, message) => editor.Apply(message));
        Follow<PlanningSceneWorld>(
            "planning_scene_world", RosTypes.PlanningSceneWorld, (editor, message) => editor.Apply(message));
        Follow<CollisionObject>("collision_object", RosTypes.CollisionObject, (editor, message) => editor.Apply(message));
        Follow<AttachedCollisionObject>(
            "attached_collision_object", RosTypes.AttachedObject, (editor, message) => editor.Apply(message));
        node.ServeAsMoveGroup(Service, RosTypes.ApplyPlanningScene, (bytes, respond) =>
            respond.Send(new ApplyPlanningSceneResponse { Success = ApplyWhole(bytes) }));
        publisher = new ScenePublisher(node, () => View);
        cloud.Follow(robot!.Cloud, FollowRobot);
    }

    /// <summary>
    /// A file's scene in the model frame. A mobile base starts where the file has it, until TF says otherwise.
    /// </summary>
    private SceneSnapshot Place(Scene file, RobotModel model)
    {
        var scene = SceneSnapshot.Of(file);
        if (model.HasMobileBase && file.SavedRootPose != Pose.Identity)
        {
            live.Assume(model.MultiDofJoints[0].Name, file.SavedRootPose);
            scene = scene.Moved(file.SavedRootPose);
        }

        return scene;
    }

    /// <summary>The scene in a new robot's model frame.</summary>
    private SceneSnapshot Reframed(RobotModel previous, RobotModel next, Scene file)
    {
        // The SRDF that makes a base mobile often comes after the URDF. The file's obstacles then go where they would
        // have been with both at the start, wherever the base is now.
        var placed = next.HasMobileBase && !previous.HasMobileBase ? Place(file, next).World.All : [];
        var fromFile = placed.Where(body => current.World.Scene.Find(body.Object.Id) == file.Find(body.Object.Id));
        if (live.Locate(next, previous.Frame, out _) is { } origin)
        {
            var moved = current.Moved(origin);
            return moved with { World = fromFile.Aggregate(moved.World, (world, body) => world.With(body)) };
        }

        var gap = SceneGaps.Unreadable(
            $"the obstacles were placed in '{previous.Frame}', which nothing joins to the new robot");
        return current.World.Scene.Objects.Any()
            ? current with { Gaps = current.Gaps.With(SceneGaps.Unknown, gap) }
            : current;
    }

    /// <summary>A publisher cannot be told of a refusal, so the scene keeps it as a gap.</summary>
    private void Follow<T>(string topic, MessageType type, Action<SceneEditor, T> apply) where T : IMessage, new() =>
        node.Subscribe(topic, type, Updates, bytes =>
        {
            string? refusal;
            try
            {
                var editor = new SceneEditor(current, robot!, live);
                apply(editor, Limits.Read<T>(bytes, Limits.MaxSceneBytes, "message"));
                Commit(editor);
                refusal = editor.FirstRefusal;
            }
            catch (EaikException error)
            {
                refusal = $"the node could not take in a message on {topic}: {error.Message}";
                current = current with { Gaps = current.Gaps.With(SceneGaps.Unknown, SceneGaps.Unreadable(refusal)) };
                FollowRobot();
            }

            if (refusal is not null)
            {
                node.Log.WriteThrottled(Severity.Warn, $"{refusal}; its collision checks fail until that is mended");
            }
        });

    /// <returns>False if any part is refused, and then nothing has changed.</returns>
    private bool ApplyWhole(ArraySegment<byte> bytes)
    {
        try
        {
            var editor = new SceneEditor(current, robot!, live);
            editor.Apply(Limits.Read<PlanningSceneMsg>(bytes, Limits.MaxSceneBytes));
            Commit(editor.FirstRefusal is { } refusal ? throw new EaikException(refusal) : editor);
            return true;
        }
        catch (EaikException error)
        {
            node.Log.WriteThrottled(Severity.Warn, $"{Service} changed nothing: {error.Message}");
            return false;
        }
    }

    private void Commit(SceneEditor editor)
    {
        cloud.CutOutPickedUp(current.Held, editor.Scene.Held, editor.State);
        current = editor.Scene;
        live.Assume(editor.State, editor.StatedJoints);
        FollowRobot();
    }
}
