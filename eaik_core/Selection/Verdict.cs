namespace Eaik.Selection;

/// <summary>What the judge finds of a candidate.</summary>
internal enum Outcome : byte
{
    Exact,
    WithinTolerances,
    Misses,

    /// <summary>It meets the goal, but a joint is outside its window.</summary>
    OutsideLimits,

    // It meets the goal inside the limits, and one of the request's filters rejects it.
    OtherPosture,
    Collides,

    /// <summary>The goal alone puts two bodies in collision, so every other solution collides too.</summary>
    GoalCollides,
    Refused,
}

/// <summary>The judge's finding on one candidate.</summary>
/// <param name="Outcome">The finding.</param>
/// <param name="Cost">Orders verdicts of a kind: a solution's distance, a miss's error, or the excess over a limit.</param>
/// <param name="IsProved">
/// Whether a margin shows it exact and far from singular, with no need of forward kinematics.
/// </param>
/// <param name="IsVetted">Whether the request's filters have seen it.</param>
/// <param name="IsSingular">Whether the way that it was found shows it singular. Otherwise it may be or not.</param>
internal readonly record struct Verdict(
    Outcome Outcome, double Cost, bool IsProved = false, bool IsVetted = false, bool IsSingular = false)
{
    /// <summary>Below every distance, so that a seed that reaches the goal comes first.</summary>
    public const double SeedCost = -1;

    public bool MeetsGoal => Outcome is Outcome.Exact or Outcome.WithinTolerances;
}
