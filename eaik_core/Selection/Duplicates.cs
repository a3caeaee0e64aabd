using Eaik.Solvers;

namespace Eaik.Selection;

/// <summary>Tells a solution found twice, or a double root, from two that are merely close.</summary>
[SkipLocalsInit]
internal static class Duplicates
{
    /// <summary>Solutions nearer each other than this are one.</summary>
    private const double Same = 3e-7;

    /// <summary>Solutions farther apart than this are two.</summary>
    private const double Distinct = 1e-3;

    /// <summary>Returns whether the list already has this solution. Of the two halves of a double root it keeps the middle, but never moves the seed.</summary>
    public static bool Merge(Request request, Candidates found, ReadOnlySpan<double> q, bool isRegular)
    {
        Span<double> middle = stackalloc double[q.Length];
        for (var rank = 0; rank < found.Count; rank++)
        {
            var other = found[rank];
            var (gap, isSeed) = (request.Gap(other, q, Distinct), found.CostOf(rank) < 0);
            if (gap < Same)
            {
                return true;
            }

            if (gap >= Distinct || (isRegular && !isSeed))
            {
                continue;
            }

            for (var i = 0; i < q.Length; i++)
            {
                middle[i] = other[i] + (request.Difference(i, other[i], q[i]) / 2);
            }

            // Rounding splits a double root by up to some 1e-6, but leaves no ridge between the halves.
            if (Polisher.Settle(request, middle) <= Math.Max(request.Error(other), request.Error(q)) + (1e-15 * Math.Max(1, request.Facts.Size)))
            {
                if (!isSeed && found.TraitsOf(rank) == SolutionTraits.Singular && request.Fit(middle) <= 0 && request.Error(middle) <= Precision.Exact && IsAlone(request, found, rank, middle))
                {
                    middle.CopyTo(other);
                }

                return true;
            }
        }

        return false;
    }

    private static bool IsAlone(Request request, Candidates found, int own, ReadOnlySpan<double> q)
    {
        for (var rank = 0; rank < found.Count; rank++)
        {
            if (rank != own && request.Gap(found[rank], q, Same) < Same)
            {
                return false;
            }
        }

        return true;
    }
}
