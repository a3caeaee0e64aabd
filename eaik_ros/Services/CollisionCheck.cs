using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Services;

/// <summary>Asks MoveIt whether one request's candidates are free of collisions. It waits, so it must not run on the transport's thread.</summary>
internal sealed class CollisionCheck(ServiceClient validity, PositionIkRequest request, bool mayWaive, Deadline deadline)
{
    public const string Service = "check_state_validity";

    // A server that has only just started may not be discovered yet.
    private static readonly TimeSpan DiscoveryWait = TimeSpan.FromMilliseconds(500);

    private bool? isServed;

    public bool WasWaived => isServed == false;

    /// <exception cref="RequestFailedException">Nothing serves the check, or it does not answer in time.</exception>
    public bool IsFree(RobotState candidate)
    {
        isServed ??= validity.WaitForServer(mayWaive ? TimeSpan.Zero : TimeSpan.FromTicks(Math.Min(DiscoveryWait.Ticks, deadline.Remaining.Ticks)));
        if (WasWaived)
        {
            return mayWaive
                ? true
                : throw Failure($"avoid_collisions is set, but nothing serves {Service}; start move_group, or set the parameter waive_collision_check");
        }

        // As in MoveIt, a state that names no joints keeps the scene's attached bodies.
        var given = request.RobotState;
        var state = candidate.ToMessage();
        state.AttachedCollisionObjects = given.AttachedCollisionObjects;
        state.IsDiff = given.IsDiff || (given.JointState.Name.Length == 0 && given.MultiDofJointState.JointNames.Length == 0);
        try
        {
            var question = new GetStateValidityRequest { RobotState = state, GroupName = request.GroupName };
            return validity.Call<GetStateValidityResponse>(question, deadline.Remaining).Valid;
        }
        catch (TimeoutException)
        {
            throw Failure($"timed out after {deadline}, waiting for {Service}");
        }
        catch (Exception error) when (error is MalformedMessageException or TransportException)
        {
            throw Failure($"{Service} failed: {error.Message}");
        }
    }

    private static RequestFailedException Failure(string reason) => new(MoveItErrorCodes.NoIkSolution, reason);
}
