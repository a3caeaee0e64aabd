using Eaik.Collision;
using Eaik.Description;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public sealed class CheckerTests
{
    private static readonly Robot Flat = Robot.ParseUrdf(FlatArm());
    private static readonly CollisionModel Model = CollisionModel.Load(Flat);
    private static readonly Chain Arm = Flat.Chain("base", "hand");
    private static readonly CollisionChecker Alone = new(Model, Arm);
    private static readonly double[] Straight = [0, 0, 0], Folded = [0, 2.9, 0];

    [Fact]
    public void It_names_the_two_bodies()
    {
        Assert.False(Alone.Collides(Straight));
        Assert.True(Alone.Collides(Folded, out var bodies));
        Assert.Equal(new("base", "hand"), bodies);
        Assert.True(bodies.IsDecidedByTip);
        Assert.True(Alone.With(Ball(1.5, 0.1)).Collides(Straight, out bodies));
        Assert.Equal(new("lower", "ball"), bodies);
        Assert.False(bodies.IsDecidedByTip);
        Assert.False(Alone.With(Ball(1.5, 0.1)).Collides([-0.1, 0, 0]));
        Assert.Equal([new("lower", "ball"), new("upper", "ball")], Alone.With(Ball(1, 0.1)).AllCollisions(Straight));
    }

    [Fact]
    public void Without_an_srdf_it_passes_over_neighbours_and_closed_fingers()
    {
        Assert.Equal(
            [
                "base upper neighbours", "upper lower neighbours", "lower hand neighbours", "hand left neighbours",
                "hand right neighbours", "left right meet when closed",
            ],
            Model.DisabledPairs.Select(pair => $"{pair.First} {pair.Second} {pair.Reason}"));
    }

    [Theory]
    [InlineData("0 0 0.05", "always touch")]
    [InlineData("0.15 0 0", null)]
    public void Links_two_joints_apart_are_checked_unless_they_always_touch(string offset, string? reason)
    {
        var robot =
            Robot.ParseUrdf("<robot name='r'>" + Link("a", "<sphere radius='0.1'/>", "0.1 0 0") + "<link name='b'/>"
            + Link("c", "<sphere radius='0.1'/>", offset) + Joint("a", "b", "revolute", "0 0 0")
            + Joint("b", "c", "revolute", "0 0 0", "0 1 0") + "</robot>");
        Assert.Equal(reason, CollisionModel.Load(robot).DisabledPairs.SingleOrDefault()?.Reason);
    }

    [Fact]
    public void A_robot_whose_pairs_would_take_long_to_derive_is_refused()
    {
        var links = Enumerable.Range(0, 60).Select(i => Link($"{i}", "<sphere radius='1'/>"));
        var joints = Enumerable.Range(1, 59).Select(i => Joint("0", $"{i}", "revolute", "0 0 0"));
        var robot = Robot.ParseUrdf($"<robot name='knot'>{string.Concat(links.Concat(joints))}</robot>");
        Assert.Contains("give an SRDF", Assert.Throws<EaikException>(() => CollisionModel.Load(robot)).Message);
    }

    [Theory]
    [InlineData(1e5)]
    [InlineData(-3e9)]
    [InlineData(1e300)]
    public void An_angle_of_many_turns_keeps_its_meaning(double angle)
    {
        var hand = Arm.Forward([angle, 0, 0]).Position;
        Assert.True(Alone.With(Ball(hand.X, hand.Y, radius: 0)).Collides([angle, 0, 0]));
        Assert.False(Alone.With(Ball(-hand.X, -hand.Y)).Collides([angle, 0, 0]));
    }

    [Theory]
    [InlineData("<disable_collisions link1='hand' link2='base'/>", false)]
    [InlineData("<disable_collisions link1='hand' link2='nowhere'/>", true)]
    [InlineData("<disable_default_collisions link='hand'/>", false)]
    [InlineData("<disable_default_collisions link='hand'/><enable_collisions link1='base' link2='hand'/>", true)]
    public void The_srdf_decides_which_pairs_count(string elements, bool counts)
    {
        var model = CollisionModel.Load(Flat, Srdf.Parse($"<robot name='flat'>{elements}</robot>", Flat), new(null, []));
        var found = new CollisionChecker(model, Arm).AllCollisions(Folded);
        Assert.Equal(counts, found.Contains(new("base", "hand")));
        Assert.Contains(new("base", "upper"), found);
    }

    [Fact]
    public void Joints_off_the_chain_are_where_the_caller_or_the_scene_has_them()
    {
        var beside = Ball(2.15, -0.2, radius: 0.02);
        Assert.False(Alone.With(beside).Collides(Straight));
        Assert.True(Alone.With(beside.WithJointValue("to_left", 0.19)).Collides(Straight, out var bodies));
        Assert.Equal("right", bodies.First);

        var open = new CollisionChecker(Model, Arm, Scene.Empty, new Dictionary<string, double> { ["to_left"] = 0.19 });
        Assert.True(open.With(beside.WithJointValue("to_left", 0)).Collides(Straight));
        Assert.True(new CollisionChecker(Model, Flat.Chain("base", "base"), beside, [0, 0, 0, 0.19, 0]).Collides([]));
    }

    [Fact]
    public void Any_chain_places_the_links_as_the_whole_robot_does()
    {
        var random = new Random(1);
        foreach (var (from, to) in new[] { ("base", "right"), ("left", "base"), ("upper", "hand"), ("left", "right") })
        {
            var chain = Flat.Chain(from, to);
            for (var i = 0; i < 50; i++)
            {
                double[] state =
                    [6 * random.NextDouble(), random.NextDouble(), random.NextDouble(), 0.2 * random.NextDouble(), 0];
                double[] q = [.. chain.Joints.Select(joint => state[Flat.Joint(joint.Name).Variable])];
                bool IsOnChain(int k) => chain.Joints.Any(joint => joint.Name == Flat.Variables[k].Name);
                double[] others = [.. state.Select((value, k) => IsOnChain(k) ? 9 : value)];
                var finger = Flat.PoseOf(Flat.Link("right"), state);
                bool Hits(double gap) => new CollisionChecker(
                    Model, chain, Scene.Empty.With(
                        new("dot", CollisionShape.Sphere(0), finger * At(0.1 + gap, -0.01, 0))), others).Collides(q);
                Assert.Equal((true, false), (Hits(-1e-7), Hits(1e-7)));
            }
        }
    }

    [Fact]
    public void What_stands_still_counts_unless_it_is_left_out()
    {
        var under = Ball(-0.2, 0);
        Assert.True(Alone.With(under).Collides(Straight, out var bodies));
        Assert.Equal(new("base", "ball"), bodies);
        Assert.False(Alone.With(under.Allow("ball", "base")).Collides(Straight));
        Assert.False(new CollisionChecker(Model, Arm, under, new double[5], movingOnly: true).Collides(Straight));
    }

    [Fact]
    public void A_scene_can_allow_a_pair_or_forbid_it_again()
    {
        Assert.DoesNotContain(new("base", "hand"), Alone.With(Scene.Empty.Allow("hand", "base")).AllCollisions(Folded));
        Assert.Equal(
            [new("left", "right")],
            Alone.With(Scene.Empty.Allow("left", "right", allowed: false)).AllCollisions(Straight));

        var ghost = PairRules.Empty.WithDefault("ball", true);
        List<CollisionPair> Under(PairRules rules) => Alone.With(Ball(1, 0.1).WithRules(rules)).AllCollisions(Straight);
        Assert.Empty(Under(ghost));
        Assert.Equal([new("upper", "ball")], Under(ghost.With("upper", "ball", false)));
        Assert.Equal(2, Under(ghost.With("upper", "ball", true).With("ball", "lower", true).Without("ball")).Count);
    }

    [Fact]
    public void An_attached_body_moves_with_its_link_and_may_touch_only_its_touch_links()
    {
        var rod = new SceneObject("rod", CollisionShape.Box(1, 0.01, 0.01), Pose.Identity);
        Scene Holding(Scene scene, params string[] touching) =>
            scene.With(rod.AttachedTo("hand", At(0.6, 0, 0), touching));
        Assert.Equal([new("rod", "right")], Alone.With(Holding(Scene.Empty, "left")).AllCollisions(Straight));
        Assert.False(Alone.With(Holding(Scene.Empty, "left", "right")).Collides(Straight));
        Assert.Equal(
            [new("rod", "ball")], Alone.With(Holding(Ball(0, 2.9), "left", "right")).AllCollisions([Math.PI / 2, 0, 0]));
        Assert.Contains(new("upper", "rod"), Alone.With(Holding(Scene.Empty)).AllCollisions([0, 2.3, 2.3]));
        Assert.False(Alone.With(Holding(Scene.Empty).Without("rod")).Collides(Straight));
    }

    [Fact]
    public void Padding_keeps_obstacles_away_but_not_links()
    {
        var near = Ball(1.5, 0.25);
        Assert.False(Alone.With(near.WithPadding(0.0999)).Collides(Straight));
        Assert.True(Alone.With(near.WithPadding(0.1001)).Collides(Straight));
        Assert.True(Alone.With(near.WithLinkPadding("lower", 0.1001)).Collides(Straight));
        Assert.False(Alone.With(near.WithLinkPadding("upper", 0.1001)).Collides(Straight));
        Assert.False(Alone.With(Scene.Empty.WithPadding(5)).Collides(Straight));
    }

    [Fact]
    public void A_crowd_of_obstacles_gives_the_verdicts_of_each_alone()
    {
        var random = new Random(2);
        CollisionShape[] shapes =
        [
            CollisionShape.Box(0.1, 0.3, 0.02), CollisionShape.Sphere(0.08), CollisionShape.Cylinder(0.03, 0.4),
            Mesh(Cube(0.1)),
        ];
        List<SceneObject> crowd =
            [.. Enumerable.Range(0, 700).Select(i => new SceneObject($"{i}", shapes[i % 4], random.NextPose(2)))];
        crowd.Add(new("wall", CollisionShape.Plane(1, 0, 0, -1.5), Pose.Identity));
        var all = Alone.With(crowd.Aggregate(Scene.Empty, (scene, item) => scene.With(item)));
        var found = 0;
        for (var i = 0; i < 20; i++)
        {
            double[] state = [6 * random.NextDouble(), random.NextDouble(), random.NextDouble(), 0, 0];
            var expected = (from own in Model.Shapes
                            from item in crowd
                            where Touch(
                                own.Shape,
                                item.Shapes[0].Shape,
                                (Flat.PoseOf(own.Link, state) * own.Pose).Inverse() * item.Pose)
                            select new CollisionPair(own.Link.Name, item.Id)).ToHashSet();
            Assert.Equal(expected, [.. all.AllCollisions(state.AsSpan(0, 3))]);
            found += expected.Count;
        }

        Assert.True(found > 40);
    }

    [Fact]
    public void The_robot_is_free_in_a_room_but_not_in_a_block()
    {
        CollisionChecker Among(Vec3[] corners) => Alone.With(Scene.Empty.With(new("cell", Mesh(corners), Pose.Identity)));
        Assert.Empty(Among([.. Cube(6), .. Inverted(Cube(5))]).AllCollisions(Straight));
        Assert.Equal(6, Among(Cube(6)).AllCollisions(Straight).Count);
        Assert.Equal(
            ["hand", "left", "lower", "right"],
            Among([.. Cube(6), .. Inverted(Cube(3))]).AllCollisions(Straight).Select(pair => pair.First).Order());
    }

    [Fact]
    public void Between_two_free_configurations_it_finds_a_thin_wall()
    {
        var random = new Random(3);
        for (var i = 0; i < 50; i++)
        {
            // Only the last two centimetres of the fingers pass through it.
            var turned = new Pose(default, Quat.FromRollPitchYaw(0, 0, 0.1 + (1.8 * random.NextDouble())));
            CollisionChecker Wall(double x) =>
                Alone.With(Scene.Empty.With(new("wall", CollisionShape.Box(0.2, 0, 1), turned * At(x, 0, 0))));
            Assert.False(Wall(2.28).Collides(Straight) || Wall(2.28).Collides([2, 0, 0]));
            Assert.True(Wall(2.28).CollidesBetween(Straight, [2, 0, 0], out var bodies));
            Assert.Equal("wall", bodies.Second);
            Assert.False(Wall(2.31).CollidesBetween(Straight, [2, 0, 0], out _));
        }
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        static void Refused(string cause, Action act) => Assert.Contains(cause, Assert.Throws<EaikException>(act).Message);
        var item = new SceneObject("item", CollisionShape.Sphere(1), Pose.Identity);
        Refused("has 2 values", () => Alone.Collides([0, 0]));
        Refused("to_lower", () => Alone.Collides([0, double.NaN, 0]));
        Refused(
            "to_left",
            () => _ = new CollisionChecker(Model, Arm, null, new Dictionary<string, double> { ["to_left"] = double.NaN }));
        Refused(
            "to_lfet",
            () => _ = new CollisionChecker(Model, Arm, null, new Dictionary<string, double> { ["to_lfet"] = 0 }));
        Refused("no joint", () => _ = new CollisionChecker(Model, Robot.FromUrdf(Repository.Config("ur5.urdf")).Chain()));
        Refused("did you mean 'hand'", () => Alone.With(Scene.Empty.With(item.AttachedTo("hnad", Pose.Identity))));
        Refused("no rotation", () => item.At(default));
        Refused("position of 'item'", () => item.At(At(double.NaN, 0, 0)));
        Refused("padding", () => Scene.Empty.WithPadding(-1));
        Refused(
            "limit of 20000",
            () => Scene.Empty.With(item).With(new("many", Pose.Identity, Enumerable.Repeat(item.Shapes[0], 20_000))));
        Refused("no <collision>", () => CollisionModel.Load(Robot.ParseUrdf("<robot name='r'><link name='a'/></robot>")));
        Refused(
            "not 'torus'",
            () => CollisionModel.Load(Robot.ParseUrdf($"<robot name='r'>{Link("a", "<torus/>")}</robot>")));
        Refused(
            "has no length",
            () => CollisionModel.Load(Robot.ParseUrdf($"<robot name='r'>{Link("a", "<cylinder radius='1'/>")}</robot>")));
    }

    [Fact]
    public void Threads_share_a_checker_and_a_check_allocates_nothing()
    {
        var checker =
            Alone.With(Ball(1.5, 0.5).With(new("cage", Mesh([.. Cube(0.5), .. Cube(0.5, new(0, 3, 0))]), At(-2, 0, 0))));
        bool Check(int i) => checker.Collides([i * 0.01, i * 0.013 % 3, 0]);
        bool[] expected = [.. Enumerable.Range(0, 2000).Select(Check)];
        Assert.InRange(expected.Count(collides => collides), 100, 1900);
        Assert.Equal(expected, ParallelEnumerable.Range(0, 2000).AsOrdered().Select(Check));

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 2000; i++)
        {
            Check(i);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static Scene Ball(double x, double y, double radius = 0.1) =>
        Scene.Empty.With(new("ball", CollisionShape.Sphere(radius), At(x, y, 0)));
}
