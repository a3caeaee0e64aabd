namespace Eaik.Tests.Solver;

public class BadInputTests
{
    private static readonly IkSolver Ur5 = IkSolver.For(Arms.Ur5);
    private static readonly Pose Reachable = Arms.Ur5.Forward([0.3, -1.1, 1.2, 0.4, 0.9, -0.5]);

    private static readonly Dictionary<string, Action> Faults = new()
    {
        ["the position (NaN, 0, 0) must be finite"] = () => Ur5.Solve(new(new(double.NaN, 0, 0), Quat.Identity)),
        ["a quaternion must be finite and not zero"] = () => Ur5.Solve(default),
        ["seed has 2 values, but the chain has 6 joints"] = () => Ur5.Solve(Reachable, [0, 0]),
        ["seed is NaN for joint 'elbow_joint'"] = () => Ur5.Solve(Reachable, [0, 0, double.NaN, 0, 0, 0]),
        ["seed is 1E+20 for joint 'wrist_3_joint'"] = () => Ur5.Solve(Reachable, [0, 0, 0, 0, 0, 1e20]),
        ["the position tolerance"] = () => Ur5.Solve(Reachable, options: new() { PositionTolerance = -1 }),
        ["the rotation tolerance"] = () => Ur5.Solve(Reachable, options: new() { RotationTolerance = double.NaN }),
        ["the timeout"] = () => Ur5.Solve(Reachable, options: new() { Timeout = TimeSpan.FromSeconds(-1) }),
        ["the goal"] = () => Ur5.Solve(Reachable, options: new() { Goal = (IkGoal)9 }),
        ["there are 2 weights"] = () => Ur5.Solve(Reachable, options: new() { Weights = new double[2] }),
        ["needs a seed"] = () => Ur5.Solve(Reachable, options: new() { MaxMotion = new double[6] }),
        ["no joint 'elbow'"] = () => Ur5.Solve(Reachable, options: new() { FreeJoint = "elbow" }),
        ["narrow the limits of 'elbow_joint'"] = () => IkSolver.For(Arms.Ur5.Limited(2, -1e9, 1e9)).Solve(Reachable, options: new() { AllTurns = true }),
        ["2 poses need as many outcomes"] = () => Ur5.SolveBatch([Reachable, Reachable], new double[11], new IkOutcome[2]),
        ["no joint moves"] = () => IkSolver.For(Arms.Named("").Lock("j1", 0)),
        ["outside its limits"] = () => Arms.Ur5.Lock("elbow_joint", 4),
    };

    public static TheoryData<string> Causes => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void The_error_names_the_cause(string cause) => Assert.Contains(cause, Assert.Throws<EaikException>(Faults[cause]).Message, StringComparison.Ordinal);

    [Fact]
    public void A_failed_solve_leaves_no_earlier_solution_in_the_buffer()
    {
        var solutions = Ur5.Solve(Reachable);
        Assert.Throws<EaikException>(() => Ur5.Solve(default, default, null, solutions));
        Assert.Equal((IkStatus.OutOfReach, 0), (solutions.Status, solutions.Count));
        Assert.Throws<ArgumentOutOfRangeException>(() => solutions[0]);
    }
}
