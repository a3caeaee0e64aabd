using Eaik.Description;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Scenes;

namespace Eaik.Ros.Services;

/// <summary>MoveIt's <c>compute_fk</c>. Like MoveIt's, it returns what it can beside an error code.</summary>
internal sealed class ComputeFkService(NodeContext node, SceneMonitor scenes)
    : KinematicsService(node, "compute_fk", RosTypes.GetPositionFk)
{
    protected override IMessage Failure(MoveItErrorCodes error) => new GetPositionFkResponse { ErrorCode = error };

    protected override Job Prepare(Kinematics kinematics, ArraySegment<byte> bytes, long startedAt)
    {
        var request = Limits.Read<GetPositionFkRequest>(bytes, Limits.MaxRequestBytes);
        if (request.FkLinkNames.Length is 0 or > Limits.MaxNames)
        {
            throw request.FkLinkNames.Length == 0
                ? new RequestFailedException(MoveItErrorCodes.InvalidLinkName, "fk_link_names is empty")
                : new RequestFailedException(MoveItErrorCodes.Failure, $"the request names {request.FkLinkNames.Length} links; the limit is {Limits.MaxNames}");
        }

        var scene = scenes.For(kinematics, request.RobotState);
        var frame = request.Header.FrameId;
        var origin = scene.LocateInState(frame);
        var header = new Header { Stamp = Node.Clock.Now, FrameId = origin is null || frame.Length == 0 ? scene.Model.Frame : frame };
        var toFrame = origin?.Inverse() ?? Pose.Identity;

        var bodies = request.FkLinkNames.Select(name => (Name: name, Body: scene.FindBody(name))).ToList();
        var known = bodies.FindAll(entry => entry.Body is not null);
        var poses = known.ConvertAll(entry => toFrame * entry.Body!.Value.In(scene.State));
        if (!poses.TrueForAll(pose => pose.Position.IsFinite && double.IsFinite(pose.Orientation.W)))
        {
            throw new RequestFailedException(MoveItErrorCodes.InvalidRobotState, "the state's values are so large that a pose overflows");
        }

        var (code, remark) = origin is null ? (MoveItErrorCodes.FrameTransformFailure, scene.UnknownFrame(frame).Message)
            : bodies.Find(entry => entry.Body is null).Name is { } unknown
                ? (MoveItErrorCodes.InvalidLinkName, $"there is no link '{unknown}'{NearName.Hint(unknown, scene.Model.Links)}")
            : (MoveItErrorCodes.Success, scene.Warning);
        var reply = new GetPositionFkResponse
        {
            PoseStamped = [.. poses.Select(pose => new PoseStamped { Header = header, Pose = pose.ToMessage() })],
            FkLinkNames = [.. known.Select(entry => entry.Name)],
            ErrorCode = Outcome(code, remark),
        };
        return new Job(() => new Answer(reply, code, remark));
    }
}
