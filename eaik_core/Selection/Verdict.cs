namespace Eaik.Selection;

/// <summary>How well a configuration inside the limits meets the goal.</summary>
internal enum Outcome : byte
{
    Exact,
    WithinTolerances,

    /// <summary>It only comes as near as it can.</summary>
    Approximate,
}

/// <summary>What the way that a solution was found shows of it.</summary>
internal enum Regularity : byte
{
    /// <summary>Only the Jacobian can tell.</summary>
    Unknown,

    /// <summary>A margin shows it far from singular.</summary>
    Regular,
    Singular,
}

/// <summary>The judge's finding on a candidate for the answer.</summary>
/// <param name="Outcome">How well it meets the goal.</param>
/// <param name="Regularity">Whether it is singular.</param>
/// <param name="Step">The place in the schedule of the stage that offered it.</param>
internal readonly record struct Verdict(Outcome Outcome, Regularity Regularity, byte Step)
{
    /// <summary>Whether it is the seed, which must come back unchanged.</summary>
    public bool IsSeed { get; init; }

    /// <summary>Whether its whole turns have been listed, and its place is by the request's rank.</summary>
    public bool IsRanked { get; init; }

    /// <summary>Whether it has passed the request's filters.</summary>
    public bool IsVetted { get; init; }
}
