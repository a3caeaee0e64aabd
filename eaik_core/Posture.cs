namespace Eaik;

/// <summary>
/// Which branch a solution is on, for an arm with a shoulder, an elbow and a wrist. A solution has one of each pair,
/// and a label changes only across a singularity.
/// </summary>
[Flags]
public enum Posture
{
    /// <summary>The arm has no labels; as a filter, any posture.</summary>
    None = 0,

    /// <summary>The wrist is ahead of axis 1.</summary>
    Front = 1,

    /// <summary>The wrist is behind axis 1.</summary>
    Back = 2,

    /// <summary>The elbow is above the line from the shoulder to the wrist.</summary>
    Up = 4,

    /// <summary>The elbow is below that line.</summary>
    Down = 8,

    /// <summary>The wrist's middle joint is straight, or positive from straight.</summary>
    NoFlip = 16,

    /// <summary>The wrist's middle joint is negative from straight.</summary>
    Flip = 32,
}
