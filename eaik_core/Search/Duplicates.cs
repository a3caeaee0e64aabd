using Eaik.Decomposition;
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
    public static bool Merge(Request request, VerdictList found, Span<double> q, Verdict verdict)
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
                // Either may be kept, since they can be at different whole turns.
                if (!isSeed && !found.VerdictOf(rank).IsVetted && IsAlone(request, found, rank, middle))
                {
                    MoveToRoot(request, other, middle);
                    MoveToRoot(request, q, middle);
                }

                return KeepsKnown(request, found, rank, q, verdict);
            }
        }

        return false;
    }

    /// <summary>
    /// A copy that was a hair past a limit has been moved: by a whole turn, or as far as the last digits allow. Returns
    /// whether the known one is both as near and as exact. If it is neither, it makes way; if it is one, both count.
    /// </summary>
    private static bool KeepsKnown(Request request, VerdictList found, int rank, ReadOnlySpan<double> q, Verdict verdict)
    {
        var known = found.VerdictOf(rank);
        if (known.Outcome != Outcome.Exact || known.IsVetted || known.Cost == Verdict.SeedCost)
        {
            return true;
        }

        var isApart = request.Gap(found[rank], q, Same) >= Same;
        var (own, other) = isApart ? (request.Error(q), request.Error(found[rank])) : (0, 0);
        var isBetter = verdict.Cost < known.Cost - OtherTurn || other > 1e-13 + (10 * own);
        var isWorse = verdict.Cost > known.Cost + OtherTurn || own > 1e-13 + (10 * other);
        if (isBetter && !isWorse)
        {
            found.RemoveAt(rank);
        }

        return !isBetter;
    }

    /// <summary>Moves half of a double root to the middle, if that is as exact and nearer the singularity.</summary>
    private static void MoveToRoot(Request request, Span<double> half, ReadOnlySpan<double> middle)
    {
        Span<double> root = stackalloc double[half.Length];
        for (var i = 0; i < root.Length; i++)
        {
            root[i] = half[i] + request.Difference(i, half[i], middle[i]);
        }

        // A double root that lies on a limit may come out a hair past it.
        if (!request.IsInside(root))
        {
            new Polisher(request, request.Facts.Unlocked, IsBounded: true) { LeastDamping = 1e-4, Steps = 3 }.Run(root);
        }

        if (request.IsSingular(half)
            && request.Error(root) <= Math.Min(request.Error(half) + 1e-13, Precision.Exact)
            && Volume(request, root) < Volume(request, half))
        {
            root.CopyTo(half);
        }
    }

    private static double Volume(Request request, ReadOnlySpan<double> q) =>
        Mobility.LogManipulability(request.Facts, q, request.Goal, floor: 1e-11);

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
