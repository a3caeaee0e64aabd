using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Scenes;

namespace Eaik.Ros.Services;

/// <summary><c>~/get_planning_scene</c>: the node's scene, in a form that can be edited and applied whole.</summary>
internal sealed class GetSceneService(NodeContext node, SceneMonitor scenes)
    : KinematicsService(node, "~/get_planning_scene", RosTypes.GetPlanningScene)
{
    /// <summary>
    /// The reply has no error code. An empty scene that was no diff would, applied, clear the real one.
    /// </summary>
    protected override IMessage Failure(MoveItErrorCodes error) =>
        new PlanningSceneMsg { IsDiff = true, RobotState = { IsDiff = true } };

    protected override Job Prepare(Kinematics kinematics, ArraySegment<byte> bytes, long startedAt)
    {
        var wanted = (SceneParts)Limits.Read<GetPlanningSceneRequest>(bytes, Limits.MaxRequestBytes).Components;
        var view = scenes.View;
        return new Job(
            () => new Answer(view.ToMessage(wanted == 0 ? SceneParts.All : wanted), MoveItErrorCodes.Success, null),
            MayWait: true);
    }
}
