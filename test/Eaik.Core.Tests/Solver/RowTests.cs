namespace Eaik.Tests.Solver;

/// <summary>The way from the lanes to joint vectors, for each place of a lock and each width.</summary>
public class RowTests
{
    private const double Untouched = 77;
    private const double Right = Math.PI / 2;

    /// <summary>An arm with a spherical wrist, between two more joints.</summary>
    private static readonly Chain Eight = Chain.FromDh(
        [0.3, -Right, 0, -Right, Right, -Right, 0.5, 0],
        [0.1, 0.26, 0.68, -0.035, 0, 0, 0.1, 0],
        [0.1, 0.675, 0, 0, 0.67, 0, 0.15, 0.1]);

    private static IEnumerable<(IkOptions? Options, int Rows)> Requests =>
        from options in (IkOptions?[])[null, Expect.AnyJoints]
        from rows in (int[])[1, 3, 9]
        select (options, rows);

    public static IEnumerable<object[]> Cases =>
        from arm in (string[])["Irb6640", "Panda", "first lock", "middle lock", "two locks"]
        from bits in (int[])[128, 256, 512]
        select (object[])[arm, bits];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_row_reaches_its_pose_and_a_batch_writes_no_other(string arm, int bits)
    {
        var (chain, random) = (ArmOf(arm), new Random(1));
        var (solver, width) = (IkSolver.For(chain, bits), chain.Joints.Length);
        Pose[] poses = [.. Enumerable.Range(0, 64).Select(_ => chain.Forward(RandomArms.Configuration(chain, random)))];
        Assert.True(solver.Solve(poses[0]).IsAllRegular);
        foreach (var (options, rows) in Requests)
        {
            var share = (rows * width) + 1;
            var (joints, outcomes) = (Enumerable.Repeat(Untouched, poses.Length * share).ToArray(), new IkOutcome[poses.Length]);
            solver.SolveBatch(poses, joints, outcomes, default, options);
            foreach (var (index, written) in joints.Chunk(share).Index())
            {
                var (single, count) = (solver.Solve(poses[index], default, options), outcomes[index].Count);
                Assert.Equal(Math.Min(rows, single.Count), count);
                Assert.All(single, solution => Assert.InRange(solution.PositionError + solution.RotationError, 0, 1e-9));
                Assert.All(single.Zip(written.Chunk(width)).Take(count), pair =>
                    Assert.InRange(Expect.Motion(pair.First.Q, pair.Second), 0, 1e-10));
                Assert.All(written[(count * width)..], value => Assert.Equal(Untouched, value));
            }
        }
    }

    [Fact]
    public void A_changed_copy_of_plain_options_is_read_afresh_and_use_does_not_change_equality()
    {
        var (solver, options) = (IkSolver.For(Arms.Ur5), new IkOptions());
        var pose = Arms.Ur5.Forward([0.3, -1.1, 1.2, 0.4, 0.9, -0.5]);
        var count = solver.Solve(pose, default, options).Count;
        Assert.True(solver.Solve(pose, default, options with { AllTurns = true }).Count > count);
        Assert.Equal(new IkOptions(), options);
        Assert.Equal(new IkOptions().GetHashCode(), options.GetHashCode());
    }

    private static Chain ArmOf(string name) => name switch
    {
        "first lock" => Arms.Ur5OnRail.Lock("rail", 0.4),
        "middle lock" => Arms.Iiwa.Lock(Arms.Iiwa.Joints[2].Name, 0.4),
        "two locks" => Eight.Lock(Eight.Joints[0].Name, 0.2).Lock(Eight.Joints[7].Name, -0.3),
        _ => Arms.Named(name),
    };
}
