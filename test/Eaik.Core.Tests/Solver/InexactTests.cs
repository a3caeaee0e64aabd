namespace Eaik.Tests.Solver;

public class InexactTests
{
    public static IEnumerable<object[]> Errors =>
        from family in (string[])["ipsic", "icsis", "ippii", "sppsp", "sssic", "ppsis", "ippi", "spp"]
        from error in (double[])[1e-9, 1e-6, 1e-3]
        select new object[] { family, error };

    [Theory]
    [MemberData(nameof(Errors))]
    public void An_arm_that_misses_its_family_is_solved_as_written(string family, double error) => Expect.ForSeeds(3, random =>
    {
        var solver = IkSolver.For(RandomArms.Make(family, random, error));
        for (var pose = 0; pose < 30; pose++)
        {
            Expect.Recovered(solver, RandomArms.Configuration(solver.Chain, random));
        }
    });

    [Fact]
    public void A_calibrated_arm_keeps_the_solutions_that_the_ideal_one_lacks()
    {
        var solver = IkSolver.For(Arms.CalibratedUr5);
        Assert.Equal("closed form, refined", solver.Describe().Method);
        var most = 0;
        Expect.ForSeeds(300, random =>
        {
            var q = RandomArms.Configuration(solver.Chain, random);
            q[4] = 0.01 * random.NextDouble();
            most = Math.Max(most, Expect.Recovered(solver, q).Count);
        });
        Assert.InRange(most, 9, solver.MaxSolutions);
    }

    [SkippableTheory]
    [InlineData("pieper")]
    [InlineData("locked")]
    [InlineData("short")]
    [InlineData("inexact")]
    [InlineData("general")]
    [InlineData("special")]
    public void Published_robots_recover_their_configurations_and_solve_inside_their_limits(string set)
    {
        foreach (var robot in Repository.PublishedRobots(set))
        {
            IkSolver locked = IkSolver.For(robot.LockedChain()), free = IkSolver.For(robot.Chain());
            Expect.ForSeeds(10, random =>
            {
                Expect.Recovered(locked, RandomArms.Configuration(locked.Chain, random));
                var pose = free.Chain.Forward(RandomArms.Configuration(free.Chain, random));
                Expect.InsideLimits(free.Chain, Expect.Exact(free.Chain, pose, free.Solve(pose, free.Chain.Middle())));
            });
        }
    }
}
