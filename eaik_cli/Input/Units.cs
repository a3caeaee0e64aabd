using Eaik.Description;

namespace Eaik.Cli;

/// <summary>A unit of length or angle. It is a fraction, so that 400 mm is the same double as 0.4 m.</summary>
internal sealed record Unit(string Name, bool IsAngle, double Numerator, double Denominator)
{
    public static Unit Metre { get; } = new("m", false, 1, 1);

    public static Unit Millimetre { get; } = new("mm", false, 1, 1000);

    public static Unit Radian { get; } = new("rad", true, 1, 1);

    public static Unit Degree { get; } = new("deg", true, Math.PI, 180);

    /// <summary>The unit of a lower-case name, or null.</summary>
    public static Unit? Named(string name) => name switch
    {
        "m" or "metre" or "metres" or "meter" or "meters" => Metre,
        "mm" or "millimetre" or "millimetres" or "millimeter" or "millimeters" => Millimetre,
        "cm" => new("cm", false, 1, 100),
        "in" or "inch" or "inches" => new("in", false, 254, 10_000),
        "rad" or "radian" or "radians" => Radian,
        "deg" or "degree" or "degrees" or "°" => Degree,
        _ => null,
    };

    public double ToSi(double value) => value * Numerator / Denominator;

    public double FromSi(double value) => value * Denominator / Numerator;

    public Vec3 ToSi(ReadOnlySpan<double> xyz) => new(ToSi(xyz[0]), ToSi(xyz[1]), ToSi(xyz[2]));

    /// <summary>Whether an angle is more likely a number of degrees than what this unit says.</summary>
    public bool LooksLikeDegrees(double angle) => ReferenceEquals(this, Radian) && Plausibility.LooksLikeDegrees(angle);

    /// <summary>Whether an angle is more likely a quarter or a half turn in radians than what this unit says.</summary>
    public bool LooksLikeRadians(double angle) =>
        ReferenceEquals(this, Degree) && (Math.Abs(Math.Abs(angle) - Math.PI) < 2e-3 || Math.Abs(Math.Abs(angle) - (Math.PI / 2)) < 1e-3);

    /// <summary>Why a joint's value is likely in another unit than this one, or null.</summary>
    public string? Doubt(double value, Joint joint)
    {
        var isInside = double.IsFinite(joint.Lower + joint.Upper) && value >= joint.Lower && value <= joint.Upper;
        return isInside ? null
            : LooksLikeDegrees(value) ? "is more than a turn in radians; if it is in degrees, pass --degrees"
            : ReferenceEquals(this, Metre) && Math.Abs(value) > Plausibility.LongestLink && double.IsFinite(joint.Lower + joint.Upper)
                ? "is far outside its limits in metres; if it is in millimetres, pass --mm"
                : null;
    }
}

/// <summary>The units that the user's numbers are written in.</summary>
internal sealed record Units(Unit Length, Unit Angle)
{
    public static Units Si { get; } = new(Unit.Metre, Unit.Radian);

    public Unit Of(Joint joint) => joint.Kind == JointKind.Prismatic ? Length : Angle;
}
