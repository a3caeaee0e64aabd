using Eaik.Decomposition;
using Eaik.Numerics;

namespace Eaik.Selection;

/// <summary>Tells a solution found twice, or a double root, from two that are merely close.</summary>
[SkipLocalsInit]
internal static class Duplicates
{
    /// <summary>Solutions nearer each other than this are one.</summary>
    private const double Same = 3e-7;

    /// <summary>Copies whose distances from the seed differ by more than this are at different whole turns.</summary>
    private const double OtherTurn = 0.1;

    /// <summary>The last digit of an error, for an arm of one metre.</summary>
    private const double LastDigit = 1e-15;

    /// <summary>A copy with this many times the error of another is less exact, and not just rounded otherwise.</summary>
    private const double ClearlyLarger = 10;

    /// <summary>The singular value at a double root is the root of rounding. This is well below that.</summary>
    private const double VolumeFloor = 1e-11;

    /// <summary>Enough to bring a root back inside the limits, and too little to slide along its weak way.</summary>
    private const double RootDamping = 1e-4;
    private const int RootSteps = 3;

    /// <summary>
    /// Returns whether the list already has this solution. Of the two halves of a double root it keeps the middle, but
    /// never moves the seed.
    /// </summary>
    public static bool Merge(Request request, SortedRows<Verdict> found, Span<double> q, Verdict verdict)
    {
        Span<double> middle = stackalloc double[q.Length];
        for (var rank = 0; rank < found.Count; rank++)
        {
            var other = found.Row(rank);
            var (gap, known) = (request.Gap(other, q, Precision.Distinct), found.TagOf(rank));
            if (gap >= Precision.Distinct || known.Outcome != Outcome.Exact)
            {
                continue;
            }

            if (gap < Same)
            {
                return KeepsKnown(request, found, rank, q);
            }

            if (verdict.Regularity == Regularity.Regular && !known.IsSeed)
            {
                continue;
            }

            for (var i = 0; i < q.Length; i++)
            {
                middle[i] = other[i] + (request.Difference(i, other[i], q[i]) / 2);
            }

            // Rounding splits a double root by up to some 1e-6, but leaves no ridge between the halves.
            var level = Math.Max(request.Error(other), request.Error(q)) + (LastDigit * Math.Max(1, request.Facts.Size));
            if (Polisher.Settle(request, middle) <= level)
            {
                // Either may be kept, since they can be at different whole turns.
                if (known is { IsSeed: false, IsVetted: false } && IsAlone(request, found, rank, middle))
                {
                    MoveToRoot(request, other, middle);
                    MoveToRoot(request, q, middle);
                }

                return KeepsKnown(request, found, rank, q);
            }
        }

        return false;
    }

    /// <summary>
    /// A copy that was a hair past a limit has been moved: by a whole turn, or as far as the last digits allow. Returns
    /// whether the known one is both as near and as exact. If it is neither, it makes way; if it is one, both count.
    /// </summary>
    private static bool KeepsKnown(Request request, SortedRows<Verdict> found, int rank, ReadOnlySpan<double> q)
    {
        if (found.TagOf(rank) is { IsVetted: true } or { IsSeed: true } or { IsRanked: true })
        {
            return true;
        }

        var isApart = request.Gap(found[rank], q, Same) >= Same;
        var (own, other) = isApart ? (request.Error(q), request.Error(found[rank])) : (0, 0);
        var farther = request.Distance(q) - found.KeyOf(rank);
        var isBetter = farther < -OtherTurn || other > Precision.Rounding + (ClearlyLarger * own);
        var isWorse = farther > OtherTurn || own > Precision.Rounding + (ClearlyLarger * other);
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
            Polisher polisher = new(request, request.Facts.Unlocked, IsBounded: true);
            (polisher with { LeastDamping = RootDamping, Steps = RootSteps }).Run(root);
        }

        if (request.IsSingular(half)
            && request.Error(root) <= Math.Min(request.Error(half) + Precision.Rounding, Precision.Exact)
            && Volume(request, root) < Volume(request, half))
        {
            root.CopyTo(half);
        }
    }

    private static double Volume(Request request, ReadOnlySpan<double> q) =>
        Mobility.LogManipulability(request.Facts, q, request.Goal.Kind, VolumeFloor);

    private static bool IsAlone(Request request, SortedRows<Verdict> found, int own, ReadOnlySpan<double> q)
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
