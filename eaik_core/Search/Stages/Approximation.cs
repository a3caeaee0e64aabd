using Eaik.Numerics;

namespace Eaik.Search;

/// <summary>When nothing meets the goal: the configurations inside the limits that come nearest to it.</summary>
[SkipLocalsInit]
internal static class Approximation
{
    /// <summary>As many as a closed form has branches.</summary>
    private const int FewestStarts = 8;

    /// <summary>The seed and the best failure are tried however late it is, so that there is an answer.</summary>
    private const int UntimedStarts = 2;

    /// <summary>A minimum that is not zero is approached slowly, and its place is wanted to a few digits.</summary>
    private const double Stall = 1e-7;

    public static Coverage Run(Workspace work)
    {
        var (request, starts) = (work.Request, work.Pending);
        ClosedForm.OfferMisses(work);
        starts.Reset(request.Count);
        starts.AddAll(work.Judge.Misses);
        starts.AddAll(work.Judge.Outsiders);
        Span<double> q = stackalloc double[request.Count];

        // The seed's neighbourhood is too small to hold a second minimum.
        var count = request.Options.Local ? 0 : Math.Max(starts.Count, FewestStarts);
        for (var start = 0; start <= count && (start < UntimedStarts || !request.Budget.IsSpent()); start++)
        {
            if (start > 0 && starts.Count > 0)
            {
                starts.TakeFirst(q);
            }
            else
            {
                StartSequence.Fill(request, start, request.Moving, q);
            }

            Minimise(work, q);
        }

        return Coverage.None;
    }

    private static void Minimise(Workspace work, Span<double> q)
    {
        var request = work.Request;
        request.Fit(q);
        var residual = new Polisher(request, request.Moving, IsBounded: true) { Stall = Stall }.Run(q);
        if (request.Fit(q) > 0 || !double.IsFinite(residual.Length))
        {
            return;
        }

        // Least squares can stumble on a solution that a search had missed.
        if (residual.LargerPart <= Precision.Exact)
        {
            LocalSearch.OfferSolution(work, q, request.Moving);
        }
        else if (request.Goal.Contains(residual))
        {
            work.Judge.OfferMinimum(q);
        }
        else
        {
            work.Judge.OfferApproximation(q, request.SizeOf(residual));
        }
    }
}
