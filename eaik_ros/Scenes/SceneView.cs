using System.Collections.Immutable;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;

namespace Eaik.Ros.Scenes;

/// <summary>The scene and the robot in it, as clients read them. Any thread may write it as a message.</summary>
internal sealed record SceneView(SceneSnapshot Scene, RobotState State, Paddings Paddings)
{
    private RobotModel Model => State.Model;

    /// <summary>
    /// Applied whole, the message of all parts changes nothing. The first use waits for the robot's meshes.
    /// </summary>
    public PlanningSceneMsg ToMessage(SceneParts parts)
    {
        bool Has(SceneParts any) => (parts & any) != 0;

        var message = new PlanningSceneMsg
        {
            Name = Has(SceneParts.Names) ? Scene.Name : "",
            RobotModelName = Has(SceneParts.Names) ? Model.Robot.Name : "",
            RobotState = Has(SceneParts.State | SceneParts.AttachedBodies) ? State.ToMessage() : new(),
            FixedFrameTransforms = Has(SceneParts.Frames) ? Frames() : [],
            AllowedCollisionMatrix = Has(SceneParts.Matrix)
                ? CollisionMatrix.Write(Scene.World.Scene.Rules, Model.Shapes)
                : new(),
            LinkPadding = Has(SceneParts.Paddings) ? PerLink(Scene.LinkPaddings, Paddings.PaddingOf) : [],
            LinkScale = Has(SceneParts.Paddings) ? PerLink(Scene.LinkScales, Paddings.ScaleOf) : [],
            ObjectColors = Has(SceneParts.Colors) ? [.. Scene.Colors.Values] : [],
            World =
            {
                CollisionObjects = Has(SceneParts.ObjectIds | SceneParts.ObjectShapes)
                    ? Obstacles(withShapes: Has(SceneParts.ObjectShapes))
                    : [],
                Octomap = Has(SceneParts.Octomap) ? Octomap() : new(),
            },
        };
        message.RobotState.AttachedCollisionObjects =
            Has(SceneParts.AttachedBodies) ? [.. Scene.Held.All.Select(Attached)] : [];
        return message;
    }

    /// <summary>A diff that only moves the robot.</summary>
    public PlanningSceneMsg ToStateDiff()
    {
        var state = State.ToMessage();
        state.IsDiff = true;
        return new() { IsDiff = true, RobotModelName = Model.Robot.Name, RobotState = state };
    }

    private static AttachedCollisionObject Attached(SceneBody body) => new()
    {
        LinkName = body.Object.Link!,
        Object = BodyWriter.Write(body, body.Object.Link!),
        TouchLinks = [.. body.Object.TouchLinks],
    };

    /// <summary>As MoveIt writes them: the frame in the header, and the model frame as its child.</summary>
    private TransformStamped[] Frames() =>
    [
        .. from frame in Scene.Frames.SetItem(Model.Frame, Pose.Identity)
               .OrderBy(frame => frame.Key, StringComparer.Ordinal)
           select new TransformStamped
           {
               Header = { FrameId = frame.Key },
               ChildFrameId = Model.Frame,
               Transform = frame.Value.ToTransform(),
           },
    ];

    private LinkValue[] PerLink(ImmutableDictionary<string, double> own, Func<string, double> usual) =>
    [
        .. from link in Model.Shapes.Links.Union(own.Keys.Where(Model.HasLink))
           select new LinkValue { LinkName = link, Value = own.GetValueOrDefault(link, usual(link)) },
    ];

    /// <summary>What the node could not take in is listed by its id, so that the round trip does not forget it.</summary>
    private CollisionObject[] Obstacles(bool withShapes) =>
    [
        .. from body in Scene.World.All
           let id = body.Object.Id
           where !Scene.Gaps.Contains(id) && (id != Eaik.Scene.OctomapId || Scene.Octomap is null)
           select withShapes ? BodyWriter.Write(body, Model.Frame) : BodyWriter.WriteId(id, Model.Frame),
        .. Scene.Gaps.Keys.Select(id => BodyWriter.WriteId(id, Model.Frame)),
    ];

    private OctomapWithPose Octomap() =>
        Scene.Octomap is { } map
        && Scene.World.Find(Eaik.Scene.OctomapId) is { } body
        && !Scene.Gaps.Contains(Eaik.Scene.OctomapId)
            ? new() { Header = { FrameId = Model.Frame }, Origin = body.Object.Pose.ToMessage(), Octomap = map }
            : new();
}
