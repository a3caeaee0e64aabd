namespace Eaik.Selection;

/// <summary>Why the filters turn a solution down.</summary>
[Flags]
internal enum Rejection
{
    None = 0,
    OtherPosture = 1,
    Collides = 2,

    /// <summary>The goal alone puts two bodies in collision, so every other solution collides too.</summary>
    GoalCollides = Collides | 4,
    Refused = 8,
}

/// <summary>A request's posture, collision check and callback. They are expensive, so they see solutions last.</summary>
internal static class Filters
{
    /// <summary>For a solution of which nothing else is known.</summary>
    public static Rejection Check(Request request, ReadOnlySpan<double> q, IkSolutions view)
    {
        var outcome = request.Error(q) <= Precision.Exact ? Outcome.Exact : Outcome.WithinTolerances;
        return Check(request, q, new(outcome, Regularity.Unknown, 0), view);
    }

    /// <param name="request">The request.</param>
    /// <param name="q">The solution.</param>
    /// <param name="verdict">What was found of it so far.</param>
    /// <param name="view">The buffer through which the caller's own filter sees it.</param>
    public static Rejection Check(Request request, ReadOnlySpan<double> q, Verdict verdict, IkSolutions view)
    {
        if (!HasPosture(request, q))
        {
            return Rejection.OtherPosture;
        }

        if (request.Options.SolveChecker is { } checker && checker.Collides(q, out var bodies))
        {
            var isDecided = bodies.IsDecidedByTip && verdict.Outcome == Outcome.Exact && request.Goal.IsWholePose
                && checker.Chain.TipLink == request.Facts.Chain.TipLink;
            return isDecided ? Rejection.GoalCollides : Rejection.Collides;
        }

        if (request.Options.Accept is not { } accept)
        {
            return Rejection.None;
        }

        view.Clear();
        view.Append(q, TraitsOf(request, q, verdict));
        return accept(view[0]) ? Rejection.None : Rejection.Refused;
    }

    public static bool HasPosture(Request request, ReadOnlySpan<double> q) =>
        request.Posture == Posture.None || request.Facts.Postures!.Of(q).HasFlag(request.Posture);

    public static SolutionTraits TraitsOf(Request request, ReadOnlySpan<double> q, Verdict verdict)
    {
        var isSingular =
            verdict.Regularity == Regularity.Unknown ? request.IsSingular(q) : verdict.Regularity == Regularity.Singular;
        return (verdict.Outcome == Outcome.Exact ? default : SolutionTraits.Inexact)
            | (isSingular ? SolutionTraits.Singular : default);
    }
}
