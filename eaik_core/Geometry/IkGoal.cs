namespace Eaik;

/// <summary>
/// Which part of a pose must be reached. The rest need not be valid. Where it is, the answer is never worse than the
/// whole pose's.
/// </summary>
public enum IkGoal
{
    /// <summary>Position and orientation.</summary>
    Pose,

    /// <summary>The position alone.</summary>
    Position,

    /// <summary>The orientation alone.</summary>
    Orientation,

    /// <summary>The position and the direction of the tip's z axis. The tip may turn about that axis.</summary>
    ToolAxis,
}
