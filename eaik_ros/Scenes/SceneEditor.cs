using Eaik.Collision;
using Eaik.Ros.Frames;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Reporting;

namespace Eaik.Ros.Scenes;

/// <summary>
/// Applies one message to a scene, with the meaning and in the order that MoveIt gives its parts.
/// A part that cannot be applied leaves a gap in the scene, and the rest goes on.
/// </summary>
internal sealed partial class SceneEditor(SceneSnapshot scene, RobotModel model, LiveState live)
{
    public SceneSnapshot Scene { get; private set; } = scene;

    /// <summary>The current state, with the message's laid over it.</summary>
    public RobotState State { get; private set; } = live.Snapshot(model);

    /// <summary>The joints that the message gave values for.</summary>
    public string[] StatedJoints { get; private set; } = [];

    /// <summary>Why the first part that could not be applied could not, or null.</summary>
    public string? FirstRefusal { get; private set; }

    /// <exception cref="EaikException">The message has too many objects.</exception>
    public void Apply(PlanningSceneMsg message)
    {
        CheckCount(message.World.CollisionObjects.Length + message.RobotState.AttachedCollisionObjects.Length);
        if (!message.IsDiff)
        {
            Scene = Scene with { Gaps = Scene.Gaps.Without((_, gap) => !gap.IsHeld) };
        }

        Attempt(SceneGaps.Unknown, "a scene's frames and robot state", "send a whole scene, or remove all objects", () =>
        {
            Array.ForEach(message.FixedFrameTransforms, DefineFrame);
            SetState(message.RobotState);
        });
        Array.ForEach(message.RobotState.AttachedCollisionObjects, Apply);
        if (!message.IsDiff || message.AllowedCollisionMatrix is not { EntryNames: [], DefaultEntryNames: [] })
        {
            Attempt(
                SceneGaps.Matrix,
                "the allowed collision matrix",
                "send it again",
                () => SetMatrix(message.AllowedCollisionMatrix));
        }

        SetLinkValues(message.LinkPadding, "padding", SetPadding);
        SetLinkValues(message.LinkScale, "scale", RequireUnitScale);
        if (!message.IsDiff)
        {
            ClearObstacles();
        }

        Array.ForEach(message.World.CollisionObjects, Apply);
        if (message.World.Octomap.Octomap is not { Id: "", Data: [] })
        {
            SetOctomap(message.World.Octomap.Octomap);
        }
    }

    /// <summary>Replaces all obstacles.</summary>
    /// <exception cref="EaikException">The message has too many objects.</exception>
    public void Apply(PlanningSceneWorld message)
    {
        CheckCount(message.CollisionObjects.Length);
        ClearObstacles();
        Scene = Scene with { Gaps = Scene.Gaps.WithoutObstacles() };
        Array.ForEach(message.CollisionObjects, Apply);
        SetOctomap(message.Octomap.Octomap);
    }

    private static void CheckCount(int objects) =>
        CollisionLimits.Check(objects, CollisionLimits.SceneShapes, "objects in one message");

    /// <summary>Leaves a gap, and the scene otherwise as it was, if the change throws.</summary>
    private void Attempt(
        string key, string part, string remedy, Action change, bool isHeld = false, bool onlyMisplaced = false)
    {
        var before = Scene;
        try
        {
            change();
        }
        catch (Exception error) when (error is EaikException or RequestFailedException)
        {
            var refusal = NodeLog.OneLine($"the node could not take in {part}: {error.Message}");
            FirstRefusal ??= refusal;
            Scene = before with { Gaps = before.Gaps.With(key, new Gap($"{refusal}; {remedy}", isHeld, onlyMisplaced)) };
        }
    }

    private void DefineFrame(TransformStamped entry)
    {
        // MoveIt's own messages put the new frame in the header and the model frame as its child.
        var (frame, child) =
            (Limits.CheckName(TransformTree.Plain(entry.Header.FrameId)), TransformTree.Plain(entry.ChildFrameId));
        if (child == model.Frame)
        {
            var pose = BodyReader.PoseOf(
                new PoseMsg { Position = entry.Transform.Translation, Orientation = entry.Transform.Rotation });
            CollisionLimits.Check(Scene.Frames.Count, Limits.MaxTrackedNames, "frames");
            Scene = Scene with { Frames = Scene.Frames.SetItem(frame, pose) };
        }
    }

