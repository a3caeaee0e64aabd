using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Solvers;

/// <summary>Iteration from a fixed sequence of starts, so that the same request always gets the same answer.</summary>
[SkipLocalsInit]
internal static class MultiStart
{
    private const int StartsPerNearMiss = 24;

    /// <summary>A point of a low-discrepancy sequence, from 0 to 1. Each joint steps by the root of a prime of its own.</summary>
    public static double Fraction(int sample, int joint)
    {
        ReadOnlySpan<int> primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
        var value = 0.5 + (sample * Math.Sqrt(primes[joint % 16] * (1 + (58 * (joint / 16)))));
        return value - Math.Floor(value);
    }

    /// <summary>Start 0 is the seed.</summary>
    public static void Fill(Workspace work, int start, Span<double> q)
    {
        for (var joint = 0; joint < q.Length; joint++)
        {
            var (lower, upper) = work.Request.SearchRange(joint);
            q[joint] = !work.Moving.Has(joint) ? work.Template[joint] : start == 0 ? work.Request.Reference[joint] : lower + (Fraction(start, joint) * (upper - lower));
        }
    }

    /// <summary>Returns whether that start reached the goal, inside the limits or not.</summary>
    public static bool Try(Workspace work, int start, bool isBounded)
    {
        Span<double> q = stackalloc double[work.Request.Count];
        Fill(work, start, q);
        return TryFrom(work, q, isBounded);
    }

    public static void UntilFirst(Workspace work, int starts)
    {
        for (var start = 0; start < starts; start++)
        {
            if (Try(work, start, isBounded: false) || work.IsOutOfTime())
            {
                return;
            }
        }

        AroundNearMisses(work, isBounded: false);
    }

    /// <summary>Where singularities meet, a shallow false minimum can lie beside the solution and catch nearly every start.</summary>
    public static void AroundNearMisses(Workspace work, bool isBounded)
    {
        Span<double> q = stackalloc double[work.Request.Count];
        for (var start = 0; start < 3 * StartsPerNearMiss && !work.IsOutOfTime(); start++)
        {
            var rank = start % 3;
            if (rank >= work.Misses.Count || work.Misses.CostOf(rank) > 3e-3)
            {
                continue;
            }

            for (var joint = 0; joint < q.Length; joint++)
            {
                q[joint] = work.Misses[rank][joint] + (work.Moving.Has(joint) ? (Fraction(start + 1, joint) - 0.5) * (1 + (start / StartsPerNearMiss)) : 0);
            }

            if (TryFrom(work, q, isBounded))
            {
                return;
            }
        }
    }

    private static bool TryFrom(Workspace work, Span<double> q, bool isBounded)
    {
        work.Request.Fit(q);
        var error = isBounded ? Polisher.Inside(work.Request, q, work.Moving) : Polisher.Anywhere(work.Request, q, work.Moving);
        if (error <= Precision.Exact)
        {
            work.Add(q, isRegular: false);
            return true;
        }

        work.AddMiss(q, error);
        return false;
    }
}
