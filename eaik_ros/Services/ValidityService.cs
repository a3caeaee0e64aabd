using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Scenes;

namespace Eaik.Ros.Services;

/// <summary>
/// <c>~/check_state_validity</c>: MoveIt's question, answered by the node's own check. What cannot be checked is not
/// valid.
/// </summary>
internal sealed class ValidityService(NodeContext node, SceneMonitor scenes)
    : KinematicsService(node, "~/check_state_validity", RosTypes.GetStateValidity)
{
    protected override IMessage Failure(MoveItErrorCodes error) => new GetStateValidityResponse();

    protected override Job Prepare(Kinematics kinematics, ArraySegment<byte> bytes, long startedAt)
    {
        var request = Limits.Read<GetStateValidityRequest>(bytes, Limits.MaxRequestBytes);
        var scene = scenes.For(kinematics, request.RobotState);
        var constraints = ConstraintSet.Of(request.Constraints, scene, Node.ServesHumble);
        var group = kinematics.JointsOf(request.GroupName);
        var planning = scene.WithRequestsBodies();
        return new Job(() => Judge(kinematics, planning(), scene.State, group, constraints, scene.Warning), MayWait: true);
    }

    /// <param name="group">Only pairs with a body that these joints move count. Null counts all.</param>
    private Answer Judge(
        Kinematics kinematics,
        SceneSnapshot scene,
        RobotState state,
        int[]? group,
        ConstraintSet constraints,
        string? warning)
    {
        var model = kinematics.Model;
        string? LinkOf(string body) => model.HasLink(body) ? body : scene.Held.Scene.Find(body)?.Link;
        bool Counts(string body) =>
            group is null || (LinkOf(body) is { } link && model.JointsMoving(link).Any(group.Contains));
        uint TypeOf(string body) => model.HasLink(body) ? ContactInformation.RobotLink
            : LinkOf(body) is null ? ContactInformation.WorldObject
            : ContactInformation.RobotAttached;

        var header = new Header { Stamp = Node.Clock.Now, FrameId = model.Frame };
        var root = state.PoseOf(model.Robot.Root.Name);
        var pairs = new OwnCheck(kinematics, scene, state)
            .FindAll(state, kinematics.Arms)
            .FindAll(pair => Counts(pair.Bodies.First) || Counts(pair.Bodies.Second));
        var results = constraints.Results(state);
        var reply = new GetStateValidityResponse
        {
            Valid = pairs.Count == 0 && results.All(holds => holds),
            Contacts = [.. pairs.Take(Limits.MaxNames).Select(pair => new ContactInformation
            {
                Header = header,
                Position = (root * ((pair.FirstPoint + pair.SecondPoint) * 0.5)).ToMessage(),

                // MoveIt's points from the first body to the second.
                Normal = (root.Orientation * -pair.Normal).ToMessage(),
                Depth = Math.Max(0, pair.Padding - pair.Distance),
                ContactBody1 = pair.Bodies.First,
                BodyType1 = TypeOf(pair.Bodies.First),
                ContactBody2 = pair.Bodies.Second,
                BodyType2 = TypeOf(pair.Bodies.Second),
            })],
            ConstraintResult = [.. results.Select(holds => new ConstraintEvalResult { Result = holds })],
        };
        return new Answer(reply, MoveItErrorCodes.Success, warning);
    }
}
