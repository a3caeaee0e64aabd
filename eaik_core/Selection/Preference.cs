using Eaik.Goals;

namespace Eaik.Selection;

/// <summary>Where an answer that is not exact stands among the others. docs/answers.md promises these figures.</summary>
internal static class Preference
{
    /// <summary>Below every distance, so that a seed that reaches the goal comes first.</summary>
    public const double SeedCost = -1;

    /// <summary>An inexact answer counts as this much farther from the seed, so an exact one of its distance wins.</summary>
    private const double InexactFactor = 1.25, InexactSurcharge = 0.015;

    /// <summary>Above every distance.</summary>
    private const double Last = 1e7;

    /// <summary>A better fit is a neighbour within this many radians, plus so many per unit of error, up to a most.</summary>
    private const double NeighbourGap = 0.01, NeighbourGapPerError = 30, FarthestNeighbour = 0.3;

    /// <summary>An arm that has to move anyway may go as far again for the better fit, up to this many radians.</summary>
    private const double NeighbourGapInMotion = 0.05;

    /// <summary>A miss is as good as the least within this factor of it, plus this many arm sizes or radians.</summary>
    private const double NearEqualFactor = 1.05, NearEqualError = 0.01;

    /// <summary>With no seed to be near, every exact answer comes before every inexact one.</summary>
    public static double InexactCost(Problem problem, double distance) =>
        (InexactFactor * distance) + (problem.HasSeed ? InexactSurcharge * problem.LightestWeight : Last);

    /// <summary>How far any joint may move from an inexact answer for the sake of a better fit.</summary>
    public static double NeighbourhoodOf(Problem problem, ReadOnlySpan<double> q)
    {
        var motion = Math.Min(problem.Gap(q, problem.Reference), NeighbourGapInMotion);
        var error = problem.SizeOf(problem.Residual(q));
        return Math.Min(NeighbourGap + (NeighbourGapPerError * error) + motion, FarthestNeighbour);
    }

    /// <summary>Of the misses that are about as small as the least, the nearest is first; the rest follow by size.</summary>
    public static double ApproximateCost(Problem problem, ReadOnlySpan<double> q, double error, double leastError)
    {
        var isNearEqual = error <= (NearEqualFactor * leastError) + (problem.HasSeed ? NearEqualError : 0);
        return isNearEqual ? problem.Distance(q) : Last + error;
    }
}
