using Eaik.Description;
using Eaik.Ros.Parameters;

namespace Eaik.Ros.Model;

/// <summary>
/// The positions in MoveIt's <c>joint_limits.yaml</c>. As in MoveIt, they replace the URDF's, narrower or not.
/// </summary>
internal sealed class PlannerLimits(Settings settings)
{
    private readonly Dictionary<string, double> lower = settings.Members(NodeParameters.MinPosition);
    private readonly Dictionary<string, double> upper = settings.Members(NodeParameters.MaxPosition);

    /// <summary>A line for each entry that MoveIt passes over too.</summary>
    public IEnumerable<string> Warnings(Robot robot) =>
        from name in lower.Keys.Union(upper.Keys)
        let joint = robot.FindJoint(name)
        where joint?.Type is not (RobotJointType.Revolute or RobotJointType.Prismatic)
        select joint is null
            ? $"ignored the planner's limits for '{name}', which is no joint of the robot"
            : $"ignored the planner's limits for '{name}', which is {joint.Type.ToString().ToLowerInvariant()}";

    /// <exception cref="EaikException">A joint's limits cross.</exception>
    public Chain ApplyTo(Chain chain)
    {
        foreach (var (index, joint) in chain.Joints.Index())
        {
            var (least, most) =
                (lower.GetValueOrDefault(joint.Name, joint.Lower), upper.GetValueOrDefault(joint.Name, joint.Upper));
            if (joint.Kind != JointKind.Continuous && (least, most) != (joint.Lower, joint.Upper))
            {
                chain = least <= most
                    ? chain.With(index, joint with { Lower = least, Upper = most })
                    : throw new EaikException(FormattableString.Invariant(
                        $"the planner's limits leave '{joint.Name}' no value: its min_position is {least} and its max_position {most}"));
            }
        }

        return chain;
    }
}
