using System.Globalization;

namespace Eaik.Ros.Parameters;

/// <summary>A pose as a parameter holds it: in metres and radians, as in a URDF's origin.</summary>
internal sealed record Placement(double X, double Y, double Z, double Roll, double Pitch, double Yaw)
{
    public static Placement None { get; } = new(0, 0, 0, 0, 0, 0);

    public Pose Pose => new(new Vec3(X, Y, Z), Quat.FromRollPitchYaw(Roll, Pitch, Yaw));

    /// <returns>Null unless there are six finite numbers.</returns>
    public static Placement? Of(double[] numbers) =>
        numbers is [var x, var y, var z, var roll, var pitch, var yaw] && numbers.All(double.IsFinite)
            ? new(x, y, z, roll, pitch, yaw)
            : null;

    /// <summary>Reads numbers with spaces or commas between them, in brackets or not.</summary>
    public static Placement? Parse(string text) => Of(Array.ConvertAll(
        text.Trim().TrimStart('[').TrimEnd(']').Split([' ', ','], 7, StringSplitOptions.RemoveEmptyEntries),
        word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : double.NaN));

    public double[] ToArray() => [X, Y, Z, Roll, Pitch, Yaw];
}