    private void SetState(RobotStateMsg message)
    {
        var joints = message.JointState;
        State = new RequestScene(model, live, Scene, message).State;
        var single = joints.Name.Length == joints.Position.Length ? joints.Name : [];
        StatedJoints = [.. single, .. message.MultiDofJointState.JointNames];
        Scene = message.ReplacesAttachedBodies ? Scene.HoldingNothing() : Scene;
    }

    private void SetMatrix(AllowedCollisionMatrix matrix)
    {
        var names = matrix.EntryNames;
        if (matrix.DefaultEntryNames.Length != matrix.DefaultEntryValues.Length || matrix.EntryValues.Length != names.Length
            || Array.Exists(matrix.EntryValues, row => row.Enabled.Length != names.Length))
        {
            throw new EaikException("its names and its values differ in number");
        }

        var rules = matrix.DefaultEntryNames.Zip(matrix.DefaultEntryValues)
            .Aggregate(PairRules.Empty, (result, entry) => result.WithDefault(entry.First, entry.Second));
        for (var row = 0; row < names.Length; row++)
        {
            for (var column = row + 1; column < names.Length; column++)
            {
                rules = rules.With(names[row], names[column], matrix.EntryValues[row].Enabled[column]);
            }
        }

        ChangeWorld(world => world.WithRules(rules));
        Scene = Scene with { Gaps = Scene.Gaps.Without(SceneGaps.Matrix) };
    }

    private void SetLinkValues(LinkValue[] values, string part, Action<LinkValue> set)
    {
        foreach (var entry in values.Where(entry => model.HasLink(entry.LinkName)))
        {
            var key = SceneGaps.PartOf(entry.LinkName, part);
            Attempt(key, $"the {part} of '{entry.LinkName}'", "send another", () =>
            {
                set(entry);
                Scene = Scene with { Gaps = Scene.Gaps.Without(key) };
            });
        }
    }

    private void SetPadding(LinkValue padding) => ChangeWorld(world => world.WithLinkPadding(padding.LinkName, padding.Value));

    private void ChangeWorld(Func<Scene, Scene> change) =>
        Scene = Scene with { World = Scene.World with { Scene = change(Scene.World.Scene) } };

    private static void RequireUnitScale(LinkValue scale)
    {
        if (scale.Value != 1)
        {
            throw new EaikException("links are checked at a scale of 1 only");
        }
    }

    /// <summary>The scene takes an octomap in, but only to fail the checks that would have to see it.</summary>
    private void SetOctomap(Octomap map) => Scene = Scene with
    {
        Gaps = map.Data.Length == 0
            ? Scene.Gaps.Without(SceneGaps.Octomap)
            : Scene.Gaps.With(SceneGaps.Octomap, new Gap("the scene has an octomap, which only move_group can check")),
    };

    /// <summary>A link, a body, a body's subframe or a frame of TF, in the model frame.</summary>
    private Pose Locate(string name)
    {
        var frame = TransformTree.Plain(name);
        bool IsKnown(string joint) => live.HasValue(joint) || StatedJoints.Contains(joint);

        if (model.HasLink(frame) && model.JointsMoving(frame).All(joint => IsKnown(model.JointNames[joint])))
        {
            return State.PoseOf(frame);
        }

        if (Scene.Held.FindFrame(frame) is { Body.Link: { } link } held && !model.HasLink(frame))
        {
            return Locate(link) * held.Pose;
        }

        return live.Locate(model, frame, out var problem)
            ?? Scene.World.FindFrame(frame)?.Pose
            ?? (Scene.Frames.TryGetValue(frame, out var defined)
                ? defined
                : throw new EaikException(LiveState.WhyUnknown(model, frame, problem)));
    }
}
