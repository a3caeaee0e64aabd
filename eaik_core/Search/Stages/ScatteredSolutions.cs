using Eaik.Curves;
using Eaik.Numerics;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>
/// Walks cover only some lines of a surface of solutions. This stage shows the filters solutions from all over it, and
/// brings one that passes toward the seed for as long as it does.
/// </summary>
[SkipLocalsInit]
internal static class ScatteredSolutions
{
    /// <summary>The starts for bettering a solution that has passed, and for finding the first.</summary>
    private const int StartsToImprove = 48, StartsToFind = 384;

    /// <summary>The caller's own filter is offered solutions until its timeout, but not without end.</summary>
    private const int StartsUntilTimeout = 20_000;

    /// <summary>One posture in eight is the wanted one, so this many draws all but always give a start that has it.</summary>
    private const int DrawsPerStart = 32;

    /// <summary>A solution this much farther than the best seldom overtakes it on its way toward the seed.</summary>
    private const double MostGain = 1.5;

    /// <summary>The steps toward the seed, in radians. Each rejection halves them.</summary>
    private const double FirstStep = 0.3, LastStep = 0.003;
    private const int MostSteps = 40;

    public static Coverage Run(Workspace work)
    {
        var (request, judge) = (work.Request, work.Judge);
        var hasCallback = request.Options.Accept is not null;
        var most = hasCallback && request.Budget.HasDeadline ? StartsUntilTimeout : StartsToFind;
        Span<double> q = stackalloc double[request.Count];
        for (var (count, draw) = (0, 1); count < (judge.HasPassed ? StartsToImprove : most); count += StartScreen.Size)
        {
            if ((hasCallback && judge.HasPassed) || !judge.MayPass || request.Budget.IsSpent())
            {
                break;
            }

            Screen(work, ref draw);
            while (work.Pending.LeastKey < judge.BestCost + MostGain)
            {
                work.Pending.TakeFirst(q);
                if (new Corrector(work.Model, request.Moving).Settle(q) && judge.OfferIfPassing(q, work.View))
                {
                    Approach(work, q, hasCallback ? 0 : MostSteps);
                    break;
                }
            }
        }

        return Coverage.Estimated;
    }

    private static void Screen(Workspace work, ref int draw)
    {
        var (request, screen) = (work.Request, work.Screen);
        Span<double> q = stackalloc double[request.Count];
        for (var start = 0; start < StartScreen.Size; start++)
        {
            var last = draw + DrawsPerStart;
            do
            {
                StartSequence.Fill(request, draw++, request.Facts.Unlocked, q, work.Judge.BestRadius);
            }
            while (draw < last && !Filters.HasPosture(request, q));

            screen.Set(start, q);
        }

        screen.Run(request.Moving, Screening.Bounded);
        work.Pending.Reset(q.Length);
        for (var start = 0; start < StartScreen.Size; start++)
        {
            screen.CopyTo(start, q);
            if (screen.ErrorOf(start) < MultiStart.Promising)
            {
                work.Pending.Add(q, request.Distance(q));
            }
        }
    }

    private static void Approach(Workspace work, Span<double> q, int mostSteps)
    {
        var request = work.Request;
        Corrector corrector = new(work.Model, request.Facts.Unlocked);
        Span<double> trial = stackalloc double[q.Length], way = stackalloc double[q.Length];
        for (var (count, step) = (0, FirstStep); count < mostSteps && step > LastStep; count++)
        {
            q.CopyTo(trial);
            JointVectors.AddScaled(request.Reference, -1, q, way);
            if (Continuation.Step(corrector, trial, way, step) != StepResult.Moved)
            {
                return;
            }

            var isBetter =
                request.Distance(trial) < request.Distance(q) && work.Judge.OfferIfPassing(trial, work.View, replaced: q);
            (isBetter ? trial : q).CopyTo(q);
            step /= isBetter ? 1 : 2;
        }
    }
}
