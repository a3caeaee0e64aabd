using Eaik.Selection;

namespace Eaik.Search;

/// <summary>Tells a solution found twice, or a double root, from two that are merely close.</summary>
[SkipLocalsInit]
internal static class Duplicates
{
    /// <summary>Solutions nearer each other than this are one.</summary>
    private const double Same = 3e-7;

    /// <summary>Solutions farther apart than this are two.</summary>
    public const double Distinct = 1e-3;

    /// <summary>Copies whose distances from the seed differ by more than this are at different whole turns.</summary>
    private const double OtherTurn = 0.1;

    /// <summary>Returns whether the list already has this solution. Of the two halves of a double root it keeps the middle, but never moves the seed.</summary>
    public static bool Merge(Request request, VerdictList found, ReadOnlySpan<double> q, Verdict verdict)
    {
        Span<double> middle = stackalloc double[q.Length];
        for (var rank = 0; rank < found.Count; rank++)
        {
            var other = found[rank];
            var (gap, isSeed) = (request.Gap(other, q, Distinct), found.VerdictOf(rank).Cost == Verdict.SeedCost);
            if (found.VerdictOf(rank).Outcome == Outcome.WithinTolerances)
            {
                continue;
            }

            if (gap < Same)
            {
                return KeepsKnown(request, found, rank, q, verdict);
            }

            if (gap >= Distinct || (verdict.IsProved && !isSeed))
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
                var mayMove = !isSeed && !found.VerdictOf(rank).IsVetted && request.IsSingular(other);
                if (mayMove && request.IsInside(middle) && request.Error(middle) <= Precision.Exact
                    && IsAlone(request, found, rank, middle))
                {
                    middle.CopyTo(other);
                }

                return KeepsKnown(request, found, rank, q, verdict);
            }
        }

        return false;
    }

    /// <summary>
    /// A copy that was a hair past a limit has been moved: by a whole turn, or as far as the last digits allow.
    /// It makes way for one that was not.
    /// </summary>
    private static bool KeepsKnown(Request request, VerdictList found, int rank, ReadOnlySpan<double> q, Verdict verdict)
    {
        var known = found.VerdictOf(rank);
        if (known.Outcome != Outcome.Exact || known.IsVetted
            || known.Cost == Verdict.SeedCost || verdict.Cost > known.Cost + OtherTurn)
        {
            return true;
        }

        var isNearer = verdict.Cost < known.Cost - OtherTurn;
        if (!isNearer && (known.IsProved || request.Error(found[rank]) < 1e-13 + (10 * request.Error(q))))
        {
            return true;
        }

        found.RemoveAt(rank);
        return false;
    }

    private static bool IsAlone(Request request, VerdictList found, int own, ReadOnlySpan<double> q)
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
