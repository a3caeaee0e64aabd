using Eaik.Decomposition;

namespace Eaik.Selection;

/// <summary>Hands what was found to the caller: every turn if asked, through the caller's filter, into the caller's buffer.</summary>
[SkipLocalsInit]
internal static class Delivery
{
    private const int MaxEquivalents = 20_000;

    /// <summary>Whether the search may end: there is a solution, and the caller's filter, if any, took one.</summary>
    public static bool IsSettled(Workspace work)
    {
        if (work.Request.Options.Accept is not { } accept || work.IsAccepted)
        {
            return work.Found.Count > 0;
        }

        AddEquivalents(work);
        Span<double> q = stackalloc double[work.Request.Count];
        for (var rank = 0; rank < work.Found.Count; rank++)
        {
            var traits = work.Found.TraitsOf(rank);
            work.Found[rank].CopyTo(q);
            work.Answer.Clear();
            work.Answer.Append(q, traits);
            if (accept(work.Answer[0]))
            {
                work.Found.Clear();
                work.Found.Add(q, 0, traits);
                return work.IsAccepted = true;
            }

            work.SawRefusal = true;
        }

        work.Found.Clear();
        return false;
    }

    public static IkStatus StatusOfFailure(Workspace work) =>
        work.SawRefusal ? IkStatus.Refused : work.HasTimedOut ? IkStatus.TimedOut : work.SawOutside ? IkStatus.OutsideLimits : IkStatus.OutOfReach;

    public static void Write(Workspace work, IkStatus status)
    {
        var options = work.Request.Options;
        if (status == IkStatus.Solved && !work.IsAccepted && !options.NearestOnly)
        {
            AddEquivalents(work);
        }

        work.Answer.Clear();
        for (var rank = 0; rank < Math.Min(work.Found.Count, options.NearestOnly ? 1 : int.MaxValue); rank++)
        {
            work.Answer.Append(work.Found[rank], work.Found.TraitsOf(rank));
        }

        work.Answer.Status = status;
    }

    private static void AddEquivalents(Workspace work)
    {
        var (request, found, originals) = (work.Request, work.Found, work.Misses);
        if (!request.Options.AllTurns)
        {
            return;
        }

        Span<double> q = stackalloc double[request.Count];
        for (var joint = 0; joint < q.Length; joint++)
        {
            double lower = Math.Max(request.Facts.Lower[joint], request.Windows[joint].Lower), upper = Math.Min(request.Facts.Upper[joint], request.Windows[joint].Upper);
            if (!request.Facts.Periodic.Has(joint) || double.IsInfinity(request.Facts.Upper[joint] - request.Facts.Lower[joint]) || upper - lower < Math.Tau)
            {
                continue;
            }

            if (found.Count * Math.Floor((upper - lower) / Math.Tau) > MaxEquivalents)
            {
                throw new EaikException($"listing all turns would give over {MaxEquivalents} solutions: narrow the limits of '{request.Facts.Chain.Joints[joint].Name}'");
            }

            originals.Clear();
            for (var rank = 0; rank < found.Count; rank++)
            {
                originals.Add(found[rank], rank, found.TraitsOf(rank));
            }

            for (var rank = 0; rank < originals.Count; rank++)
            {
                originals[rank].CopyTo(q);
                var nearest = q[joint];
                for (var turns = Math.Ceiling((lower - Precision.LimitSlack - nearest) / Math.Tau); nearest + (turns * Math.Tau) <= upper + Precision.LimitSlack; turns++)
                {
                    q[joint] = Math.Clamp(nearest + (turns * Math.Tau), lower, upper);
                    if (turns != 0)
                    {
                        found.Add(q, request.Distance(q), originals.TraitsOf(rank));
                    }
                }
            }

            originals.Clear();
        }
    }
}
