using Eaik.Curves;
using Eaik.Numerics;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// What every stage does with a start: iterates to a solution, slides that toward the seed along any curve that it lies
/// on, and offers it to the judge.
/// </summary>
[SkipLocalsInit]
internal static class LocalSearch
{
    /// <summary>
    /// Descends along a self-motion inside the limits, and leaves the start and the model where it ended. Returns false
    /// if it did not reach the goal. On a curve, the moving joints have exactly one way along the solutions.
    /// </summary>
    public static bool TryDescend(Workspace work, Span<double> q, ulong moving, bool isCurve)
    {
        switch (isCurve ? NewtonDescent.Run(work.Model, q, moving, work.Judge.Solutions) : DescentEnd.Lost)
        {
            case DescentEnd.Minimum:
                var isRegular = work.Model.IsFarFromSingular;
                work.Judge.OfferProvedMinimum(q, isRegular ? Regularity.Regular : Regularity.Unknown);
                OfferNearerTurn(work, q);
                return true;
            case DescentEnd.Outside:
                work.Judge.OfferMinimum(q);
                return true;
            case DescentEnd.Known:
                return true;
        }

        var isSettled = NullSpaceDescent.TryFrom(new(work.Model, moving), q);
        if (isSettled)
        {
            OfferMinimum(work, q);
        }

        return isSettled;
    }

    /// <summary>The slower way, which also gets there beside a singularity. Returns whether it reached the goal.</summary>
    public static bool TryPolish(Workspace work, Span<double> q, ulong moving, bool isBounded)
    {
        var request = work.Request;
        Polisher polisher = new(request, moving, isBounded);
        request.Fit(q);
        var residual = polisher.Run(q);
        if (residual.LargerPart > Precision.Exact && request.SizeOf(residual) < ValleySearch.Shallow)
        {
            ValleySearch.Run(polisher, q);
            residual = request.Residual(q);
        }

        if (!(residual.LargerPart <= Precision.Exact))
        {
            work.Judge.OfferMiss(q, request.SizeOf(residual));
            return false;
        }

        OfferSolution(work, q, moving);
        return true;
    }

    /// <summary>Takes an exact solution from anywhere on its curve, at any limits and turns.</summary>
    public static void OfferSolution(Workspace work, Span<double> q, ulong moving)
    {
        if (!work.Request.RanksBySquares)
        {
            OfferPerhapsSingular(work, q, moving);
        }
        else if (work.Request.Fit(q) > 0)
        {
            work.Judge.OfferIsolated(q, moving);
        }
        else
        {
            NullSpaceDescent.TrySlide(work.Model, q, moving);
            OfferMinimum(work, q);
        }
    }

    /// <summary>The same where the joints have none to spare. Returns whether the solution is singular.</summary>
    public static bool OfferPerhapsSingular(Workspace work, Span<double> q, ulong moving)
    {
        var (request, judge) = (work.Request, work.Judge);
        var isSingular = request.IsSingular(q);
        if (!isSingular || Isolation.IsSure(work.Model, moving, q))
        {
            judge.OfferIsolated(q, moving);
            return isSingular;
        }

        Span<double> slid = stackalloc double[q.Length];
        q.CopyTo(slid);
        var slide = NullSpaceDescent.TrySlide(work.Model, slid, moving) ? request.Gap(slid, q) : 0;
        var isOnCurve = slide > Precision.Distinct && Continuation.IsOnCurve(new(work.Model, moving), q);
        if (!isOnCurve)
        {
            judge.OfferIsolated(q, moving);
        }

        // From a double root, a short slide has only lost digits, and a long one has leapt to another solution.
        if (isOnCurve || slide > Precision.SameMinimum)
        {
            OfferMinimum(work, slid);
        }

        return true;
    }

    private static void OfferMinimum(Workspace work, Span<double> q)
    {
        work.Judge.OfferMinimum(q);
        OfferNearerTurn(work, q);
    }

    /// <summary>Where limits nearly meet, a point that rests on one is a hair past the other, a whole turn nearer.</summary>
    private static void OfferNearerTurn(Workspace work, ReadOnlySpan<double> q)
    {
        var request = work.Request;
        Span<double> turned = stackalloc double[q.Length];
        q.CopyTo(turned);
        var isNearer = request.Fit(turned, Precision.SingularLimitDoubt) is > 0 and <= Precision.SingularLimitDoubt
            && request.SquaredDistance(turned) < request.SquaredDistance(q) - 1;
        if (isNearer && LimitProjection.TryApply(request, turned, request.Moving))
        {
            NullSpaceDescent.TrySlide(work.Model, turned, request.Moving);
            work.Judge.OfferMinimum(turned);
        }
    }
}
