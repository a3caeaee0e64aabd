namespace Eaik;

/// <summary>Iteration from a fixed sequence of starts, so that the same request always gets the same answer.</summary>
[SkipLocalsInit]
internal static class MultiStart
{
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
        var error = isBounded ? Polisher.Inside(work.Request, q, work.Moving) : Polisher.Anywhere(work.Request, q, work.Moving);
        if (error <= Precision.Exact)
        {
            work.Add(q, isRegular: false);
            return true;
        }

        work.AddMiss(q, error);
        return false;
    }

    /// <summary>A near miss is the mark of a pose that is singular twice over, which few starts reach, so it earns more of them.</summary>
    public static void UntilFirst(Workspace work, int starts)
    {
        var start = 0;
        while (start < (work.Misses.Count > 0 && work.Misses.CostOf(0) < 1e-5 ? 8 * starts : starts) && !Try(work, start, isBounded: false) && !work.IsOutOfTime())
        {
            start++;
        }
    }
}
