using static System.FormattableString;

namespace Eaik.Selection;

/// <summary>A request that has failed.</summary>
/// <param name="Pose">The caller's pose.</param>
/// <param name="Seed">May be empty.</param>
/// <param name="Options">The caller's options.</param>
/// <param name="Status">How it ended.</param>
/// <param name="IsProved">Whether that is proved, or only what a search found.</param>
internal sealed record Failure(Pose Pose, double[] Seed, IkOptions Options, IkStatus Status, bool IsProved);

/// <summary>Whoever can solve a failed request again. An answer knows its solver only as this.</summary>
internal interface IDiagnoser
{
    Diagnosis Diagnose(Failure failure);
}

/// <summary>Why a request failed. Each part is worked out when it is read.</summary>
internal abstract class Diagnosis(IkStatus status)
{
    public IkStatus Status => status;

    /// <summary>One line for people.</summary>
    public abstract string Reason { get; }

    /// <summary>The configuration that the reason speaks of: the nearest miss, or the solution least outside.</summary>
    public abstract double[]? Closest { get; }

    /// <summary>If every solution collides, two bodies that do so in the nearest.</summary>
    public abstract CollisionPair? Bodies { get; }

    public static string Contact(CollisionPair bodies) => $"'{bodies.First}' touches '{bodies.Second}'";

    /// <summary>Null if the value is inside the joint's limits.</summary>
    public static string? PastLimit(Joint joint, double value)
    {
        var limit = Math.Clamp(value, joint.Lower, joint.Upper);
        var (excess, side) = (Amount(joint, Math.Abs(value - limit)), value > limit ? "upper" : "lower");
        return limit == value
            ? null
            : Invariant($"joint '{joint.Name}' would be {excess} past its {side} limit of {limit:G6}");
    }

    protected static string Amount(Joint joint, double value) =>
        Invariant($"{value:G4} {(joint.Kind == JointKind.Prismatic ? "m" : "rad")}");
}
