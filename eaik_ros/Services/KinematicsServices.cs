using Eaik.Ros.Model;
using Eaik.Ros.Reporting;

namespace Eaik.Ros.Services;

/// <summary>The three kinematics services, and the solvers that they answer with. It belongs to the transport's thread.</summary>
internal sealed class KinematicsServices
{
    private readonly NodeContext node;
    private readonly ComputeIkService ik;
    private readonly ComputeFkService fk;
    private readonly SolveService solve;
    private Kinematics? current;
    private List<(Severity Severity, string Text)> described = [];

    public KinematicsServices(NodeContext node, LiveState live, Action<RobotState> solved)
    {
        this.node = node;
        ik = new ComputeIkService(node, live);
        fk = new ComputeFkService(node, live);
        solve = new SolveService(node, live);
        ik.Solved += solved;
    }

    public IReadOnlyList<ServiceStatistics> Statistics => [ik.Statistics, fk.Statistics, solve.Statistics];

    /// <summary>The services appear with the first robot, so a client that has waited for one gets an answer from it.</summary>
    public void Use(Kinematics kinematics)
    {
        var previous = current;
        new WarmUp(ik, fk, solve).Run(kinematics);
        current = kinematics;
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
            node.Attempt($"offer {solve.Name}", () => solve.Advertise(() => current));
        }

        if (previous?.Model != kinematics.Model)
        {
            node.Log.Write(Severity.Info, $"serving {node.Names.Service(ik.Name)} for '{kinematics.Model.Robot.Name}', from {kinematics.Model.Descriptions.Urdf.Source}");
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
