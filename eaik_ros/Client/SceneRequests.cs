using Eaik.Ros.Messages;

namespace Eaik.Ros.Client;

/// <summary>The messages with which a client changes the node's scene, and asks what collides in it.</summary>
internal static class SceneRequests
{
    public const string Service = "/eaik/apply_planning_scene";

    /// <summary>A primitive with its centre in the model frame.</summary>
    public static CollisionObject Solid(string id, Vec3 centre, byte type, params double[] dimensions) => new()
    {
        Id = id,
        Pose = new Pose(centre, Quat.Identity).ToMessage(),
        Primitives = [new() { Type = type, Dimensions = dimensions }],
        PrimitivePoses = [Pose.Identity.ToMessage()],
    };

    /// <summary>Applies these objects and leaves the rest of the scene as it is.</summary>
    public static PlanningSceneMsg Diff(params CollisionObject[] objects) =>
        new() { IsDiff = true, RobotState = { IsDiff = true }, World = { CollisionObjects = objects } };

    public static GetStateValidityRequest Validity(Chain chain, double[] joints) => new()
    {
        RobotState = { JointState = { Name = [.. chain.Joints.Select(joint => joint.Name)], Position = joints }, IsDiff = true },
    };
}
