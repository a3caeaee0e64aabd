using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Parameters;

namespace Eaik.Ros.Services;

/// <summary><c>~/solve</c>: every solution of many poses.</summary>
internal sealed class SolveService(NodeContext node, LiveState live) : KinematicsService(node, "~/solve", RosTypes.Solve)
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
        var scene = new RequestScene(kinematics.Model, live, new RobotStateMsg { JointState = request.Seed });
        var goal = ArmGoal.For(scene, group.Arm ?? throw group.NoSolver(), request.IkLinkName, request.FrameId, kinematics.WorkFrame);
        var deadline = new Deadline(startedAt, TimeSpan.FromSeconds(NodeParameters.MaxTimeout));
        return new Job(() => Finish(goal, goal.Arm.Seed(scene.State), request.Poses, scene.Warning, deadline), goal.Arm.MaySearch || request.Poses.Length > QuickPoses);
    }

    private static Answer Finish(ArmGoal goal, double[] seed, PoseMsg[] poses, string? warning, Deadline deadline)
    {
        var buffer = new IkSolutions();
        var reply = new SolveResponse
        {
            ErrorCode = MoveItErrorCodes.Success,
            Message = warning ?? "",
            JointNames = [.. goal.Arm.Chain.Joints.Select(joint => joint.Name)],
            Results = Array.ConvertAll(poses, pose => deadline.Remaining > TimeSpan.Zero
                ? Solve(goal, pose, seed, buffer)
                : throw new RequestFailedException(MoveItErrorCodes.Failure, $"the poses took longer than {deadline}; send fewer at a time")),
        };
        return new Answer(reply, reply.ErrorCode, warning);
    }

    private static PoseResult Solve(ArmGoal goal, PoseMsg pose, double[] seed, IkSolutions buffer)
    {
        if (goal.Target(pose) is not { } target)
        {
            return new PoseResult { Status = PoseResult.BadInput };
        }

        return new PoseResult
        {
            Status = goal.Arm.Solver.Solve(target, seed, goal.Arm.Options, buffer) switch
            {
                IkStatus.Solved => PoseResult.Solved,
                IkStatus.OutsideLimits => PoseResult.OutsideLimits,
                _ => PoseResult.OutOfReach,
            },
            Complete = buffer.IsComplete,
            Solutions = [.. buffer.Select(solution => new SolutionMsg
            {
                Positions = solution.Q.ToArray(),
                Exact = solution.IsExact,
                Singular = solution.IsSingular,
                PositionError = solution.PositionError,
                OrientationError = solution.RotationError,
            })],
        };
    }
}
