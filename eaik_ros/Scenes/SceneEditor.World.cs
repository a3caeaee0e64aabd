using Eaik.Collision;
using Eaik.Description;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Scenes;

// The operations on all obstacles at once, and on the octomap.
internal sealed partial class SceneEditor
{
    private const string OctomapId = Eaik.Scene.OctomapId;

    /// <summary>Keeps the allowed pairs, which a whole scene has just set.</summary>
    private void Replace(PlanningSceneWorld world)
    {
        var emptied = Scene.World.Scene.Objects.Aggregate(Scene.World, (rest, body) => rest.Without(body.Id));
        Scene = Scene with { World = emptied };
        ClearOctomap();
        foreach (var message in world.CollisionObjects)
        {
            if (!TryKeep(message))
            {
                Apply(message);
            }
        }

        if (world.Octomap.Octomap.Data.Length > 0)
        {
            SetOctomap(world.Octomap);
        }
    }

    /// <summary>
    /// In a whole scene, an object with no shapes stands for what the node had under its id: a cloud, which the message
    /// has no field for, or something that could not be taken in.
    /// </summary>
    private bool TryKeep(CollisionObject message)
    {
        var (body, gap) = (original.World.Find(message.Id), original.Gaps.Find(message.Id));
        if (message.Operation != CollisionObject.Add || message.HasShapes() || (body is null && gap is null))
        {
            return false;
        }

        Attempt(message.Id, $"the object {Wording.Quote(message.Id)}", "send it again, or remove it", () =>
        {
            if (body is not null)
            {
                var place = BodyReader.IsUnset(message.Pose)
                    ? body.Object.Pose
                    : Locate(message.Header.FrameId, message.Id) * BodyReader.PoseOf(message.Pose);
                Put(body with { Object = body.Object.At(place) });
            }
        });
        Scene = gap is null ? Scene : Scene with { Gaps = Scene.Gaps.With(message.Id, gap) };
        return true;
    }

    private void SetOctomap(OctomapWithPose message) =>
        Attempt(OctomapId, "the octomap", "send another, or an empty one", () =>
        {
            ClearOctomap();
            if (message.Octomap is { Data.Length: > 0 } map)
            {
                // As in MoveIt, the outer header places it. But a map from octomap_server has only its own.
                var frame = message.Header.FrameId.Length > 0 ? message.Header.FrameId : map.Header.FrameId;
                var origin = Locate(frame) * BodyReader.PoseOf(message.Origin);
                var voxels = OctomapTree.Decode(map.Data, map.Binary, map.Resolution, map.Id);
                var shape = CollisionShape.Cloud(new CloudData([], voxels, map.Resolution), radius: 0);
                Put(new(new SceneObject(OctomapId, shape, origin), SceneBody.NoSubframes));
                Scene = Scene with { Octomap = map };
            }
        });

    private void ClearOctomap() =>
        Scene = Scene with { World = Scene.World.Without(OctomapId), Octomap = null, Gaps = Scene.Gaps.Without(OctomapId) };
}
