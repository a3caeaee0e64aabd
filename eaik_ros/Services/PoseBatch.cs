using Eaik.Ros.Messages;
using Eaik.Ros.Model;

namespace Eaik.Ros.Services;

/// <summary>Lists the solutions of each pose of a <c>~/solve</c> request.</summary>
/// <param name="state">The seed, and the place of the joints off the chain.</param>
internal sealed class PoseBatch(ArmGoal goal, RobotState state, ChosenCheck chosen)
{
    private readonly double[] seed = goal.Arm.Seed(state);
    private readonly IkSolutions buffer = new();
    private readonly IkOptions options = chosen.AddTo(goal.Arm.Options, goal.Arm, state);

    /// <exception cref="RequestFailedException">The time ran out, or collisions could not be checked.</exception>
    public PoseResult[] Solve(PoseMsg[] poses, Deadline deadline)
    {
        try
        {
            return Array.ConvertAll(
                poses, pose => deadline.Remaining > TimeSpan.Zero ? Solve(pose) : throw new TimeoutException());
        }
        catch (TimeoutException)
        {
            throw new RequestFailedException(
                MoveItErrorCodes.Failure, $"the poses took longer than {deadline}; send fewer at a time");
        }
    }

    private static SolutionMsg ToMessage(IkSolution solution) => new()
    {
        Positions = solution.Q.ToArray(),
        Exact = solution.IsExact,
        Singular = solution.IsSingular,
        PositionError = solution.PositionError,
        OrientationError = solution.RotationError,
    };

    private PoseResult Solve(PoseMsg pose)
    {
        if (goal.Target(pose) is not { } target)
        {
            return new PoseResult { Status = PoseResult.BadInput };
        }

        var status = goal.Arm.Solver.Solve(target, seed, options, buffer);
        SolutionMsg[] free = [.. buffer.Where(IsFree).Select(ToMessage)];
        return new PoseResult
        {
            Status = status switch
            {
                IkStatus.Solved => free.Length > 0 ? PoseResult.Solved : PoseResult.Collision,
                IkStatus.OutsideLimits or IkStatus.Refused => PoseResult.OutsideLimits,
                IkStatus.Collision => PoseResult.Collision,
                _ => PoseResult.OutOfReach,
            },
            Complete = buffer.IsComplete,
            Solutions = free,
        };
    }

    private bool IsFree(IkSolution solution)
    {
        if (chosen.Check is null or OwnCheck)
        {
            return true;
        }

        goal.Arm.Place(solution.Q, state);
        return chosen.Check.Find(state, [goal.Arm]) is null;
    }
}
