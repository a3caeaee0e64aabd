using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Parameters;
using Eaik.Ros.Scenes;

namespace Eaik.Ros.Services;

/// <summary>MoveIt's <c>compute_ik</c>. Its checks run in MoveIt's order: group, state, frame, solve.</summary>
internal sealed class ComputeIkService(NodeContext node, SceneMonitor scenes, CheckChooser checks)
    : KinematicsService(node, "compute_ik", RosTypes.GetPositionIk)
{
    protected override IMessage Failure(MoveItErrorCodes error) => new GetPositionIkResponse { ErrorCode = error };

    protected override Job Prepare(Kinematics kinematics, ArraySegment<byte> bytes, long startedAt)
    {
        var request = Limits.Read<GetPositionIkRequest>(bytes, Limits.MaxRequestBytes).IkRequest;
        var group = kinematics.Find(request.GroupName);
        var scene = scenes.For(kinematics, request.RobotState);
        var constraints = ConstraintSet.Of(request.Constraints, scene, Node.ServesHumble);

        (ServedArm, Pose) Goal(ServedArm? arm, string link, PoseStamped pose)
        {
            // An unknown frame outranks a group with no solver.
            var goal = arm is not null ? ArmGoal.For(scene, arm, link, pose.Header.FrameId)
                : throw (scene.Locate(pose.Header.FrameId) is null ? scene.UnknownFrame(pose.Header.FrameId) : group.NoSolver());
            return (constraints.Narrow(goal.Arm), goal.Target(pose.Pose)
                ?? throw new RequestFailedException(MoveItErrorCodes.NoIkSolution, "the pose has a number that is not finite, or a zero quaternion"));
        }

        (ServedArm Arm, Pose)[] goals = request.PoseStampedVector switch
        {
            [] => [Goal(group.Arm, request.IkLinkName, request.PoseStamped)],
            [var pose] => [Goal(group.Arm, request.IkLinkNames.FirstOrDefault(""), pose)],
            var poses => [.. ArmsFor(kinematics, group, scene, request).Select((arm, i) => Goal(arm, request.IkLinkNames[i], poses[i]))],
        };
        var deadline = new Deadline(startedAt, Timeout(request.Timeout, kinematics.DefaultTimeout));
        var choose = checks.Prepare(
            kinematics, scene, kinematics.Model.Srdf is null ? request.GroupName : group.Name, request.AvoidCollisions,
            ranks: Array.Exists(goals, goal => goal.Arm.Options.Rank == IkRank.Clearance));
        return new Job(Search, MayWait: choose is not null || goals.Length > 1 || goals[0].Arm.MaySearch);

        Answer Search()
        {
            var waits = choose is not null && scene.NeedsPreparing;
            var chosen = choose?.Invoke(deadline) ?? ChosenCheck.None;

            // The time that the robot's meshes or a new cloud take to read is no part of the request's.
            var time = waits && chosen.Check is (null or OwnCheck) ? deadline.Restarted() : deadline;
            var search = new IkSearch(scene.State, goals, constraints, chosen, time);
            return Finish(search, Remarks.Join(chosen.Remark, scene.Warning));
        }
    }

    private static TimeSpan Timeout(Time requested, TimeSpan usual) =>
        requested.Sec + (requested.Nanosec * 1e-9) is > 0 and var seconds ? TimeSpan.FromSeconds(Math.Min(seconds, NodeParameters.MaxTimeout)) : usual;

    /// <summary>
    /// For several poses, the largest subgroup that reaches each link. No arm may move another, since they are solved
    /// one by one.
    /// </summary>
    private static List<ServedArm> ArmsFor(Kinematics kinematics, Group group, RequestScene scene, PositionIkRequest request)
    {
        if (request.IkLinkNames.Length != request.PoseStampedVector.Length)
        {
            throw new RequestFailedException(
                MoveItErrorCodes.InvalidLinkName, $"the request has {request.PoseStampedVector.Length} poses and {request.IkLinkNames.Length} link names");
        }

        var subgroups = kinematics.SubgroupsOf(group).OrderByDescending(arm => arm.Joints.Length).ToList();
        var reaching = request.IkLinkNames.Take(subgroups.Count + 1)
            .Select(link => subgroups.FindAll(arm => ArmGoal.CanReach(scene, arm, link))).ToList();
        var movers = reaching.ConvertAll(
            arms => arms.Take(1).SelectMany(arm => scene.Model.JointsMoving(arm.Chain.TipLink)).ToHashSet());

        bool MovesOnly(int goal, ServedArm arm) =>
            !movers.Where((joints, other) => other != goal && joints.Overlaps(arm.Joints)).Any();

        return [.. reaching.Select((arms, i) => arms.Find(arm => MovesOnly(i, arm)) ?? throw new RequestFailedException(
            MoveItErrorCodes.NoIkSolution,
            $"several poses need a separate subgroup each, and '{group.Name}' has none that moves only '{request.IkLinkNames[i]}'"))];
    }

    private Answer Finish(IkSearch search, string? warning)
    {
        var failure = search.Run();
        var remark = Remarks.Join(failure ?? search.Remark, warning);
        if (failure is not null)
        {
            return Refuse(MoveItErrorCodes.NoIkSolution, remark!);
        }

        var reply = new GetPositionIkResponse { Solution = search.State.ToMessage(), ErrorCode = Outcome(MoveItErrorCodes.Success, remark) };
        return new Answer(reply, MoveItErrorCodes.Success, remark) { Solution = search.State };
    }
}
