using System.CommandLine;

namespace Eaik.Cli;

/// <summary>An option that takes a frame as URDF writes an origin.</summary>
internal sealed class FrameOption(Command verb, string name, string description)
{
    private readonly NumberOption numbers = new(verb, name, "X Y Z ROLL PITCH YAW", description);

    /// <summary>Null if the option is absent. Without angles the frame is only shifted.</summary>
    public Pose? Read(ParseResult parsed, Units units) => numbers.List(parsed) switch
    {
        null => null,
        { Length: 3 } xyz => new(units.Length.ToSi(xyz), Quat.Identity),
        { Length: 6 } all => new(units.Length.ToSi(all), Query.FromRollPitchYaw(all.AsSpan(3), units.Angle, name)),
        var other => throw new EaikException($"{name} has {other.Length} values, but needs 6: x, y, z, roll, pitch, yaw"),
    };
}
