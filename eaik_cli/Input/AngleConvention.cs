using Eaik.Description;

namespace Eaik.Cli;

/// <summary>How the numbers of an orientation make a rotation.</summary>
internal enum RotationForm
{
    Quaternion,
    RollPitchYaw,
    RotationVector,
}

/// <summary>
/// A maker's columns for an orientation. The same titles mean other things to other makers, so the user names one.
/// </summary>
/// <param name="Name">The value of --angles.</param>
/// <param name="Form">What the columns are.</param>
/// <param name="Columns">Their keys, in the order that the form has them.</param>
internal sealed record AngleConvention(string Name, RotationForm Form, string[] Columns)
{
    public static IReadOnlyList<AngleConvention> All { get; } =
    [
        new("kuka", RotationForm.RollPitchYaw, ["c", "b", "a"]),
        new("fanuc", RotationForm.RollPitchYaw, ["w", "p", "r"]),
        new("abb", RotationForm.Quaternion, ["q2", "q3", "q4", "q1"]),
        new("ur", RotationForm.RotationVector, ["rx", "ry", "rz"]),
    ];

    /// <summary>KUKA and FANUC write degrees, whatever the flags say of other angles.</summary>
    public bool IsInDegrees => Form == RotationForm.RollPitchYaw;

    public static AngleConvention Named(string name) =>
        All.FirstOrDefault(convention => convention.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new EaikException(
            $"--angles is kuka (A B C), fanuc (W P R), abb (q1 to q4) or ur (Rx Ry Rz), not {Wording.Quote(name)}");
}
