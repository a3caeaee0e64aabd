namespace Eaik.Tests.Solver;

/// <summary>Solving with a collision checker, on the shipped Panda's shapes.</summary>
public class AvoidanceTests
{
    private static readonly Robot Robot = Robot.FromUrdf(Repository.Config("panda.urdf"));
    private static readonly CollisionModel Model = CollisionModel.Load(Robot);
    private static readonly Chain Chain = Robot.Chain();
    private static readonly IkSolver Solver = IkSolver.For(Chain);
    private static readonly double[] Reaching = [0, 0.3, 0, -1.8, 0, 2.1, 0.8];

    [Fact]
    public void The_elbow_swings_just_far_enough_to_clear_a_ball()
    {
        var elbow = Robot.Chain(Chain.BaseLink, "panda_link4").Forward(Reaching.AsSpan(0, 4)).Position;
        var (pose, checker) = (Chain.Forward(Reaching), Ball(elbow + new Vec3(0, 0.06, 0)));
        var first =
            Expect.Exact(Chain, pose, Solver.Solve(pose, Reaching, new() { Collisions = checker, NearestOnly = true }))[0].Q.ToArray();
        Assert.True(checker.Collides(Reaching));
        Assert.False(checker.Collides(first));
        var least = Expect.BruteForce(Chain, pose, Reaching, 6, 600)
            .Where(q => !checker.Collides(q)).Min(q => Expect.Distance(Reaching, q));
        Assert.InRange(Expect.Distance(Reaching, first), 0, least + 0.01);

        var all = Solver.Solve(pose, Reaching, new() { Collisions = checker });
        Assert.InRange(Expect.Motion(first, all[0].Q), 0, 0.01);
        Assert.DoesNotContain(all, solution => checker.Collides(solution.Q));
    }

    [Fact]
    public void A_goal_inside_an_obstacle_names_the_bodies_in_a_solve_and_fails_in_a_batch()
    {
        var pose = Chain.Forward(Reaching);
        IkOptions options = new() { Collisions = Ball(pose.Position), Approximate = true };
        var solutions = Solver.Solve(pose, Reaching, options);
        Assert.Equal((IkStatus.Collision, 0), (solutions.Status, solutions.Count));
        Assert.Contains("touches 'ball'", solutions.Reason);

        var outcomes = new IkOutcome[1];
        Solver.SolveBatch([pose], new double[7], outcomes, Reaching, options);
        Assert.Equal(new(IkStatus.Collision, 0), outcomes[0]);
    }

    [Fact]
    public void A_path_is_checked_between_its_poses()
    {
        double[] left = [-0.25, .. Reaching[1..]], right = [0.25, .. Reaching[1..]];
        var (locked, checker) =
            (IkSolver.For(Chain.Lock("panda_joint7", 0.8)), Ball(Chain.Forward(Reaching).Position, radius: 0.01));
        Assert.False(checker.Collides(left) || checker.Collides(right));
        var path = locked.SolvePath(
            [Chain.Forward(left), Chain.Forward(right)], left, new() { Collisions = checker }, maxStep: 0.6);
        Assert.Equal((IkPathStatus.Collision, 1), (path.Status, path.Count));
        Assert.Contains("'ball'", path.Reason);
    }

    [Fact]
    public void A_checker_of_another_chain_is_refused()
    {
        IkOptions options = new() { Collisions = new(Model, Robot.Chain(Chain.BaseLink, "panda_link4")) };
        Assert.Contains(
            "other joints",
            Assert.Throws<EaikException>(() => Solver.Solve(Chain.Forward(Reaching), options: options)).Message);
    }

    private static CollisionChecker Ball(Vec3 centre, double radius = 0.04) =>
        new(Model, Chain, Scene.Empty.With(new("ball", CollisionShape.Sphere(radius), new Pose(centre, Quat.Identity))));
}
