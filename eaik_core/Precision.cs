namespace Eaik;

/// <summary>The thresholds that more than one part of the solver must agree on.</summary>
internal static class Precision
{
    /// <summary>The promise is 1e-9 m and rad; the rest is room for the caller's own rounding.</summary>
    public const double Exact = 9.9e-10;

    /// <summary>An error in a pose that is rounding alone: some hundred times the last digit of a metre.</summary>
    public const double Rounding = 1e-13;

    /// <summary>Added to a divisor that may be zero.</summary>
    public const double Tiny = 1e-300;

    /// <summary>A joint this far past a limit is on it, but for rounding.</summary>
    public const double LimitSlack = 1e-12;

    /// <summary>A joint this far past a limit may be on it in an ill-conditioned pose, so forward kinematics decides.</summary>
    public const double LimitDoubt = 1e-7;

    /// <summary>
    /// Beside a singularity the pose holds a joint so loosely that one this far past a limit may reach it from inside.
    /// </summary>
    public const double SingularLimitDoubt = 0.02;

    /// <summary>Solutions farther apart than this are two. Rounding splits a double root by far less.</summary>
    public const double Distinct = 1e-3;

    /// <summary>Minima are flat, so two iterations that end this near each other have found the same one.</summary>
    public const double SameMinimum = 0.01;

    /// <summary>A regular solution farther than this from the seed proves that the seed does not reach the pose.</summary>
    public const double NearSeed = 1e-4;

    /// <summary>Beyond this many radians a double cannot hold an angle to 1e-9.</summary>
    public const double LargestAngle = 1e5;

    /// <summary>An arm shorter than this, in metres, has no length to measure by: a gimbal, or a gantry.</summary>
    public const double ShortestArm = 1e-4;

    public const double LargestSquaredPosition = 1e24;
    public const double SmallestSquaredQuaternion = 1e-12;

    /// <summary>The length that makes an arm's distances comparable with angles, from the sum of its links.</summary>
    public static double SizeOf(double links) => links < ShortestArm ? 0.01 : links;
}
