using Eaik.Goals;

namespace Eaik.Numerics;

/// <summary>Moves a solution that is a hair past a limit onto it, and lets the other joints make up for that.</summary>
[SkipLocalsInit]
internal static class LimitProjection
{
    /// <summary>Leaves the configuration as it was unless it then reaches the goal from inside the windows.</summary>
    public static bool TryApply(Problem problem, Span<double> q, ulong moving)
    {
        Span<double> inside = stackalloc double[q.Length];
        q.CopyTo(inside);
        problem.Clamp(inside);

        // Polishing what needs none would chase the last digits along a weak way of moving.
        var reaches = (problem.Error(inside) < Precision.Rounding && problem.IsInside(inside))
            || Polisher.Inside(problem, inside, moving) <= Precision.Exact;
        if (reaches)
        {
            inside.CopyTo(q);
        }

        return reaches;
    }
}
