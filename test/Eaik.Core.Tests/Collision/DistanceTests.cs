using Eaik.Collision;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public sealed class DistanceTests
{
    private static readonly Robot Flat = Robot.ParseUrdf(FlatArm());
    private static readonly CollisionModel Model = CollisionModel.Load(Flat);

    /// <summary>The hand, a ball of 0.1 m, is at x = 2.</summary>
    private static readonly CollisionChecker Alone = new(Model, Flat.Chain("base", "hand"));

    private static readonly double[] Straight = [0, 0, 0];

    [Fact]
    public void The_least_distance_names_its_bodies_and_their_points()
    {
        var scene = Scene.Empty.With(Ball("near", 2, 0, 0.25)).With(Ball("far", 1.5, 0.5, 0));
        Assert.Equal(0.05, Alone.With(scene).Distance(Straight, out var nearest), 1e-9);
        Assert.Equal(new("hand", "near"), nearest.Bodies);
        Assert.InRange((nearest.First - new Vec3(2, 0, 0.1)).Length + (nearest.Second - new Vec3(2, 0, 0.15)).Length, 0, 1e-9);
        Assert.Equal(0.05, Alone.With(scene.WithPadding(0.08)).Distance(Straight), 1e-9);
        Alone.With(scene.Allow("hand", "near")).Distance(Straight, out nearest);
        Assert.NotEqual(new("hand", "near"), nearest.Bodies);
        Assert.Equal(0.35, Alone.With(scene.Without("near")).DistanceToObstacles(Straight, out nearest), 1e-9);
        Assert.Equal(new("lower", "far"), nearest.Bodies);
        Assert.InRange(Alone.With(scene.Without("near")).Distance(Straight), 0.01, 0.2);
    }

    [Fact]
    public void What_no_joint_moves_counts_too_but_not_for_the_clearance()
    {
        var checker = Alone.With(Scene.Empty.With(new("floor", CollisionShape.Box(0.1, 0.1, 0.1), At(-0.1, 0, -0.102))));
        Assert.Equal(0.002, checker.Distance(Straight, out var nearest), 1e-8);
        Assert.Equal(new("base", "floor"), nearest.Bodies);
        Assert.InRange(checker.Clearance(Straight, 1), 0.04, 0.1);
        Assert.Equal(0.01, checker.Clearance(Straight, 0.01));

        var carrying = Alone.With(Scene.Empty.With(Ball("part", 0, 0, 0).AttachedTo("hand", At(0.301, 0.01, 0))));
        Assert.Equal(0.001, carrying.Distance([Math.PI / 2, 0, 0], out nearest), 1e-8);
        Assert.Equal(2.2, nearest.Bodies.First == "part" ? nearest.Second.Y : nearest.First.Y, 1e-8);
    }

    [Fact]
    public void With_no_pair_the_distance_is_infinite()
    {
        const string Bar = "<box size='1 0.1 0.1'/>";
        var robot = Robot.ParseUrdf($"<robot name='r'>{Link("a", Bar)}{Link("b", Bar)}{Joint("a", "b", "revolute", "0 0 0")}</robot>");
        Assert.Equal(double.PositiveInfinity, new CollisionChecker(CollisionModel.Load(robot), robot.Chain()).Distance([0], out var nearest));
        Assert.Equal(default, nearest);
        Assert.Throws<EaikException>(() => Alone.Distance([0, double.NaN, 0]));
    }

    [Fact]
    public void The_search_agrees_with_measuring_every_pair()
    {
        var random = new Random(1);
        var (pairs, few, zeros) = (new Proximity[2000], new Proximity[5], 0);
        for (var i = 0; i < 60; i++)
        {
            var (checker, q) = (Alone.With(Crowd(random, 5 * i)), NextJoints(random));
            var all = checker.PairsWithin(q, double.PositiveInfinity, pairs);
            double[] sorted = [.. pairs.Take(all).Select(pair => pair.Distance)];
            Assert.Equal(sorted.Order(), sorted);
            Assert.Equal(5 * checker.Scene.Objects.Count(), pairs.Take(all).Count(pair => pair.Bodies.Second.StartsWith('#')));
            Assert.Equal(sorted[0], checker.Clearance(q, 100), 1e-8);
            Assert.Equal(sorted.Count(distance => distance < 0.3), checker.PairsWithin(q, 0.3, pairs));
            Assert.Equal(few.Length, checker.PairsWithin(q, 100, few));
            Assert.Equal(sorted[few.Length - 1], few[^1].Distance, 1e-8);
            Assert.Equal(checker.Collides(q), checker.Distance(q) == 0);
            zeros += checker.Collides(q) ? 1 : 0;
        }

        Assert.InRange(zeros, 5, 55);
    }

    [Fact]
    public void The_gradient_is_the_slope_of_the_distance()
    {
        const double Step = 1e-5;
        var (random, pairs, moved, compared) = (new Random(2), new Proximity[200], new Proximity[200], 0);

        // This chain ends in a finger's slide, which the other finger mimics.
        var fingers = new CollisionChecker(Model, Flat.Chain("base", "left"));
        for (var i = 0; i < 10; i++)
        {
            var (checker, gradients) = (fingers.With(Crowd(random, 10)), new double[4 * pairs.Length]);
            double[] q = [.. NextJoints(random), 0.1];
            var count = checker.PairsWithin(q, 100, pairs, gradients);
            double Moved(int pair, int joint, double step)
            {
                checker.PairsWithin([.. q.Select((value, j) => j == joint ? value + step : value)], 100, moved);
                return moved.First(other => other.Bodies == pairs[pair].Bodies).Distance;
            }

            foreach (var pair in Enumerable.Range(0, count).Where(pair => pairs[pair].Distance > 0.01))
            {
                var joint = compared++ % 4;
                Assert.Equal((Moved(pair, joint, Step) - Moved(pair, joint, -Step)) / (2 * Step), gradients[(4 * pair) + joint], 2e-3);
            }
        }

        Assert.InRange(compared, 400, 2000);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void The_rank_puts_the_elbow_away_from_a_post(int side)
    {
        // The hand's own distance, to the ball above it, is the least of all in both solutions.
        double[] near = [side * 0.5, -side, side * 0.5];
        var (solver, goal) = (IkSolver.For(Alone.Chain), Alone.Chain.Forward(near));
        var checker = Alone.With(Scene.Empty.With(Ball("post", 0.9, side * 0.66, 0)).With(Ball("part", goal.Position.X, 0, 0.201)));
        double FirstJoint(IkOptions options) => solver.Solve(goal, near, options with { NearestOnly = true })[0].Q[0];
        Assert.Equal(side * 0.5, FirstJoint(new() { Collisions = checker }), 1e-9);
        Assert.Equal(side * -0.5, FirstJoint(new() { Collisions = checker, Rank = IkRank.Clearance }), 1e-9);
        Assert.Equal(side * -0.5, FirstJoint(new() { RankedBy = checker, Rank = IkRank.Clearance }), 1e-9);
        Assert.Equal(side * 0.5, FirstJoint(new() { Collisions = Alone, Rank = IkRank.Clearance }), 1e-9);
        Assert.Contains("needs collisions", Assert.Throws<EaikException>(() => FirstJoint(new() { Rank = IkRank.Clearance })).Message);
    }

    [Fact]
    public void Each_collision_has_its_contact()
    {
        var scene = Scene.Empty.With(Ball("deep", 0.5, 0, 0.1)).With(Ball("close", 2, 0, 0.21)).WithPadding(0.02);
        var contacts = Alone.With(scene).Contacts(Straight);
        Assert.Equal(Alone.With(scene).AllCollisions(Straight), contacts.Select(contact => contact.Bodies));
        var (deep, close) = (contacts.Single(c => c.Bodies.Second == "deep"), contacts.Single(c => c.Bodies.Second == "close"));
        Assert.Equal((0, default(Vec3)), (deep.Distance, deep.Normal));
        Assert.InRange((deep.FirstPoint - new Vec3(0.5, 0, 0.025)).Length, 0, 0.026);
        Assert.Equal(0.01, close.Distance, 1e-9);
        Assert.Equal(-1, close.Normal.Z, 1e-9);
        Assert.Equal(0.02, close.Padding);
    }

    [Fact]
    public void A_distance_allocates_nothing()
    {
        var checker = Alone.With(Crowd(new(3), 100).With(new("cloud", CollisionShape.Cloud([new(2, 0, 0.2)], 0.01), Pose.Identity)));
        var (pairs, gradients) = (new Proximity[8], new double[24]);
        double Work() => checker.Distance(Straight) + checker.PairsWithin(Straight, 0.5, pairs, gradients);
        var expected = Work();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var again = Work();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(expected, again, 1e-9);
    }

    private static SceneObject Ball(string id, double x, double y, double z) => new(id, CollisionShape.Sphere(0.1), At(x, y, z));

    private static double[] NextJoints(Random random) => [.. Enumerable.Range(0, 3).Select(_ => (4 * random.NextDouble()) - 2)];

    private static Scene Crowd(Random random, int count)
    {
        CollisionShape[] shapes = [.. ShapePairTests.Convex.Values.Select(entry => entry.Shape)];
        var scene = Scene.Empty.With(new("#floor", CollisionShape.Plane(0, 0.1, 1, 0.5), Pose.Identity));
        return Enumerable.Range(0, count).Aggregate(scene, (all, i) => all.With(new($"#{i}", shapes[i % shapes.Length], random.NextPose(4))));
    }
}
