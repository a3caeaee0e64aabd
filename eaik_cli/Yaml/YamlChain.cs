using Eaik.Description;

namespace Eaik.Cli;

/// <summary>Reads a chain from a small YAML file: a standard or modified DH table, or axes and offsets.</summary>
internal sealed class YamlChain(Units units)
{
    /// <summary>Few joints with limits turn further.</summary>
    private const double LargestTurns = 5;

    /// <summary>Metres. No arm is this small, but one in metres that is read as millimetres is.</summary>
    private const double ShortestArm = 0.005;

    private static readonly string[] Tables = ["dh", "modified_dh", "axes"];
    private static readonly string[] JointKeys = ["name", "type", "lower", "upper"];

    private string? angleDoubt, lengthDoubt;
    private double longest;

    public static bool Handles(string path) => Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML";

    public static Chain Parse(string text, string source)
    {
        var root = YamlValue.Parse(text, source);
        if (root["kinematics"] is { } calibration)
        {
            throw calibration.Error("this is a calibration, not a chain; give it to the robot's xacro file as kinematics_params:=FILE");
        }

        root.AllowOnly([.. Tables, "lengths", "angles", "tool"]);
        if (Array.FindAll(Tables, key => root[key] is not null) is not [var table])
        {
            throw root.Error("the file needs exactly one of dh, modified_dh and axes");
        }

        var rows = root.Required(table);
        if (rows.Items.Count is 0 or > Chain.MaxJoints)
        {
            throw rows.Error($"{table} has {rows.Items.Count} rows; a chain has from 1 to {Chain.MaxJoints} joints");
        }

        var reader = new YamlChain(new(UnitOf(root["lengths"], Unit.Metre), UnitOf(root["angles"], Unit.Radian)));

        // These name the line and the cure, so they replace the library's warnings about the same numbers.
        return reader.Read(table, rows.Items, root["tool"]).WithWarnings(reader.Doubts(rows));
    }

    private static Unit UnitOf(YamlValue? value, Unit usual) =>
        value is null ? usual
        : Unit.Named(value.Text.ToLowerInvariant()) is { } unit && unit.IsAngle == usual.IsAngle ? unit
        : throw value.Error($"the unit {Wording.Quote(value.Text)} is not {(usual.IsAngle ? "radians or degrees" : "m, mm, cm or in")}");

    private static Vec3 Axis(YamlValue row)
    {
        var axis = row.Required("axis").Vector(value => value.Number(Unit.Metre));
        return double.IsNormal(axis.Dot(axis)) ? axis : throw row.Required("axis").Error($"the axis is {(axis.Length < 1 ? "zero" : "too long to normalise")}");
    }

    private Chain Read(string table, List<YamlValue> rows, YamlValue? tool)
    {
        rows.ForEach(row => row.AllowOnly(table == "axes" ? ["axis", "offset", .. JointKeys] : ["a", "alpha", "d", "theta", .. JointKeys]));
        tool?.AllowOnly("xyz", "rpy");
        var (roll, pitch, yaw) = tool?["rpy"]?.Vector(Angle) ?? default;
        var tip = new Pose(tool?["xyz"]?.Vector(Length) ?? default, Quat.FromRollPitchYaw(roll, pitch, yaw));
        var joints = rows.Select(ReadJoint).ToArray();
        for (var i = 0; i < joints.Length; i++)
        {
            if (Array.FindIndex(joints, joint => joint.Name == joints[i].Name) < i)
            {
                throw rows[i].Error($"duplicate joint name {Wording.Quote(joints[i].Name)}");
            }
        }

        if (table == "axes")
        {
            return Chain.FromAxes([.. rows.Select(Axis)], [.. rows.Select(row => row.Required("offset").Vector(Length)), tip.Position], joints, tip.Orientation);
        }

        double[] Column(string key, Func<YamlValue, double> read) => [.. rows.Select(row => row[key] is { } value ? read(value) : 0)];
        var (alpha, a, d, theta) = (Column("alpha", Angle), Column("a", Length), Column("d", Length), Column("theta", Angle));
        return table == "dh" ? Chain.FromDh(alpha, a, d, theta, joints, tip) : Chain.FromModifiedDh(alpha, a, d, theta, joints, tip);
    }

    private Joint ReadJoint(YamlValue row, int index)
    {
        var hasLimits = (row["lower"] ?? row["upper"]) is not null;
        var kind = row["type"]?.Text.ToLowerInvariant() switch
        {
            "prismatic" => JointKind.Prismatic,
            null or "revolute" => hasLimits ? JointKind.Revolute : JointKind.Continuous,
            "continuous" => hasLimits ? throw row.Error("a continuous joint has no limits") : JointKind.Continuous,
            var other => throw row.Required("type").Error($"the type is revolute, continuous or prismatic, not {Wording.Quote(other)}"),
        };
        var joint = new Joint(row["name"]?.Text ?? $"joint{index + 1}", kind, double.NegativeInfinity, double.PositiveInfinity);
        if (kind == JointKind.Continuous)
        {
            return joint;
        }

        var unit = units.Of(joint);
        if (unit.LooksLikeDegrees((row.Required("upper").Number(unit) - row.Required("lower").Number(unit)) / LargestTurns))
        {
            angleDoubt ??= row.Error($"the limits of joint '{joint.Name}' look like degrees; if they are, add 'angles: degrees'").Message;
        }

        var (lower, upper) = (unit.ToSi(row.Required("lower").Number(unit)), unit.ToSi(row.Required("upper").Number(unit)));
        return lower <= upper ? joint with { Lower = lower, Upper = upper } : throw row.Error($"the lower limit of joint '{joint.Name}' is above its upper limit");
    }

    private List<string> Doubts(YamlValue rows)
    {
        if (longest is > 0 and < ShortestArm && units.Length != Unit.Metre)
        {
            lengthDoubt =
                rows.Error($"the lengths look like metres; if they are, delete 'lengths: {units.Length.Name}'").Message;
        }

        return [.. new[] { lengthDoubt, angleDoubt }.OfType<string>()];
    }

    private double Length(YamlValue value)
    {
        var length = units.Length.ToSi(value.Number(units.Length));
        longest = Math.Max(longest, Math.Abs(length));
        if (Math.Abs(length) > Plausibility.LongestLink)
        {
            lengthDoubt ??= value.Error($"{value.Text} {units.Length.Name} looks like millimetres; if it is, write 'lengths: mm'").Message;
        }

        return length;
    }

    private double Angle(YamlValue value)
    {
        var angle = value.Number(units.Angle);
        if (units.Angle.LooksLikeRadians(angle))
        {
            angleDoubt ??= value.Error($"{value.Text} degrees looks like radians; if it is, delete 'angles: degrees'").Message;
        }

        return units.Angle.LooksLikeDegrees(angle)
            ? throw value.Error($"{value.Text} is more than a turn in radians; if the file is in degrees, add 'angles: degrees'")
            : units.Angle.ToSi(angle);
    }
}
