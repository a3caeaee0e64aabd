namespace Eaik.Description;

/// <summary>Tells numbers that are valid, but more likely a slip than meant. Every reader judges by these.</summary>
internal static class Plausibility
{
    /// <summary>No arm has a link of this many metres, and few have no link of this many millimetres.</summary>
    public const double LongestLink = 10;

    /// <summary>Whether an angle that should be in radians is more than a turn.</summary>
    public static bool LooksLikeDegrees(double angle) => Math.Abs(angle) > Math.Tau + 0.1;

    /// <summary>Whether a quaternion's length is further from 1 than rounding to two decimals takes it.</summary>
    public static bool IsFarFromUnit(Quat rotation) => Math.Abs(Math.Sqrt(rotation.LengthSquared) - 1) > 0.02;

    /// <summary>The warning for such a quaternion.</summary>
    public static string NotUnit(string name, Quat rotation) => FormattableString.Invariant(
        $"{name} has length {Math.Sqrt(rotation.LengthSquared):G4}, not 1, and is normalised; ") +
        "check that it is a quaternion x, y, z, w and not angles or an axis";
}
