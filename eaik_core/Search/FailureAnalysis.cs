using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Selection;
using static System.FormattableString;

namespace Eaik.Search;

/// <summary>Finds why a request failed by solving again with less asked, so it costs nothing until someone asks.</summary>
internal sealed class FailureAnalysis(Engine engine, Failure failure) : Diagnosis(failure.Status)
{
    /// <summary>The members of a self-motion among which the one least outside the limits is sought.</summary>
    private const int Samples = 192;

    /// <summary>A smaller error is rounding, and is shown as zero.</summary>
    private const double Noise = 10 * Precision.Rounding;

    /// <summary>Each solve gets the request's own timeout, but at least this: a control loop's would leave no reason.</summary>
    private static readonly TimeSpan LeastTimeout = TimeSpan.FromSeconds(0.1);

    private readonly IkSolutions trial = new();
    private Finding? finding;

    public override string Reason => (finding ??= Explain()).Reason;

    public override double[]? Closest => (finding ??= Explain()).Closest;

    public override CollisionPair? Bodies =>
        Status == IkStatus.Collision && Solve(Labelled with { NearestOnly = true }) == IkStatus.Solved
        && Options.SolveChecker!.Collides(trial[0].Q, out var bodies) ? bodies : null;

    private IkOptions Options => failure.Options;

    private Chain Chain => engine.Facts.Chain;

    private string Hedge => failure.IsProved ? "" : ", as far as a search can tell";

    /// <summary>The request with no filter. The caller's own is never called again.</summary>
    private IkOptions Unfiltered => Options.WithoutFilters() with
    {
        Timeout = Options.Timeout < LeastTimeout ? LeastTimeout : Options.Timeout,
        Approximate = false,
        AllTurns = false,
        Rank = IkRank.Distance,
    };

    private IkOptions Labelled => Unfiltered with { Posture = Options.Posture, KeepPosture = Options.KeepPosture };

    /// <summary>The same with the joints' own limits as the only bounds, and with solutions from all over.</summary>
    private IkOptions Roaming => Unfiltered with
    {
        MaxMotion = default,
        Local = false,
        HoldFreeJoints = false,
        NearestOnly = false,
        SelfMotionSamples = Samples,
    };

    private Finding Explain() => Status switch
    {
        IkStatus.OutOfReach => OutOfReach(),
        IkStatus.OutsideLimits => BeyondMotion() ?? OutsideLimits(),
        IkStatus.Collision =>
            new("every solution collides" + (Bodies is { } bodies ? $"; in the nearest, {Contact(bodies)}" : "")),
        IkStatus.TimedOut =>
            new(Invariant($"the search found no solution within its timeout of {Options.Timeout?.TotalSeconds:G3} s")),
        _ => new(Refused()),
    };

    private Finding OutOfReach()
    {
        var locked =
            string.Join(", ", Chain.Joints.Where(joint => joint.LockedAt is not null).Select(joint => $"'{joint.Name}'"));
        var cause =
            $"the goal is out of reach for '{Chain.TipLink}'{(locked.Length > 0 ? $" with {locked} locked" : "")}{Hedge}";
        if (Solve(Roaming with { IgnoreLimits = true, Approximate = true, SelfMotionSamples = 0 }) == IkStatus.Solved)
        {
            return BeyondMotion() ?? OutsideLimits();
        }

        if (trial.Count == 0)
        {
            return new(cause);
        }

        var nearest = trial.MinBy(miss => double.Hypot(miss.PositionError / engine.Facts.Size, miss.RotationError));
        string?[] parts =
        [
            Options.Goal.FixesPosition() ? Invariant($"{Shown(nearest.PositionError):G3} m") : null,
            Options.Goal.FixesRotation() ? Invariant($"{Shown(nearest.RotationError):G3} rad") : null,
        ];
        var miss = string.Join(" and ", parts.OfType<string>());
        return new($"{cause}: the nearest pose misses it by {miss}", nearest.Q.ToArray());

        static double Shown(double error) => error < Noise ? 0 : error;
    }

    /// <summary>Null unless the request's limit on the motion is part of the cause.</summary>
    private Finding? BeyondMotion()
    {
        if (Options is { MaxMotion.IsEmpty: true, Local: false, HoldFreeJoints: false })
        {
            return null;
        }

        // A joint limit that stops a short move is the cause, even if a swing would get round it.
        if (Solve(Unfiltered with { IgnoreLimits = true }) == IkStatus.Solved
            && LeastOutside(Filled(Roaming), mayTurn: false) is var (near, stopped))
        {
            var past = PastLimit(Chain.Joints[stopped], near[stopped]);
            return new($"within the motion that is allowed, the goal is reached only outside the joint limits: {past}", near);
        }

        if (Solve(Roaming) != IkStatus.Solved)
        {
            return null;
        }

        const string Cause = "the goal is reached only beyond the limit on the motion";
        var request = Filled(Options);
        if (LeastOutside(request, mayTurn: false) is not var (q, index))
        {
            return new(Cause);
        }

        var (joint, start) = (Chain.Joints[index], failure.Seed.Length > 0 ? failure.Seed[index] : request.Reference[index]);
        var (move, excess) = (Math.Abs(q[index] - start), request.Windows[index].Violation(q[index]));
        var amounts = $"{Amount(joint, move)} from the seed, {Amount(joint, excess)} more than it may";
        return new($"{Cause}: joint '{joint.Name}' would move {amounts}", q);
    }

    private Finding OutsideLimits()
    {
        var cause = $"the goal is reached only outside the joint limits{Hedge}";
        Solve(Roaming with { IgnoreLimits = true });
        return LeastOutside(Filled(Roaming), mayTurn: true) is var (q, index)
            ? new($"{cause}: {PastLimit(Chain.Joints[index], q[index])}", q)
            : new(cause);
    }

    /// <summary>The trial's solution that is least outside a request's windows, and its joint that is farthest outside.</summary>
    private (double[] Q, int Joint)? LeastOutside(Request request, bool mayTurn)
    {
        var outside =
            from solution in trial
            let q = solution.Q.ToArray()
            where !mayTurn || request.Fit(q) > 0
            let worst = Enumerable.Range(0, q.Length).MaxBy(joint => request.Windows[joint].Violation(q[joint]))
            let excess = request.Windows[worst].Violation(q[worst])
            where excess > 0
            orderby excess, request.Distance(q)
            select ((double[], int)?)(q, worst);
        return outside.FirstOrDefault();
    }

    private string Refused()
    {
        if (!Labelled.HasFilter || Solve(Labelled) != IkStatus.Refused
            || Solve(Unfiltered with { NearestOnly = true }) != IkStatus.Solved)
        {
            return "the filter refused every solution";
        }

        var (wanted, nearest) = (PostureNames.Format(Filled(Options).Posture), PostureNames.Format(trial[0].Posture));
        return $"no solution inside the limits has the posture {wanted}{Hedge}; the nearest is {nearest}";
    }

    private IkStatus Solve(IkOptions options) => engine.Solve(failure.Pose, failure.Seed, options, trial);

    private Request Filled(IkOptions options)
    {
        Request request = new();
        request.Fill(engine.Facts, engine.MethodFor(options).Redundancy, failure.Pose, failure.Seed, options);
        return request;
    }

    private sealed record Finding(string Reason, double[]? Closest = null);
}
