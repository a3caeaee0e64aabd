namespace Eaik.Tests.Solver;

public class FamilyTests
{
    public static TheoryData<string> Families => [.. RandomArms.Families];

    [Theory]
    [MemberData(nameof(Families))]
    public void Random_arms_of_a_family_recover_their_configurations_at_every_width(string family) => Expect.ForSeeds(2, random =>
    {
        var chain = RandomArms.Make(family, random);
        foreach (var bits in (int[])[128, 256, 512])
        {
            var solver = IkSolver.For(chain, bits);
            Assert.Equal("closed form", solver.Describe().Method);
            for (var pose = 0; pose < 10; pose++)
            {
                Assert.True(Expect.Recovered(solver, RandomArms.Configuration(chain, random)).IsComplete);
            }
        }
    });

    [Theory]
    [InlineData("ssss")]
    [InlineData("sssss")]
    [InlineData("spsis")]
    public void Arms_without_a_closed_form_get_the_general_solver(string family) => Expect.ForSeeds(3, random =>
    {
        var solver = IkSolver.For(RandomArms.Make(family, random));
        Assert.Equal("general 6R", solver.Describe().Method);
        for (var pose = 0; pose < 20; pose++)
        {
            Expect.Recovered(solver, RandomArms.Configuration(solver.Chain, random));
        }
    });

    [Theory]
    [InlineData(IkGoal.Position, "", "p", "i", "s", "ps", "sp", "is", "si", "ip", "ss")]
    [InlineData(IkGoal.Orientation, "", "i", "s", "ic", "ss")]
    [InlineData(IkGoal.ToolAxis, "s", "sp", "spp", "sss", "ippi", "ssss")]
    public void Short_arms_solve_partial_goals_completely(IkGoal goal, params string[] families) => Expect.ForSeeds(3, random =>
    {
        foreach (var solver in families.Select(family => IkSolver.For(RandomArms.Make(family, random))))
        {
            for (var pose = 0; pose < 10; pose++)
            {
                Assert.True(Expect.Recovered(solver, RandomArms.Configuration(solver.Chain, random), goal).IsComplete);
            }
        }
    });

    [Theory]
    [InlineData("")]
    [InlineData("pp")]
    [InlineData("spp")]
    [InlineData("ippi")]
    [InlineData("ssss")]
    public void A_short_arm_refuses_a_pose_that_it_misses_by_a_hair(string family) => Expect.ForSeeds(5, random =>
    {
        var solver = IkSolver.For(RandomArms.Make(family, random));
        var pose = solver.Chain.Forward(RandomArms.Configuration(solver.Chain, random)) * new Pose(new(1e-7, -2e-7, 1e-7), Quat.FromRollPitchYaw(2e-7, 1e-7, -3e-7));
        var solutions = solver.Solve(pose);
        Assert.Equal((IkStatus.OutOfReach, 0), (solutions.Status, solutions.Count));
    });

    [Fact]
    public void Any_joint_of_seven_can_be_locked_at_any_value() => Expect.ForSeeds(3, random =>
    {
        foreach (var joint in Arms.FreePanda.Joints)
        {
            var solver = IkSolver.For(Arms.FreePanda.Lock(joint.Name, double.Lerp(joint.Lower, joint.Upper, random.NextDouble())));
            Expect.Recovered(solver, RandomArms.Configuration(solver.Chain, random));
        }
    });

    [Theory]
    [InlineData(1.5708)]
    [InlineData(Math.PI / 2)]
    public void Four_axes_through_a_point_are_named_degenerate_and_still_solve(double right)
    {
        var solver = IkSolver.For(Chain.FromDh([-right, right, right, right, right, -right], [0.2951, 0.427, 0, 0, 0, 0.168], [0, 0.9954, 0.6455, 0, 0, 0]));
        Assert.StartsWith("degenerate", solver.Describe().Family, StringComparison.Ordinal);
        Expect.ForSeeds(100, random =>
        {
            var pose = solver.Chain.Forward(RandomArms.Configuration(solver.Chain, random));
            Assert.True(Expect.Exact(solver.Chain, pose, solver.Solve(pose))[0].IsSingular);
        });
    }

    [Theory]
    [InlineData("ppp")]
    [InlineData("icc")]
    [InlineData("sppps")]
    [InlineData("icsic")]
    [InlineData("ppspp")]
    public void Other_degenerate_arms_solve_every_reachable_pose(string family) => Expect.ForSeeds(3, random =>
    {
        var solver = IkSolver.For(RandomArms.Make(family, random));
        Assert.StartsWith("degenerate", solver.Describe().Family, StringComparison.Ordinal);
        for (var i = 0; i < 15; i++)
        {
            var pose = solver.Chain.Forward(RandomArms.Configuration(solver.Chain, random));
            Expect.Exact(solver.Chain, pose, solver.Solve(pose));
        }
    });

    [Theory]
    [InlineData("Ur5", "6R, axes 2-3-4 parallel, axes 5-6 intersect", "SP4 SP2 SP3 SP1 SP1")]
    [InlineData("Irb6640", "6R, spherical wrist, axes 2-3 parallel", "SP4 SP3 SP1 SP2 SP1")]
    [InlineData("Panda", "6R, spherical base, axes 5-6 intersect", "SP3 SP2 SP2 SP1")]
    [InlineData("sssic", "6R, spherical wrist", "SP5 SP2 SP1")]
    [InlineData("ppsss", "6R, axes 1-2-3 parallel", "SP6 SP1 SP3 SP1 SP1")]
    public void The_description_names_the_family_and_a_step_for_each_joint(string arm, string family, string steps)
    {
        var summary = IkSolver.For(Arms.Named(arm)).Describe();
        Assert.Equal((family, steps), (summary.Family, string.Join(' ', summary.Steps.Select(step => step.Subproblem))));
        Assert.Equal([0, 1, 2, 3, 4, 5], summary.Steps.SelectMany(step => step.Joints).Order());
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e3)]
    public void The_promise_holds_for_an_arm_of_any_size(double scale)
    {
        var segments = Arms.Ur5.Segments.Select(segment => segment with { Axis = segment.Axis with { Point = segment.Axis.Point * scale } });
        var solver = IkSolver.For(new Chain("base", "tip", Arms.Ur5.Joints, [.. segments], Arms.Ur5.Home with { Position = Arms.Ur5.Home.Position * scale }));
        Expect.ForSeeds(100, random => Expect.Recovered(solver, RandomArms.Configuration(solver.Chain, random)));
    }
}
