using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Parameters;
using Eaik.Ros.Scenes;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Services;

/// <summary>Chooses between move_group's collision check and the node's own, for each request that asks for one.</summary>
internal sealed class CheckChooser(NodeContext node)
{
    private const string Service = MoveGroupCheck.Service;

    // A server that has only just started may not be discovered yet.
    private static readonly TimeSpan DiscoveryWait = TimeSpan.FromMilliseconds(500);

    private readonly ServiceClient validity = node.Connect(Service, RosTypes.GetStateValidity);
    private volatile bool hasSeenMoveGroup;

    /// <summary>
    /// Reads the scene on the transport's thread, and leaves whatever may wait to the function that it returns.
    /// </summary>
    /// <returns>Null if the request needs the scene neither for a check nor for ranking by clearance.</returns>
    public Func<Deadline, ChosenCheck>? Prepare(
        Kinematics kinematics, RequestScene scene, string group, bool avoidsCollisions, bool ranks) =>
        avoidsCollisions || ranks ? Choose(kinematics, scene, group, avoidsCollisions, ranks) : null;

    private static string? LeftOut(RequestScene scene) => scene.BodyLeftOut is { } body
        ? $"the attached body '{body}' was not checked, since the request's state is no diff and lacks it"
        : null;

    private static OwnCheck RankerOf(Kinematics kinematics, SceneSnapshot scene, RobotState state)
    {
        try
        {
            return new OwnCheck(kinematics, scene, state);
        }
        catch (RequestFailedException error)
        {
            throw new RequestFailedException(error.Code, $"rank is clearance, and the node {error.Message}");
        }
    }

    private static string Unserved(Kinematics kinematics, string problem) =>
        kinematics.CollisionJudge == CollisionJudge.Auto ? $"{problem}, and nothing serves {Service}" : problem;

    private static ChosenCheck Waive(Kinematics kinematics, string reason) => kinematics.MayWaiveCollisions
        ? new(null, $"collisions were not checked: {reason}")
        : throw ChosenCheck.Impossible($"{reason}; the parameter waive_collision_check would answer unchecked");

    private static bool NeedsMoveGroup(Kinematics kinematics) => !kinematics.MayWaiveCollisions
        && (kinematics.CollisionJudge == CollisionJudge.MoveGroup || kinematics.Model.Shapes.Problem is not null);

    private Func<Deadline, ChosenCheck> Choose(
        Kinematics kinematics, RequestScene scene, string group, bool avoidsCollisions, bool ranks)
    {
        var planning = scene.WithRequestsBodies();
        return deadline => WithRanker(avoidsCollisions ? Judge(deadline) : ChosenCheck.None);

        ChosenCheck Judge(Deadline deadline) =>
            IsServed(kinematics, deadline) ? new(WithCloud(new(validity, scene.Given, group, deadline)), LeftOut(scene))
            : kinematics.CollisionJudge == CollisionJudge.MoveGroup ? Waive(kinematics, $"nothing serves {Service}")
            : kinematics.Model.Shapes.Problem is { } problem ? Waive(kinematics, Unserved(kinematics, problem))
            : new(new OwnCheck(kinematics, planning(), scene.State), OwnRemark(kinematics, scene));

        // move_group knows nothing of the node's camera.
        ICollisionCheck WithCloud(MoveGroupCheck check) => kinematics.Cloud.Topic is null
            ? check
            : new BothChecks(new OwnCheck(kinematics, planning().WithOnlyTheCloud(), scene.State), check);

        // Nor does it tell distances, so the node's own scene ranks whoever checks.
        ChosenCheck WithRanker(ChosenCheck chosen) => ranks
            ? chosen with { Ranker = chosen.Check as OwnCheck ?? RankerOf(kinematics, planning(), scene.State) }
            : chosen;
    }

    private bool IsServed(Kinematics kinematics, Deadline deadline)
    {
        if (kinematics.CollisionJudge == CollisionJudge.Own)
        {
            return false;
        }

        var wait = TimeSpan.FromTicks(Math.Min(DiscoveryWait.Ticks, deadline.Remaining.Ticks));
        var isServed = validity.IsAvailable || (NeedsMoveGroup(kinematics) && validity.WaitForServer(wait));
        hasSeenMoveGroup |= isServed;
        return isServed;
    }

    private string? OwnRemark(Kinematics kinematics, RequestScene scene) => Remarks.Join(
        hasSeenMoveGroup && kinematics.CollisionJudge == CollisionJudge.Auto
            ? $"{Service} is served no longer, so the node checked against its own scene"
            : null,
        LeftOut(scene),
        kinematics.Model.Shapes.Doubt);
}
