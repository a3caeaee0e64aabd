namespace Eaik.Description;

/// <summary>A hinge, a slide or a ball joint of a body.</summary>
/// <param name="Tag">Its element.</param>
/// <param name="Joint">How it moves, in the body's frame. Its links and its origin are not yet set.</param>
/// <param name="Anchor">A point of its axis, in the body's frame.</param>
/// <param name="Reference">Its value where the body has the pose in the file.</param>
internal sealed record MjcfJoint(XmlTag Tag, RobotJoint Joint, Vec3 Anchor, double Reference)
{
    /// <summary>The joint's frame at the value zero, in the body's frame as the file has it.</summary>
    public Pose AtZero => (Joint with { Origin = new(Anchor, Quat.Identity) }).PoseAt(-Reference);

    /// <summary>Null for a free joint: its body stays where the file has it.</summary>
    /// <param name="element">The joint with its defaults.</param>
    /// <param name="name">Its name, or one that stands in for it.</param>
    /// <param name="frame">The frame elements around it, in the body's frame.</param>
    /// <param name="compiler">The model's settings.</param>
    public static MjcfJoint? Read(MjcfElement element, string name, in Pose frame, MjcfCompiler compiler)
    {
        var (tag, type) = (element.Tag, element.Keyword("type", "hinge", "slide", "ball", "free"));
        var joint = new RobotJoint(name, RobotJointType.Floating, "", "", Pose.Identity);
        if (type is "free" or "ball")
        {
            var problem = tag.At(
                $"joint '{name}' is a ball joint, which a chain cannot hold; choose a base and a tip on one side of it");
            return type == "free" ? null : new(tag, joint with { Problem = problem }, default, 0);
        }

        double InSi(double value) => type == "hinge" ? compiler.Radians(value) : value;
        joint = joint with { Type = type == "hinge" ? RobotJointType.Continuous : RobotJointType.Prismatic };
        joint = WithAxis(joint, element, frame.Orientation);
        var range = element.Numbers("range", 2) ?? [0, 0];
        if (element.Keyword("limited", "auto", "true", "false") is var limited
            && (limited == "true" || (limited == "auto" && range is not [0, 0])))
        {
            joint = WithLimits(joint, InSi(range[0]), InSi(range[1]), element.Holder("range") ?? tag);
        }

        var anchor = type == "hinge" ? frame * element.Vector("pos", default) : default;
        return new(tag, joint, anchor, InSi(element.Numbers("ref", 1)?[0] ?? 0));
    }

    private static RobotJoint WithAxis(RobotJoint joint, MjcfElement element, Quat frame)
    {
        var axis = element.Vector("axis", Vec3.UnitZ);
        return double.IsNormal(axis.Dot(axis))
            ? joint with { Axis = frame * axis.Normalized() }
            : joint with { Axis = default, Problem = element.Holder("axis")!.At($"the axis of joint '{joint.Name}' gives no direction") };
    }

    private static RobotJoint WithLimits(RobotJoint joint, double lower, double upper, XmlTag holder)
    {
        var crossed = lower > upper
            ? holder.At($"the range {Wording.Quote(holder["range"]!)} of joint '{joint.Name}' runs backwards")
            : null;
        (lower, upper) = (Math.Min(lower, upper), Math.Max(lower, upper));
        return joint with
        {
            Type = joint.Type == RobotJointType.Continuous ? RobotJointType.Revolute : joint.Type,
            Lower = lower,
            Upper = upper,
            SafeLower = lower,
            SafeUpper = upper,
            LimitsProblem = crossed,
        };
    }
}
