namespace Eaik.Tests.Solver;

public class BatchTests
{
    [Theory]
    [InlineData("Ur5", 128, 1, true)]
    [InlineData("Ur5", 512, 2, false)]
    [InlineData("Irb6640", 256, 2, true)]
    [InlineData("Irb6640", 512, 1, true)]
    [InlineData("Panda", 128, 1, false)]
    [InlineData("Panda", 256, 1, false)]
    [InlineData("pssic", 512, 1, true)]
    [InlineData("sppss", 256, 2, true)]
    [InlineData("FreePanda", 256, 2, true)]
    public void A_batch_gives_what_single_solves_give(string arm, int bits, int threads, bool isSeeded)
    {
        var solver = IkSolver.For(Arms.Named(arm), bits);
        var (width, seed, options) = (solver.Chain.Joints.Length, isSeeded ? solver.Chain.Middle() : [], isSeeded ? null : Expect.AnyJoints);
        var poses = Poses(solver.Chain, threads == 1 ? 203 : 2051);
        (poses[5], poses[6], poses[7]) = (solver.Chain.Forward(solver.Chain.Middle()), new(new(9, 9, 9), Quat.Identity), poses[7] with { Orientation = new(0, 0, 3, 4) });
        var (joints, outcomes) = (new double[poses.Length * solver.MaxSolutions * width], new IkOutcome[poses.Length]);
        solver.SolveBatch(poses, joints, outcomes, seed, options, threads);
        foreach (var (index, share) in joints.Chunk(solver.MaxSolutions * width).Index())
        {
            var single = solver.Solve(poses[index], seed, options);
            Assert.Equal(new(single.Status, single.Count), outcomes[index]);
            Assert.All(single.Zip(share.Chunk(width)), pair => Assert.InRange(Expect.Motion(pair.First.Q, pair.Second), 0, 1e-12));
        }

        Assert.DoesNotContain(joints, double.IsNaN);
    }

    [Fact]
    public void One_row_per_pose_takes_the_nearest_and_a_bad_pose_spoils_only_itself()
    {
        var (solver, poses, seed) = (IkSolver.For(Arms.Ur5), Poses(Arms.Ur5, 19), Arms.Ur5.Middle());
        (poses[2], poses[3], poses[18]) = (new(new(double.NaN, 0, 0), Quat.Identity), new(new(double.PositiveInfinity, 0, 0), Quat.Identity), default);
        var (joints, outcomes) = (new double[19 * 6], new IkOutcome[19]);
        solver.SolveBatch(poses, joints, outcomes, seed);
        Assert.Equal([2, 3, 18], outcomes.Index().Where(outcome => outcome.Item == new IkOutcome(IkStatus.BadInput, 0)).Select(outcome => outcome.Index));
        Assert.All(Enumerable.Range(4, 14), index => Assert.InRange(Expect.Motion(solver.Solve(poses[index], seed)[0].Q, joints.AsSpan(6 * index, 6)), 0, 1e-12));
    }

    [Theory]
    [InlineData("Ur5")]
    [InlineData("Panda")]
    [InlineData("sssic")]
    [InlineData("ppsss")]
    [InlineData("ippi")]
    [InlineData("CalibratedUr5")]
    [InlineData("sssss")]
    [InlineData("FreePanda")]
    [InlineData("Scara")]
    [InlineData("Ur5OnRail")]
    public void Solving_into_the_callers_buffers_allocates_nothing(string arm)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        var (seed, solutions) = (solver.Chain.Middle(), new IkSolutions());
        Pose[] poses = [.. Poses(solver.Chain, 40), solver.Chain.Forward(seed)];
        var (joints, outcomes) = (new double[poses.Length * solver.MaxSolutions * seed.Length], new IkOutcome[poses.Length]);
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var pose in poses)
            {
                solver.Solve(pose, seed, null, solutions);
            }

            solver.SolveBatch(poses, joints, outcomes, threads: 1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    private static Pose[] Poses(Chain chain, int count)
    {
        Random random = new(count);
        return [.. Enumerable.Range(0, count).Select(_ => chain.Forward(RandomArms.Configuration(chain, random)))];
    }
}
