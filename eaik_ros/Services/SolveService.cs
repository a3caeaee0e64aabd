using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Parameters;
using Eaik.Ros.Scenes;

namespace Eaik.Ros.Services;

/// <summary><c>~/solve</c>: every solution of many poses.</summary>
internal sealed class SolveService(NodeContext node, SceneMonitor scenes, CheckChooser checks)
    : KinematicsService(node, "~/solve", RosTypes.Solve)
{
    // About as many as are solved in the time that it takes to wake another thread.
    private const int QuickPoses = 8;

    protected override IMessage Failure(MoveItErrorCodes error) => new SolveResponse { ErrorCode = error.Val, Message = error.Message };

    protected override Job Prepare(Kinematics kinematics, ArraySegment<byte> bytes, long startedAt)
    {
        var request = Limits.Read<SolveRequest>(bytes, Limits.MaxRequestBytes);
        if (request.Poses.Length > Limits.MaxPoses)
        {
            throw new RequestFailedException(MoveItErrorCodes.Failure, $"the request has {request.Poses.Length} poses; the limit is {Limits.MaxPoses}");
        }

        var group = kinematics.Find(request.GroupName);
        var scene = scenes.For(kinematics, new RobotStateMsg { JointState = request.Seed, IsDiff = true });
        var goal = ArmGoal.For(scene, group.Arm ?? throw group.NoSolver(), request.IkLinkName, request.FrameId);
        var deadline = new Deadline(startedAt, TimeSpan.FromSeconds(NodeParameters.MaxTimeout));
        var choose = checks.Prepare(
            kinematics, scene, kinematics.Model.Srdf is null ? request.GroupName : group.Name, kinematics.SolveAvoidsCollisions,
            ranks: goal.Arm.Options.Rank == IkRank.Clearance);
        return new Job(Finish, MayWait: choose is not null || goal.Arm.MaySearch || request.Poses.Length > QuickPoses);

        Answer Finish()
        {
            var chosen = choose?.Invoke(deadline) ?? ChosenCheck.None;
            var warning = Remarks.Join(goal.Arm.Shortfall, chosen.Remark, scene.Warning);
            var reply = new SolveResponse
            {
                ErrorCode = MoveItErrorCodes.Success,
                Message = warning ?? "",
                JointNames = [.. goal.Arm.Chain.Joints.Select(joint => joint.Name)],
                Results = new PoseBatch(goal, scene.State, chosen).Solve(request.Poses, deadline),
            };
            return new Answer(reply, reply.ErrorCode, warning);
        }
    }
}
