namespace Eaik.Search;

/// <summary>Every stage, and their order for each kind of method. docs/architecture.md walks through them.</summary>
internal static class StageLists
{
    private static readonly Stage
        Seed = new("seed", Need.None, Shortcuts.SeedAsItIs),
        Reach = new("arm's length", Need.Candidate, Shortcuts.BeyondReach),
        ToleratedSeed = new("seed inside the tolerances", Need.Inexact, Tolerances.AtSeed),
        Branches = new("closed form", Need.Nearer, ClosedForm.Regular),
        Guarded = new("guarded closed form", Need.Nearer, ClosedForm.Guarded),
        Split = new("closed form with split roots", Need.Nearer, ClosedForm.WithSplitRoots),
        Elimination = new("elimination", Need.Nearer, ClosedForm.ByElimination),
        Held = new("free joint held", Need.Nearer | Need.Held, HeldJoints.Run),
        Descent = new("descent from the seed", Need.Nearer, Shortcuts.DescendFromSeed),
        Sweep = new("sweep", Need.Nearer, CurveSweep.OfSelfMotion),
        Survey = new("survey of the margins", Need.Cause | Need.Time, CurveSweep.SurveyReach),
        FreeStarts = new("starts with limits ignored", Need.Cause | Need.Time, MultiStart.IgnoringLimits),
        Starts = new("starts inside the limits", Need.Nearer, MultiStart.InsideLimits),
        Pose = new("whole pose", Need.Nearer | Need.Partial | Need.Effort | Need.Time, WholePose.Run),
        Samples = new("samples of the free joint", Need.Samples | Need.Time, HeldJoints.Sample),
        Fit = new("fit from the seed", Need.Inexact, Tolerances.FromSeed),
        Refit = new("fits from the failures", Need.Inexact, Tolerances.FromFailures),
        Valleys = new("valleys of the tolerances", Need.Inexact | Need.Time, Tolerances.AlongValleys),
        FreshFits = new(
            "fits from fresh starts", Need.Inexact | Need.Candidate | Need.Effort | Need.Time, Tolerances.FromFreshStarts),
        Filters = new("filters", Need.Vetting, CurveWalk.VetFirst),
        Walk = new("walk along the solutions", Need.Passing | Need.Time, CurveWalk.Run),
        Scatter = new("scattered solutions", Need.Unwalked | Need.Time, ScatteredSolutions.Run),
        LeastSquares = new("least squares", Need.Approximation, Approximation.Run);

    /// <summary>Takes over wherever the stages before it have left a doubt.</summary>
    private static readonly Stage[] Iteration = [Descent, FreeStarts, Starts, Pose];

    /// <summary>Six axes whose margins decide a regular pose.</summary>
    public static Stage[] ExactArm { get; } = Around([Branches, Guarded, .. Iteration]);

    public static Stage[] InexactArm { get; } = Around([Branches, Elimination, Guarded, Split, .. Iteration]);

    /// <summary>Fewer joints than a pose has equations, so that forward kinematics must decide.</summary>
    public static Stage[] ShortArm { get; } = Around([Guarded, .. Iteration]);

    public static Stage[] InexactShortArm { get; } = Around([Guarded, Split, .. Iteration]);

    /// <summary>A bent loop keeps every regular solution of six joints, so starts are needed only if it has none.</summary>
    public static Stage[] GeneralArm { get; } = Around([Elimination, Descent, FreeStarts, Starts with { Need = Need.Any }]);

    /// <summary>A virtual axis can make a regular solution singular, and then a bent loop can lose it.</summary>
    public static Stage[] GeneralShortArm { get; } = Around([Elimination, .. Iteration]);

    public static Stage[] SweptArm { get; } = Around([Held, Descent, Sweep, Survey, FreeStarts, Starts, Pose, Samples]);

    public static Stage[] RedundantArm { get; } = Around([Held, .. Iteration, Samples]);

    public static Stage[] NumericArm { get; } = Around(Iteration);

    /// <summary>What every method has around its sources of exact solutions.</summary>
    private static Stage[] Around(Stage[] exact) =>
    [
        Seed, Reach, ToleratedSeed,
        .. exact,
        Fit, Refit, Valleys, FreshFits,
        Filters,
        .. exact.Where(stage => stage.Need.HasFlag(Need.Nearer) && stage != Pose)
            .Select(stage => Also(stage, Need.Relisting)),
        Walk, Scatter, Pose with { Need = Need.Unwalked | Need.Partial | Need.Time },
        Also(Fit, Need.Passing | Need.Candidate), Also(Refit, Need.Passing | Need.Candidate),
        LeastSquares,
    ];

    private static Stage Also(Stage stage, Need need) => stage with { Need = stage.Need | need };
}
