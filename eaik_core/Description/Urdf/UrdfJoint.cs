namespace Eaik.Description;

/// <summary>Reads one joint element, with URDF's defaults.</summary>
internal static class UrdfJoint
{
    public static RobotJoint Read(XmlTag tag)
    {
        var name = tag.Required("name");
        var joint = new RobotJoint(name, TypeOf(tag), LinkOf(tag, "parent"), LinkOf(tag, "child"), OriginOf(tag));
        if (!joint.HasValue)
        {
            return joint;
        }

        var mimic = tag.Child("mimic");
        joint = joint with
        {
            Axis = AxisOf(tag),
            Mimic = mimic is null ? null : new(mimic.Required("joint"), mimic.Number("multiplier", 1), mimic.Number("offset", 0)),
        };
        return joint.Type == RobotJointType.Continuous ? joint : WithLimits(joint, tag);
    }

    public static Pose OriginOf(XmlTag owner)
    {
        if (owner.Child("origin") is not { } origin)
        {
            return Pose.Identity;
        }

        var position = origin.Vector("xyz", default);
        if (origin.Numbers("quat_xyzw", 4) is [var x, var y, var z, var w])
        {
            var rotation = new Quat(x, y, z, w);
            return double.IsNormal(rotation.LengthSquared) && origin["rpy"] is null
                ? new(position, rotation.Normalized())
                : throw origin.Error("<origin> needs either rpy or a quat_xyzw that is not zero");
        }

        var angles = origin.Vector("rpy", default);
        return new(position, Quat.FromRollPitchYaw(angles.X, angles.Y, angles.Z));
    }

    private static RobotJointType TypeOf(XmlTag tag) => tag.Required("type") switch
    {
        "fixed" => RobotJointType.Fixed,
        "revolute" => RobotJointType.Revolute,
        "continuous" => RobotJointType.Continuous,
        "prismatic" => RobotJointType.Prismatic,
        "floating" => RobotJointType.Floating,
        "planar" => RobotJointType.Planar,
        var other => throw tag.Error(
            $"joint '{tag["name"]}' has the unknown type {Wording.Quote(other)}{NearName.Hint(other, ["fixed", "revolute", "continuous", "prismatic", "floating", "planar"])}"),
    };

    private static string LinkOf(XmlTag tag, string role) => (tag.Child(role) ?? throw tag.Error($"joint '{tag["name"]}' has no <{role}>")).Required("link");

    private static Vec3 AxisOf(XmlTag tag)
    {
        var element = tag.Child("axis");
        var axis = element?.Vector("xyz", Vec3.UnitX) ?? Vec3.UnitX;
        return double.IsNormal(axis.Dot(axis))
            ? axis.Normalized()
            : throw element!.Error($"joint '{tag["name"]}' has {(axis.Length < 1 ? "a zero axis" : "an axis too long to normalise")}");
    }

    private static RobotJoint WithLimits(RobotJoint joint, XmlTag tag)
    {
        var limit = tag.Child("limit") ?? throw tag.Error($"{tag["type"]} joint '{joint.Name}' has no <limit>");
        var (lower, upper) = (limit.Number("lower", 0), limit.Number("upper", 0));
        if (lower > upper)
        {
            // Published grippers have this, and it must not stop their arms.
            var cause = FormattableString.Invariant($"the lower limit {lower} of joint '{joint.Name}' is above its upper limit {upper}");
            joint = joint with { Problem = limit.Error(cause).Message };
            (lower, upper) = (upper, lower);
        }

        var safety = tag.Child("safety_controller");
        var safeLower = Math.Clamp(safety?.Number("soft_lower_limit", lower) ?? lower, lower, upper);
        var safeUpper = Math.Clamp(safety?.Number("soft_upper_limit", upper) ?? upper, safeLower, upper);
        return joint with { Lower = lower, Upper = upper, SafeLower = safeLower, SafeUpper = safeUpper };
    }
}
