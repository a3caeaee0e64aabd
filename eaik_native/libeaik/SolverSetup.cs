using Eaik.Selection;

namespace Eaik.Native;

/// <summary>All that one solver hands on to another that is made from it.</summary>
internal sealed record SolverSetup(IkSolver Solver)
{
    /// <summary>Null for a solver from a list of joints.</summary>
    public Robot? Robot { get; init; }

    /// <summary>The options that every solve starts from. Null where none is set.</summary>
    public IkOptions? Preset { get; private init; }

    public string[] PackagePaths { get; private init; } = [];

    public Chain Chain => Solver.Chain;

    public Robot RequiredRobot =>
        Robot ?? throw new EaikException(
            "a solver from a table or a list of joints has no links or shapes; create it from a URDF");

    public CollisionChecker RequiredChecker => Preset?.Collisions ?? throw NoCollisions();

    /// <summary>Of the description, then of its shapes and the scene.</summary>
    public IReadOnlyList<string> Warnings => [.. Chain.Warnings, .. Preset?.Collisions?.Warnings ?? []];

    private CollisionModel? Model { get; init; }

    private IkOptions Options => Preset ?? IkOptions.Default;

    public SolverSetup For(Chain chain) => this with { Solver = IkSolver.For(chain) };

    public SolverSetup With(SolveOption option, string text) => this with { Preset = option.With(Options, text) };

    public SolverSetup With(SolveOption option, ReadOnlySpan<double> numbers) =>
        this with { Preset = option.With(Options, numbers, Chain) };

    public SolverSetup WithPathCheckpoint(Action check) => this with { Preset = Options with { PathCheckpoint = check } };

    public SolverSetup AvoidingCollisions(string? srdfPath, string[] packagePaths)
    {
        // Starting afresh would drop a scene, and call its obstacles free.
        if (Model is not null)
        {
            throw new EaikException("the solver avoids collisions already");
        }

        var model = CollisionModel.Load(RequiredRobot, srdfPath, packagePaths);
        return (this with { Model = model, PackagePaths = packagePaths }).Checking(new(model, Chain));
    }

    public SolverSetup In(NativeScene scene) => Checking(CheckerIn(scene.Scene, scene.JointValues));

    public CollisionChecker CheckerIn(Scene scene, Dictionary<string, double> jointValues) =>
        new(Model ?? throw NoCollisions(), Chain, scene, jointValues);

    private static EaikException NoCollisions() =>
        new("the solver knows nothing of collisions; make one that does with eaik_avoid_collisions");

    private SolverSetup Checking(CollisionChecker checker) => this with { Preset = Options with { Collisions = checker } };
}
