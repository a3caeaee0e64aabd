using System.Collections.Immutable;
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
internal sealed partial class SceneEditor(SceneSnapshot scene, Kinematics robot, LiveState live)
{
    private readonly RobotModel model = robot.Model;
    private readonly SceneSnapshot original = scene;

    public SceneSnapshot Scene { get; private set; } = scene;

    /// <summary>The current state, with the message's laid over it.</summary>
    public RobotState State { get; private set; } = live.Snapshot(robot.Model);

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
            Scene = Scene with { Name = "", Colors = [], Gaps = Scene.Gaps.Without((_, gap) => !gap.IsHeld) };
        }

        SetNameAndColors(message);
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
        SetLinkValues(message.LinkScale, "scale", SetScale);
        if (!message.IsDiff)
        {
            Replace(message.World);
            return;
        }

        Array.ForEach(message.World.CollisionObjects, Apply);
        if (message.World.Octomap.Octomap is not { Id: "", Data: [] })
        {
            SetOctomap(message.World.Octomap);
        }
    }

    /// <summary>Replaces all obstacles.</summary>
    /// <exception cref="EaikException">The message has too many objects.</exception>
    public void Apply(PlanningSceneWorld message)
    {
        CheckCount(message.CollisionObjects.Length);
        Scene = Scene with { Gaps = Scene.Gaps.WithoutObstacles() };
        Replace(message);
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

    /// <summary>They bear on no check, so what is past the limits is left out and not refused.</summary>
    private void SetNameAndColors(PlanningSceneMsg message)
    {
        var colors = message.ObjectColors
            .Where(color => color.Id.Length <= Limits.MaxNameLength)
            .Aggregate(Scene.Colors, (all, color) => all.Count < CollisionLimits.SceneShapes || all.ContainsKey(color.Id)
                ? all.SetItem(color.Id, color)
                : all);
        var name = message.Name.Length is > 0 and <= Limits.MaxNameLength ? message.Name : Scene.Name;
        Scene = Scene with { Name = name, Colors = colors };
    }

    private void DefineFrame(TransformStamped entry)
    {
        // MoveIt's own messages put the new frame in the header and the model frame as its child.
        var (frame, child) =
            (Limits.CheckName(TransformTree.Plain(entry.Header.FrameId)), TransformTree.Plain(entry.ChildFrameId));
        if (child == model.Frame && frame != model.Frame)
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
        var rules = CollisionMatrix.Read(matrix, model.Shapes);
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

    private void SetPadding(LinkValue entry)
    {
        CollisionLimits.CheckLength(entry.Value, "it");
        Scene = Scene with { LinkPaddings = Overriding(Scene.LinkPaddings, entry, robot.Paddings.PaddingOf) };
    }

    private void SetScale(LinkValue entry)
    {
        // The library refuses what is no scale.
        Eaik.Scene.Empty.WithLinkScale(entry.LinkName, entry.Value);
        Scene = Scene with { LinkScales = Overriding(Scene.LinkScales, entry, robot.Paddings.ScaleOf) };
    }

    /// <summary>
    /// A value that only repeats the parameters', as in a scene that was fetched, goes on following them.
    /// </summary>
    private static ImmutableDictionary<string, double> Overriding(
        ImmutableDictionary<string, double> values, LinkValue entry, Func<string, double> usual) =>
        entry.Value == usual(entry.LinkName)
            ? values.Remove(entry.LinkName)
            : values.SetItem(entry.LinkName, entry.Value);

    private void ChangeWorld(Func<Scene, Scene> change) =>
        Scene = Scene with { World = Scene.World with { Scene = change(Scene.World.Scene) } };

    /// <summary>In MoveIt's order a link, a body or its subframe, or a frame of TF, in the model frame.</summary>
    /// <param name="placed">
    /// The id of the body that is to be placed. A tracker names it after its frame, so for it TF comes first.
    /// </param>
    private Pose Locate(string name, string? placed = null)
    {
        var frame = TransformTree.Plain(name);
        var isRobots = model.HasLink(frame) || frame == model.Frame;
        bool IsKnown(string joint) => live.HasValue(joint) || StatedJoints.Contains(joint);
        Pose? OfBody() => isRobots ? null
            : Scene.Held.FindFrame(frame) is { Body.Link: { } link } held && model.HasLink(link)
                ? Locate(link) * held.Pose
            : Scene.World.FindFrame(frame)?.Pose;

        if (model.HasLink(frame) && model.JointsMoving(frame).All(joint => IsKnown(model.JointNames[joint])))
        {
            return State.PoseOf(frame);
        }

        if (frame != placed && OfBody() is { } body)
        {
            return body;
        }

        return live.Locate(model, frame, out var problem)
            ?? OfBody()
            ?? (Scene.Frames.TryGetValue(frame, out var defined)
                ? defined
                : throw new EaikException(LiveState.WhyUnknown(model, frame, problem)));
    }
}
