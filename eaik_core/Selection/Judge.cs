namespace Eaik.Selection;

/// <summary>The one place that says what a candidate is worth to a request.</summary>
internal static class Judge
{
    /// <summary>
    /// An inexact answer counts as this much farther from the seed, so an exact one of about its distance wins.
    /// </summary>
    private const double InexactFactor = 1.25, InexactSurcharge = 0.015;

    /// <summary>With no seed to be near, every exact answer comes before every inexact one.</summary>
    private const double AfterEveryExact = 1e7;

    /// <summary>
    /// A miss is as good as the least if it is within this factor of it, plus this many arm sizes or radians.
    /// </summary>
    private const double NearEqualFactor = 1.05, NearEqualError = 0.01;

    /// <summary>Moves the candidate to its whole turns nearest the seed, and weighs it by forward kinematics.</summary>
    public static Verdict Weigh(Request request, Span<double> q)
    {
        var excess = request.Fit(q);
        var residual = request.Residual(q);
        if (!request.Tolerates(residual))
        {
            return new(Outcome.Misses, residual.LargerPart);
        }

        if (excess > 0)
        {
            return new(Outcome.OutsideLimits, excess);
        }

        return Solution(request, q, residual.LargerPart <= Precision.Exact ? Outcome.Exact : Outcome.WithinTolerances);
    }

    /// <summary>
    /// The same for a branch whose margins prove it exact, and so much more than exact that it can be clamped.
    /// </summary>
    /// <param name="request">The request.</param>
    /// <param name="q">The branch, at its whole turns.</param>
    /// <param name="excess">How far it is outside the windows there.</param>
    public static Verdict WeighProved(Request request, Span<double> q, double excess)
    {
        if (excess > Precision.LimitSlack)
        {
            return new(Outcome.OutsideLimits, excess);
        }

        request.Clamp(q);
        return new(Outcome.Exact, request.Distance(q), IsProved: true);
    }

    /// <summary>Weighs the seed as it is, since one that reaches the goal must come back unchanged.</summary>
    public static Verdict WeighSeed(Request request) =>
        request.SeedError <= Precision.Exact && request.IsInside(request.Reference)
            ? new(Outcome.Exact, Verdict.SeedCost)
            : new(Outcome.Misses, request.SeedError);

    /// <summary>The verdict on a configuration that is known to meet the goal inside the limits.</summary>
    public static Verdict Solution(Request request, ReadOnlySpan<double> q, Outcome outcome)
    {
        var distance = request.Distance(q);
        return new(outcome, outcome == Outcome.Exact ? distance : InexactCost(request, distance));
    }

    public static double InexactCost(Request request, double distance) =>
        (InexactFactor * distance) + (request.HasSeed ? InexactSurcharge * request.LightestWeight : AfterEveryExact);

    /// <summary>
    /// Of the misses that are about as small as the least, the one nearest the seed comes first; the rest follow by
    /// size.
    /// </summary>
    public static Verdict Approximation(Request request, ReadOnlySpan<double> q, double error, double leastError)
    {
        var isNearEqual = error <= (NearEqualFactor * leastError) + (request.HasSeed ? NearEqualError : 0);
        return new(Outcome.Misses, isNearEqual ? request.Distance(q) : AfterEveryExact + error);
    }

    /// <summary>Shows a solution to the request's filters, the cheapest first. They are dear, so this comes last.</summary>
    /// <param name="request">The request.</param>
    /// <param name="q">The solution.</param>
    /// <param name="verdict">What was found of it so far.</param>
    /// <param name="view">The buffer through which the caller's own filter sees it.</param>
    public static Verdict Vet(Request request, ReadOnlySpan<double> q, Verdict verdict, IkSolutions view)
    {
        var options = request.Options;
        if (request.Posture != Posture.None && !request.Facts.Postures!.Of(q).HasFlag(request.Posture))
        {
            return verdict with { Outcome = Outcome.OtherPosture };
        }

        if (options.SolveChecker is { } checker && checker.Collides(q, out var bodies))
        {
            var isDecided = bodies.IsDecidedByTip && verdict.Outcome == Outcome.Exact && options.Goal == IkGoal.Pose
                && checker.Chain.TipLink == request.Facts.Chain.TipLink;
            return verdict with { Outcome = isDecided ? Outcome.GoalCollides : Outcome.Collides };
        }

        if (options.Accept is { } accept)
        {
            view.Clear();
            view.Append(q, TraitsOf(request, q, verdict));
            if (!accept(view[0]))
            {
                return verdict with { Outcome = Outcome.Refused };
            }
        }

        return verdict with { IsVetted = true };
    }

    public static SolutionTraits TraitsOf(Request request, ReadOnlySpan<double> q, Verdict verdict) =>
        (verdict.Outcome == Outcome.Exact ? default : SolutionTraits.Inexact)
        | (verdict.IsSingular || (!verdict.IsProved && request.IsSingular(q)) ? SolutionTraits.Singular : default);
}
