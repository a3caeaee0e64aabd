namespace Eaik.Description;

internal enum RobotJointType
{
    Fixed,
    Revolute,
    Continuous,
    Prismatic,
    Floating,
    Planar,
}

/// <summary>A joint's value is Multiplier * leader + Offset. In a <see cref="Robot"/> the leader never mimics another.</summary>
internal sealed record Mimic(string Leader, double Multiplier, double Offset);

/// <summary>A joint of the whole tree, as the description gives it.</summary>
/// <param name="Name">Unique among the joints.</param>
/// <param name="Type">How it moves.</param>
/// <param name="Parent">The parent link.</param>
/// <param name="Child">The child link.</param>
/// <param name="Origin">The child's frame in the parent's, with the joint at zero.</param>
internal sealed record RobotJoint(string Name, RobotJointType Type, string Parent, string Child, Pose Origin)
{
    /// <summary>A unit vector in the child's frame; zero where the description has none that is valid.</summary>
    public Vec3 Axis { get; init; } = Vec3.UnitX;

    public double Lower { get; init; } = double.NegativeInfinity;

    public double Upper { get; init; } = double.PositiveInfinity;

    /// <summary>The lower limit, narrowed by the safety controller as MoveIt does.</summary>
    public double SafeLower { get; init; } = double.NegativeInfinity;

    /// <summary>The upper limit, narrowed by the safety controller as MoveIt does.</summary>
    public double SafeUpper { get; init; } = double.PositiveInfinity;

    public Mimic? Mimic { get; init; }

    /// <summary>Why no chain can hold this joint, with the file and the line.</summary>
    public string? Problem { get; init; }

    /// <summary>Why its limits cannot be applied, with the file and the line.</summary>
    public string? LimitsProblem { get; init; }

    /// <summary>Its place in <see cref="Robot.Variables"/>, or -1 if it has no single value.</summary>
    public int Variable { get; init; } = -1;

    public bool HasValue => Type is RobotJointType.Revolute or RobotJointType.Continuous or RobotJointType.Prismatic;

    /// <summary>The child's frame in the parent's. Floating and planar joints stay at zero.</summary>
    public Pose PoseAt(double value) => Type switch
    {
        _ when Axis == default => Origin,
        RobotJointType.Prismatic => Origin * new Pose(Axis * value, Quat.Identity),
        RobotJointType.Revolute or RobotJointType.Continuous => Origin * new Pose(default, Quat.FromAxisAngle(Axis, value)),
        _ => Origin,
    };

    public Joint ToChainJoint(bool safeLimits) => Problem is not null ? throw new EaikException(Problem) : new(
        Name,
        Type switch { RobotJointType.Prismatic => JointKind.Prismatic, RobotJointType.Continuous => JointKind.Continuous, _ => JointKind.Revolute },
        safeLimits ? SafeLower : Lower,
        safeLimits ? SafeUpper : Upper)
    {
        LimitsProblem = LimitsProblem,
    };
}
