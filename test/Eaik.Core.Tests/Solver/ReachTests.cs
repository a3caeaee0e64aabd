namespace Eaik.Tests.Solver;

/// <summary>A redundant arm tells a goal out of reach from one that only its limits forbid.</summary>
public class ReachTests
{
    private static readonly IkOptions Nearest = new() { NearestOnly = true };

    [Theory]
    [InlineData("FreePanda", 300)]
    [InlineData("Iiwa", 300)]
    [InlineData("SidestepSeven", 300)]
    [InlineData("OffsetSeven", 30)]
    public void The_pose_of_any_configuration_is_in_reach(string arm, int poses)
    {
        var (chain, solver, forbidden) = (Arms.Named(arm), IkSolver.For(Arms.Named(arm)), 0);
        Expect.ForSeeds(poses, random =>
        {
            // Every third has its elbow all but straight, where the solutions shrink to a small loop.
            double[] q = [.. chain.Joints.Select(_ => Math.Tau * (random.NextDouble() - 0.5))];
            q[3] *= random.Next(3) == 0 ? 0.01 : 1;
            var status = solver.Solve(chain.Forward(q), RandomArms.Configuration(chain, random), Nearest).Status;
            Assert.Contains(status, new[] { IkStatus.Solved, IkStatus.OutsideLimits });
            Interlocked.Add(ref forbidden, status == IkStatus.OutsideLimits ? 1 : 0);
        });
        Assert.InRange(forbidden, 1, poses - 1);
    }

    [Theory]
    [InlineData("Iiwa", 1e-6)]
    [InlineData("Iiwa", 0.05)]
    public void A_wrist_beyond_the_stretched_arm_is_out_of_reach(string arm, double beyond)
    {
        var (chain, solver) = (Arms.Named(arm), IkSolver.For(Arms.Named(arm)));
        Expect.ForSeeds(30, random =>
        {
            var q = RandomArms.Configuration(chain, random);
            q[3] = 0;
            var along = new Vec3(Math.Cos(q[0]) * Math.Sin(q[1]), Math.Sin(q[0]) * Math.Sin(q[1]), Math.Cos(q[1]));
            var pose = chain.Forward(q);
            Assert.Equal(
                IkStatus.OutOfReach, solver.Solve(pose with { Position = pose.Position + (along * beyond) }, q).Status);
        });
    }

    [Fact]
    public void An_arm_without_margins_gives_up_on_an_orientation_that_no_lock_value_reaches()
    {
        var (chain, solver, unreached) = (Arms.OffsetSeven, IkSolver.For(Arms.OffsetSeven), 0);
        Expect.ForSeeds(20, random =>
        {
            var seed = RandomArms.Configuration(chain, random);
            seed[3] *= 0.2;
            var elsewhere = chain.Forward(RandomArms.Configuration(chain, random));
            Pose pose = new(chain.Forward(seed).Position, elsewhere.Orientation);
            if (solver.Solve(pose, seed, Nearest).Status != IkStatus.Solved)
            {
                Assert.Empty(Expect.BruteForce(chain, pose, seed, 2, 60));
                Interlocked.Increment(ref unreached);
            }
        });
        Assert.InRange(unreached, 3, 20);
    }
}
