namespace Eaik.Description;

/// <summary>
/// Reads one joint element, with URDF's defaults. A fault in how it moves stops only the chains that hold it.
/// </summary>
internal static class UrdfJoint
{
    public static RobotJoint Read(XmlTag tag)
    {
        var name = tag.Required("name");
        var joint = new RobotJoint(name, TypeOf(tag), LinkOf(tag, "parent"), LinkOf(tag, "child"), OriginOf(tag));
        if (tag.Descendants().FirstOrDefault(inner => inner.IsXacro) is { } xacro)
        {
            joint = joint with { Problem = xacro.At($"joint '{name}' holds <{xacro.Name}>: {XmlFile.UnexpandedXacro}") };
        }

        if (!joint.HasValue)
        {
            return joint;
        }

        try
        {
            // Each part is kept as soon as it is read, so that a joint with a fault still moves as far as is known.
            joint = joint with { Axis = default };
            joint = joint with { Axis = AxisOf(tag) };
            joint = joint with { Mimic = MimicOf(tag) };
            return joint.Type == RobotJointType.Continuous ? joint : WithLimits(joint, tag);
        }
        catch (EaikException error)
        {
            return joint with { Problem = joint.Problem ?? error.Message };
        }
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
            if (Plausibility.IsFarFromUnit(rotation))
            {
                origin.Warn(Plausibility.NotUnit("quat_xyzw", rotation));
            }

            return double.IsNormal(rotation.LengthSquared) && origin["rpy"] is null
                ? new(position, rotation.Normalized())
                : throw origin.Error("<origin> needs either rpy or a quat_xyzw that is not zero");
        }

        var angles = origin.Vector("rpy", default);
        if (owner.Name == "joint" && Array.Exists([angles.X, angles.Y, angles.Z], Plausibility.LooksLikeDegrees))
        {
            origin.Warn(
                $"rpy {Wording.Quote(origin["rpy"]!)} of joint '{owner["name"]}' looks like degrees, but URDF has radians");
        }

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

    private static Mimic? MimicOf(XmlTag tag) =>
        tag.Child("mimic") is { } mimic
            ? new(mimic.Required("joint"), mimic.Number("multiplier", 1), mimic.Number("offset", 0))
            : null;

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
            // Published grippers have this, and Bullet writes "no limit" this way.
            var cause = FormattableString.Invariant($"the lower limit {lower} of joint '{joint.Name}' is above its upper limit {upper}");
            joint = joint with { LimitsProblem = limit.At(cause) };
            (lower, upper) = (upper, lower);
        }

        var safety = tag.Child("safety_controller");
        var safeLower = Math.Clamp(safety?.Number("soft_lower_limit", lower) ?? lower, lower, upper);
        var safeUpper = Math.Clamp(safety?.Number("soft_upper_limit", upper) ?? upper, safeLower, upper);
        return joint with { Lower = lower, Upper = upper, SafeLower = safeLower, SafeUpper = safeUpper };
    }
}
