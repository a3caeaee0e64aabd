namespace Eaik;

/// <summary>How a joint moves.</summary>
public enum JointKind
{
    /// <summary>Turns between two limits, in radians.</summary>
    Revolute,

    /// <summary>Turns without limits, in radians.</summary>
    Continuous,

    /// <summary>Slides between two limits, in metres.</summary>
    Prismatic,
}

/// <summary>One entry of a chain's joint vector.</summary>
/// <param name="Name">The name in the description.</param>
/// <param name="Kind">How it moves.</param>
/// <param name="Lower">The lower limit; negative infinity for a continuous joint.</param>
/// <param name="Upper">The upper limit; positive infinity for a continuous joint.</param>
public sealed record Joint(string Name, JointKind Kind, double Lower, double Upper)
{
    /// <summary>The value that <see cref="Chain.Lock"/> holds the joint at, or null if it moves.</summary>
    public double? LockedAt { get; internal init; }

    /// <summary>
    /// Set where the description has the lower limit above the upper one. They are then held here in order.
    /// </summary>
    internal string? LimitsProblem { get; init; }
}
