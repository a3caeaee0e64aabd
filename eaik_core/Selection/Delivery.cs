namespace Eaik.Selection;

/// <summary>Writes the verdicts' answer into the caller's buffer.</summary>
internal static class Delivery
{
    /// <summary>The most places on a self-motion that are listed, so that a batch has room for them.</summary>
    public const int MostOnSelfMotion = 16;

    public static void Write(Request request, Verdicts verdicts, IkSolutions answer)
    {
        var (solutions, isAfterExact) = (verdicts.Solutions, false);
        answer.Clear();
        var isOpenEnded = request.RanksBySquares && request.Options is { SelfMotionSamples: 0, AllTurns: false };
        solutions.KeepFirst(request.Options.WantsOne ? 1 : isOpenEnded ? MostOnSelfMotion : int.MaxValue);
        for (var rank = 0; rank < solutions.Count; rank++)
        {
            // Nearness is all that speaks for an inexact answer, so one that is not nearer than every exact one is left
            // out.
            var verdict = solutions.VerdictOf(rank);
            if (verdict.Outcome == Outcome.Exact || !isAfterExact)
            {
                answer.Append(solutions[rank], Judge.TraitsOf(request, solutions[rank], verdict));
            }

            isAfterExact |= verdict.Outcome == Outcome.Exact;
        }

        answer.Status = verdicts.Status;
    }
}
