using Eaik.Ros.Model;
using Eaik.Ros.Parameters;
using Eaik.Ros.Reporting;
using Eaik.Ros.Scenes;

namespace Eaik.Ros.Services;

/// <summary>
/// The services on the robot, and the solvers that they answer with. It belongs to the transport's thread.
/// </summary>
internal sealed class KinematicsServices
{
    private readonly NodeContext node;
    private readonly ComputeIkService ik;
    private readonly ComputeFkService fk;
    private readonly SolveService solve;
    private readonly ValidityService validity;
    private readonly GetSceneService scene;
    private volatile Kinematics? current;
    private Task preparing = Task.CompletedTask;
    private (RobotModel? Model, string[] Warnings) prepared = (null, []);
    private List<(Severity Severity, string Text)> described = [];

    public KinematicsServices(NodeContext node, SceneMonitor scenes, Action<RobotState> solved)
    {
        this.node = node;
        var checks = new CheckChooser(node);
        ik = new ComputeIkService(node, scenes, checks);
        fk = new ComputeFkService(node, scenes);
        solve = new SolveService(node, scenes, checks);
        validity = new ValidityService(node, scenes);
        scene = new GetSceneService(node, scenes);
        ik.Solved += solved;
    }

    public IReadOnlyList<ServiceStatistics> Statistics =>
        [ik.Statistics, fk.Statistics, solve.Statistics, validity.Statistics, scene.Statistics];

    /// <summary>The services appear with the first robot, so a client that has waited for one gets an answer from it.</summary>
    public void Use(Kinematics kinematics)
    {
        var previous = current;
        new WarmUp(ik, fk, solve).Run(kinematics);
        current = kinematics;
        preparing = preparing.ContinueWith(_ => PrepareCollisions(kinematics), TaskScheduler.Default);

        List<(Severity Severity, string Text)> lines =
        [
            .. kinematics.Warnings.Select(warning => (Severity.Warn, warning)),
            .. kinematics.Groups.Select(group => (Severity.Info, Describe(group))),
        ];
        if (kinematics.Misfit is { } misfit)
        {
            lines.Add((Severity.Error, $"{misfit}; requests fail until they do"));
        }

        foreach (var (severity, text) in lines.Except(previous?.Model == kinematics.Model ? described : []))
        {
            node.Log.Write(severity, text);
        }

        described = lines;
        if (previous is null)
        {
            ik.Advertise(() => current);
            fk.Advertise(() => current);
            validity.AdvertiseAsMoveGroup(() => current);
            scene.AdvertiseAsMoveGroup(() => current);
            node.Attempt($"offer {solve.Name}", () => solve.Advertise(() => current));
        }

        if (previous?.Model != kinematics.Model)
        {
            node.Log.Write(Severity.Info, $"serving {node.Names.Service(ik.Name)} for '{kinematics.Model.Robot.Name}', from {kinematics.Model.Descriptions.Urdf.Source}");
        }
    }

    /// <summary>Reads the meshes ahead of the first check and logs what is doubtful, away from the transport's thread.</summary>
    private void PrepareCollisions(Kinematics kinematics)
    {
        if (current != kinematics
            || kinematics.CollisionJudge == CollisionJudge.MoveGroup
            || kinematics.Model.Shapes.Loaded is not { } shapes)
        {
            return;
        }

        var isNew = prepared.Model != kinematics.Model;
        string[] warnings = [.. shapes.Warnings, .. kinematics.Arms.SelectMany(arm => shapes.LastingContacts(arm.Chain).Warnings)];
        foreach (var warning in warnings.Except(isNew ? [] : prepared.Warnings))
        {
            node.Log.Write(Severity.Warn, warning);
        }

        prepared = (kinematics.Model, warnings);
        if (isNew)
        {
            WarmUp.RehearseCheck(kinematics);
        }
    }

    private static string Describe(Group group)
    {
        if (group.Arm?.Chain is not { } chain)
        {
            return group.Problem ?? "";
        }

        var locks = chain.Joints.Where(joint => joint.LockedAt is not null).Select(joint => FormattableString.Invariant($", {joint.Name} locked at {joint.LockedAt}"));
        return $"{(group.Name.Length > 0 ? $"group '{group.Name}'" : "chain")}: {chain.BaseLink} to {chain.TipLink}, {chain.Joints.Length} joints{string.Concat(locks)}";
    }
}
