namespace Eaik;

/// <summary>How a solve ended.</summary>
public enum IkStatus
{
    /// <summary>Nothing reaches the goal, whatever the limits.</summary>
    OutOfReach,

    /// <summary>Every solution listed meets the goal, exactly or within the tolerances asked for, and there is at least one.</summary>
    Solved,

    /// <summary>The goal is reached only outside the joint limits or <see cref="IkOptions.MaxMotion"/>.</summary>
    OutsideLimits,

    /// <summary>The search ran out of time.</summary>
    TimedOut,

    /// <summary><see cref="IkOptions.Accept"/> refused every solution.</summary>
    Refused,

    /// <summary>A pose of a batch is not finite or has a zero quaternion. A single solve throws instead.</summary>
    BadInput,

    /// <summary>Every solution collides.</summary>
    Collision,
}

/// <summary>What one pose of a batch came to.</summary>
/// <param name="Status">How the solve ended.</param>
/// <param name="Count">How many solutions were written.</param>
public readonly record struct IkOutcome(IkStatus Status, int Count);
