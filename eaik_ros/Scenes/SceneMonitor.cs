using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Reporting;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Scenes;

/// <summary>
/// Keeps the planning scene, from MoveIt's topics and <c>~/apply_planning_scene</c>. It belongs to the transport's
/// thread.
/// </summary>
internal sealed class SceneMonitor(NodeContext node, LiveState live)
{
    private const string Service = "~/apply_planning_scene";

    // Each message counts, and a client may send a whole cell's objects at once.
    private static readonly Qos Updates = new(1000);

    private RobotModel? model;

    public SceneSnapshot Current { get; private set; } = SceneSnapshot.Empty;

    /// <summary>
    /// Objects are placed by the robot's frames, so the topics and the service appear with the first robot.
    /// </summary>
    /// <param name="first">The scene to start with.</param>
    public void Use(RobotModel next, SceneSnapshot first)
    {
        var previous = model;
        Current = previous is null ? first : previous.Frame == next.Frame ? Current : Reframed(previous.Frame, next);
        model = next;
        if (previous is null)
        {
            foreach (var (joint, value) in Current.World.Scene.Outfit.JointValues)
            {
                live.Assume(joint, value);
            }

            Follow<PlanningSceneMsg>("planning_scene", RosTypes.PlanningScene, (editor, message) => editor.Apply(message));
            Follow<PlanningSceneWorld>(
                "planning_scene_world", RosTypes.PlanningSceneWorld, (editor, message) => editor.Apply(message));
            Follow<CollisionObject>(
                "collision_object", RosTypes.CollisionObject, (editor, message) => editor.Apply(message));
            Follow<AttachedCollisionObject>(
                "attached_collision_object", RosTypes.AttachedObject, (editor, message) => editor.Apply(message));
            node.Serve(Service, RosTypes.ApplyPlanningScene, (bytes, respond) =>
                respond.Send(new ApplyPlanningSceneResponse { Success = ApplyWhole(bytes) }));
        }
    }

    /// <summary>The robot and the scene as a request with this state sees them.</summary>
    /// <exception cref="RequestFailedException">The state is not valid.</exception>
    public RequestScene For(Kinematics kinematics, RobotStateMsg state)
    {
        // Clients such as pymoveit2 never set is_diff, and do not mean by that that the gripper is empty.
        state.IsDiff |= kinematics.KeepsAttachedBodies && state.AttachedCollisionObjects.Length == 0;
        return new RequestScene(kinematics.Model, live, Current, state);
    }

    private SceneSnapshot Reframed(string oldFrame, RobotModel next)
    {
        if (live.Locate(next, oldFrame, out _) is { } origin)
        {
            return Current.Moved(origin);
        }

        var gap = SceneGaps.Unreadable($"the obstacles were placed in '{oldFrame}', which nothing joins to the new robot");
        return Current.World.Scene.Objects.Any()
            ? Current with { Gaps = Current.Gaps.With(SceneGaps.Unknown, gap) }
            : Current;
    }

    /// <summary>A publisher cannot be told of a refusal, so the scene keeps it as a gap.</summary>
    private void Follow<T>(string topic, MessageType type, Action<SceneEditor, T> apply) where T : IMessage, new() =>
        node.Subscribe(topic, type, Updates, bytes =>
        {
            string? refusal;
            try
            {
                var editor = new SceneEditor(Current, model!, live);
                apply(editor, Limits.Read<T>(bytes, Limits.MaxSceneBytes, "message"));
                Commit(editor);
                refusal = editor.FirstRefusal;
            }
            catch (EaikException error)
            {
                refusal = $"the node could not take in a message on {topic}: {error.Message}";
                Current = Current with { Gaps = Current.Gaps.With(SceneGaps.Unknown, SceneGaps.Unreadable(refusal)) };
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
            var editor = new SceneEditor(Current, model!, live);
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
        Current = editor.Scene;
        live.Assume(editor.State, editor.StatedJoints);
    }
}
