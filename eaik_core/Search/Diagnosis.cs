using Eaik.Decomposition;
using Eaik.Selection;
using static System.FormattableString;

namespace Eaik.Search;

/// <summary>
/// Says why a request failed. It solves again with less asked, so it costs nothing until someone wants to know.
/// </summary>
internal sealed class Diagnosis(Engine engine, Pose pose, double[] seed, IkOptions options, IkStatus status)
{
    /// <summary>The members of a self-motion among which the one least outside the limits is sought.</summary>
    private const int Samples = 192;

    private readonly IkSolutions trial = new();

    public IkStatus Status => status;

    public string Reason => field ??= Explain();

    /// <summary>If every solution collides, two bodies that do so in the nearest.</summary>
    public CollisionPair? Bodies =>
        status == IkStatus.Collision
        && engine.Solve(pose, seed, Labelled with { NearestOnly = true }, trial) == IkStatus.Solved
        && options.SolveChecker!.Collides(trial[0].Q, out var bodies) ? bodies : null;

    private Chain Chain => engine.Facts.Chain;

    /// <summary>The request with no filter and no deadline. The caller's own filter is never called again.</summary>
    private IkOptions Unfiltered =>
        options.WithoutFilters() with { Timeout = null, Approximate = false, AllTurns = false, Rank = IkRank.Distance };

    private IkOptions Labelled => Unfiltered with { Posture = options.Posture, KeepPosture = options.KeepPosture };

    private IkOptions Unlimited =>
        Unfiltered with { IgnoreLimits = true, MaxMotion = default, Local = false, HoldFreeJoints = false };

    private static string Amount(Joint joint, double value) =>
        Invariant($"{value:G4} {(joint.Kind == JointKind.Prismatic ? "m" : "rad")}");

    public static string Contact(CollisionPair bodies) => $"'{bodies.First}' touches '{bodies.Second}'";

    /// <summary>Null if the value is inside the joint's limits.</summary>
    public static string? PastLimit(Joint joint, double value)
    {
        var limit = Math.Clamp(value, joint.Lower, joint.Upper);
        var (excess, side) = (Amount(joint, Math.Abs(value - limit)), value > limit ? "upper" : "lower");
        return limit == value
            ? null
            : Invariant($"joint '{joint.Name}' would be {excess} past its {side} limit of {limit:G6}");
    }

    private string Explain() => status switch
    {
        IkStatus.OutOfReach => OutOfReach(),
        IkStatus.OutsideLimits => OutsideLimits(),
        IkStatus.Collision =>
            Bodies is { } bodies
                ? $"every solution collides; in the nearest, {Contact(bodies)}"
                : "every solution collides",
        IkStatus.TimedOut =>
            Invariant($"the search found no solution within its timeout of {options.Timeout?.TotalSeconds:G3} s"),
        _ => Refused(),
    };

    private string OutOfReach()
    {
        var locked = string.Join(
            ", ", Chain.Joints.Where(joint => joint.LockedAt is not null).Select(joint => $"'{joint.Name}'"));
        var cause = $"the goal is out of reach for '{Chain.TipLink}'{(locked.Length > 0 ? $" with {locked} locked" : "")}";
        engine.Solve(pose, seed, Unlimited with { Approximate = true, NearestOnly = false }, trial);
        if (trial.Count == 0)
        {
            return cause;
        }

        var nearest = trial.MinBy(miss => double.Hypot(miss.PositionError / engine.Facts.Size, miss.RotationError));
        string distance = Invariant($"{Shown(nearest.PositionError):G3} m");
        string angle = Invariant($"{Shown(nearest.RotationError):G3} rad");
        var miss = options.Goal switch { IkGoal.Position => distance, IkGoal.Orientation => angle, _ => $"{distance} and {angle}" };
        return $"{cause}: the nearest pose misses it by {miss}";

        static double Shown(double error) => error < 1e-12 ? 0 : error;
    }

    private string OutsideLimits()
    {
        engine.Solve(pose, seed, Unlimited with { NearestOnly = false, SelfMotionSamples = Samples }, trial);
        var request = Filled();
        var least = trial.Select(solution => solution.Q.ToArray())
            .Select(q => (Excess: request.Fit(q), Q: q)).Where(fit => fit.Excess > 0)
            .OrderBy(fit => fit.Excess).ThenBy(fit => request.Distance(fit.Q)).Select(fit => fit.Q).FirstOrDefault();
        if (least is null)
        {
            return "the goal is reached only outside the joint limits";
        }

        var index = Enumerable.Range(0, least.Length).MaxBy(i => request.Windows[i].Violation(least[i]));
        var (joint, value, bound) = (Chain.Joints[index], least[index], request.Windows[index].Clamp(least[index]));
        return !options.IgnoreLimits && (bound == joint.Lower || bound == joint.Upper)
            && PastLimit(joint, value) is { } past
            ? $"the goal is reached only outside the joint limits: {past}"
            : $"the goal is reached only beyond the limit on the motion: joint '{joint.Name}' would move "
                + $"{Amount(joint, Math.Abs(value - (seed.Length > 0 ? seed[index] : request.Reference[index])))} from the seed, "
                + $"{Amount(joint, Math.Abs(value - bound))} more than it may";
    }

    private string Refused()
    {
        if (!Labelled.HasFilter || engine.Solve(pose, seed, Labelled, trial) != IkStatus.Refused)
        {
            return "the filter refused every solution";
        }

        engine.Solve(pose, seed, Unfiltered with { NearestOnly = true }, trial);
        var (wanted, nearest) = (PostureNames.Format(Filled().Posture), PostureNames.Format(trial[0].Posture));
        return $"no solution inside the limits has the posture {wanted}; the nearest is {nearest}";
    }

    private Request Filled()
    {
        Request request = new();
        request.Fill(engine.Facts, engine.MethodFor(options).Redundancy, pose, seed, options);
        return request;
    }
}
