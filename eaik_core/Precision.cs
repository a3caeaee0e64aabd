namespace Eaik;

/// <summary>The thresholds that more than one part of the solver must agree on.</summary>
internal static class Precision
{
    /// <summary>The promise is 1e-9 m and rad; the rest is room for the caller's own rounding.</summary>
    public const double Exact = 9.9e-10;

    /// <summary>A joint this far past a limit is on it, but for rounding.</summary>
    public const double LimitSlack = 1e-12;

    /// <summary>A joint this far past a limit may be on it in an ill-conditioned pose, so forward kinematics decides.</summary>
    public const double LimitDoubt = 1e-7;

    /// <summary>A regular solution farther than this from the seed proves that the seed does not reach the pose.</summary>
    public const double NearSeed = 1e-4;

    /// <summary>Beyond this many radians a double cannot hold an angle to 1e-9.</summary>
    public const double LargestAngle = 1e5;

    public const double LargestSquaredPosition = 1e24;
    public const double SmallestSquaredQuaternion = 1e-12;
}
