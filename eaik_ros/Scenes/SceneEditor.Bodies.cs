using Eaik.Collision;
using Eaik.Description;
using Eaik.Ros.Frames;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Scenes;

// The operations on obstacles and attached bodies.
internal sealed partial class SceneEditor
{
    public void Apply(CollisionObject message) => Attempt(
        message.Id,
        $"the object {Wording.Quote(message.Id)}",
        "send it again, or remove it",
        () => Change(message),
        onlyMisplaced: message.Operation == CollisionObject.Move);

    public void Apply(AttachedCollisionObject message) => Attempt(
        message.Object.Id,
        $"the attached body {Wording.Quote(message.Object.Id)}",
        "attach it again, or detach and remove it",
        () => Change(message),
        isHeld: true,
        onlyMisplaced: !message.Object.HasShapes());

    private static EaikException UnknownOperation(CollisionObject message) =>
        new($"the operation {message.Operation} is not possible");

    private static string CheckId(string id) => id is OctomapId or Sighting.Id
        ? throw new EaikException("that id is reserved")
        : Limits.CheckName(id);

    private void Change(CollisionObject message)
    {
        var id = message.Operation == CollisionObject.Remove ? message.Id : CheckId(message.Id);
        switch (message.Operation)
        {
            case CollisionObject.Add:
                Put(Read(message));
                Mend(id, gap => !gap.IsHeld);
                break;
            case CollisionObject.Append:
                var more = Read(message);
                Put(Scene.World.Find(id) is { } body ? body.With(more) : more);
                break;
            case CollisionObject.Move:
                Put(Moved(message));
                Mend(id, gap => gap is { IsHeld: false, OnlyMisplaced: true });
                break;
            case CollisionObject.Remove:
                Remove(id);
                break;
            default:
                throw UnknownOperation(message);
        }
    }

    private void Change(AttachedCollisionObject message)
    {
        switch (message.Object.Operation)
        {
            case CollisionObject.Add or CollisionObject.Append:
                Attach(message);
                break;
            case CollisionObject.Remove:
                Detach(message.Object.Id, message.LinkName);
                break;
            default:
                throw UnknownOperation(message.Object);
        }
    }

    private SceneBody Read(CollisionObject message) =>
        message.HasShapes()
            ? BodyReader.ReadForScene(message, Locate(message.Header.FrameId, message.Id))
            : throw new EaikException("it has no shapes");

    private void Put(SceneBody obstacle) => Scene = Scene with { World = Scene.World.With(obstacle) };

    private void Mend(string id, Func<Gap, bool> isMended) => Scene = Scene with { Gaps = Scene.Gaps.Without(id, isMended) };

    private SceneBody Moved(CollisionObject message)
    {
        var body = Scene.World.Find(message.Id) ?? throw new EaikException("it is to be moved, but was never added");
        PoseMsg[] poses = [.. message.PrimitivePoses, .. message.MeshPoses, .. message.PlanePoses];
        var shapes = poses.Length == 0 ? body.Object.Shapes
            : poses.Length == body.Object.Shapes.Length
                ? body.Object.Shapes.Zip(poses, (shape, pose) => shape with { Pose = BodyReader.PoseOf(pose) })
            : throw new EaikException($"it has {body.Object.Shapes.Length} shapes, and the move has {poses.Length} poses");
        var place = Locate(message.Header.FrameId, message.Id) * BodyReader.PoseOf(message.Pose);
        return body with { Object = new SceneObject(message.Id, place, shapes) };
    }

    /// <param name="id">Empty for all obstacles but, as in MoveIt, the octomap.</param>
    private void Remove(string id)
    {
        var gone = id.Length == 0 ? Scene.World.Scene.Objects.Select(body => body.Id).Except([OctomapId]) : [id];
        foreach (var name in gone.Where(name => Scene.World.Find(name) is not null))
        {
            Scene = Scene with { World = Scene.World.Without(name), Colors = Scene.Colors.Remove(name) };

            // A later obstacle of the same name must not inherit what this one was allowed to touch.
            ChangeWorld(world => world.WithRules(world.Rules.Without(name)));
        }

        Scene = Scene with
        {
            Gaps = id.Length == 0 ? Scene.Gaps.WithoutObstacles() : Scene.Gaps.Without(id, gap => !gap.IsHeld),
        };
    }

    private void Attach(AttachedCollisionObject message)
    {
        var (link, id) = (model.Robot.Link(message.LinkName).Name, CheckId(message.Object.Id));
        var body = InLink(message.Object, link);
        IEnumerable<string> touching = message.TouchLinks;
        if (message.Object.Operation == CollisionObject.Append && Scene.Held.Find(id) is { } held)
        {
            body = held.Object.Link == link
                ? held.With(body)
                : throw new EaikException($"it is attached to '{held.Object.Link}', not to '{link}'");
            touching = held.Object.TouchLinks.Union(touching);
        }

        CollisionLimits.Check(touching.Count(), Limits.MaxNames, "touch links");
        var attached =
            body with { Object = body.Object.AttachedTo(link, body.Object.Pose, touching.Select(Limits.CheckName)) };
        Scene = Scene with { World = Scene.World.Without(id), Held = Scene.Held.With(attached) };
        var isReplaced = message.Object.Operation == CollisionObject.Add;
        Mend(id, gap => isReplaced && (message.Object.HasShapes() || gap.OnlyMisplaced));
    }

    /// <summary>
    /// The body in the link's frame. A message with no shapes takes the obstacle of its id, from where it stands.
    /// </summary>
    private SceneBody InLink(CollisionObject message, string link)
    {
        if (message.HasShapes())
        {
            var frame = TransformTree.Plain(message.Header.FrameId) is { Length: > 0 } given ? given : link;
            return BodyReader.ReadForScene(message, model.HasLink(frame) && model.RigidOffset(link, frame) is { } rigid
                ? rigid
                : State.PoseOf(link).Inverse() * Locate(frame, message.Id));
        }

        if (Scene.World.Find(message.Id) is { } obstacle)
        {
            return obstacle with { Object = obstacle.Object.At(State.PoseOf(link).Inverse() * obstacle.Object.Pose) };
        }

        // Clients repeat a message to be sure that it arrives.
        return message.Operation == CollisionObject.Add
            && Scene.Held.Find(message.Id) is { } held
            && held.Object.Link == link
            ? held
            : throw new EaikException("it has no shapes, and the scene has no such obstacle");
    }

    /// <summary>Leaves the bodies in the world, where they are now. An empty id or link means any.</summary>
    private void Detach(string id, string link)
    {
        var named = Scene.Held.All.Where(body => id.Length == 0 || body.Object.Id == id).ToList();
        var released = named.FindAll(body => link.Length == 0 || body.Object.Link == link);
        if (id.Length > 0 && released.Count < named.Count)
        {
            throw new EaikException($"it is attached to '{named[0].Object.Link}', not to {Wording.Quote(link)}");
        }

        foreach (var body in released)
        {
            var (name, holder) = (body.Object.Id, body.Object.Link!);
            Scene = Scene with { Held = Scene.Held.Without(name) };
            Mend(name, gap => gap is { IsHeld: true, OnlyMisplaced: true });
            if (Scene.World.Find(name) is null && model.HasLink(holder))
            {
                Put(body with { Object = body.Object.Detached(State.PoseOf(holder) * body.Object.Pose) });
            }
        }

        Scene = Scene with { Gaps = Scene.Gaps.Releasing(name => name == id || (id.Length == 0 && Scene.Held.Find(name) is null)) };
    }
}
