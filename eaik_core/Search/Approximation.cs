using Eaik.Selection;

namespace Eaik.Search;

/// <summary>When nothing meets the goal: proposes the configurations inside the limits that come nearest to it.</summary>
[SkipLocalsInit]
internal static class Approximation
{
    private const int FreshStarts = 8;

    /// <summary>Least-squares minima are flat, so two nearer than this are one.</summary>
    private const double SameMinimum = 1e-2;

    public static void Propose(Method method, Workspace work)
    {
        var (request, verdicts) = (work.Request, work.Verdicts);
        VerdictList starts = work.ScratchList, minima = work.ScratchOrigins;
        method.ProposeMisses(work);
        starts.CopyFrom(verdicts.Misses);
        for (var rank = 0; rank < verdicts.Outsiders.Count; rank++)
        {
            starts.Add(verdicts.Outsiders[rank], verdicts.Outsiders.VerdictOf(rank));
        }

        minima.Reset(request.Count);
        Span<double> q = stackalloc double[request.Count];

        // The seed's neighbourhood is too small to hold a second minimum.
        var count = request.Options.Local ? 0 : Math.Max(starts.Count, FreshStarts);
        for (var start = 0; start <= count && (start <= starts.Count || !request.IsOverdue); start++)
        {
            if (start > 0 && start <= starts.Count)
            {
                starts[start - 1].CopyTo(q);
            }
            else
            {
                MultiStart.Fill(request, start, request.Facts.Unlocked, request.Reference, q);
            }

            Minimise(work, q, minima);
        }

        for (var rank = 0; rank < minima.Count && verdicts.Status != IkStatus.Solved; rank++)
        {
            verdicts.Solutions.Add(
                minima[rank], Judge.Approximation(request, minima[rank], minima.VerdictOf(rank).Cost, minima.LeastCost));
        }
    }

    private static void Minimise(Workspace work, Span<double> q, VerdictList minima)
    {
        var request = work.Request;
        request.Fit(q);
        var residual = new Polisher(request, request.Facts.Unlocked, IsBounded: true) { Stall = 1e-7 }.Run(q);
        if (request.Fit(q) > 0 || !double.IsFinite(residual.Length))
        {
            return;
        }

        // Least squares can stumble on a solution that a search had missed.
        if (residual.LargerPart <= Precision.Exact)
        {
            Intake.AddFromIteration(work, q, request.Facts.Unlocked);
        }
        else if (request.Tolerates(residual))
        {
            work.Verdicts.Add(q, Judge.Weigh(request, q), SameMinimum);
        }
        else
        {
            minima.AddUnlessNear(
                request, q, new(Outcome.Misses, residual.Weighted(1 / request.Facts.Size, 1).Length), SameMinimum);
        }
    }
}
