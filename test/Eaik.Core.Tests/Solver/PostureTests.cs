using Eaik.Decomposition;

namespace Eaik.Tests.Solver;

public sealed class PostureTests
{
    private const Posture Usual = Posture.Front | Posture.Up | Posture.NoFlip;

    /// <summary>Axes 2 and 3 parallel with a spherical wrist, or axes 2, 3 and 4 parallel with axes 5 and 6 meeting.</summary>
    public static TheoryData<string> LabelledArms => ["Ur5", "Irb6640", "Kr16", "Ur3e", "spsic", "ipsic", "ipiic", "sppsi", "ippii"];

    [Theory]
    [InlineData("Irb6640", new[] { 0.2, 0.1, 0.1, 0.3, 0.6, 0.1 }, Usual)]
    [InlineData("Irb6640", new[] { 0.0, 0, 0, 0, 0, 0 }, Usual)]
    [InlineData("Irb6640", new[] { 3, 0.1, 0.1, 0.3, -0.6, 0.1 }, Posture.Front | Posture.Up | Posture.Flip)]
    [InlineData("Irb6640", new[] { 0, 1.4, -2.5, 0, 0.6, 0 }, Posture.Front | Posture.Down | Posture.NoFlip)]
    [InlineData("Irb6640", new[] { 0, -0.5, -2.5, 0, 0.6, 0 }, Posture.Back | Posture.Up | Posture.NoFlip)]
    [InlineData("Ur5", new[] { 0.3, -1.2, 1.5, -1.87, -1.4, 0.2 }, Posture.Front | Posture.Up | Posture.Flip)]
    [InlineData("Ur5", new[] { 0.3, -1.2, 1.5, -1.87, 4.9, 0.2 }, Posture.Front | Posture.Up | Posture.Flip)]
    [InlineData("Ur5", new[] { 0.3, -1.9, -1.5, -1.2, 1.4, 0.2 }, Posture.Back | Posture.Up | Posture.NoFlip)]
    [InlineData("Ur3e", new[] { 0.3, -1.2, 1.5, -1.87, 1.4, 0.2 }, Usual)]
    [InlineData("CalibratedUr5", new[] { 0.3, 0.4, -1.5, -1.87, 1.4, 0.2 }, Posture.Front | Posture.Down | Posture.NoFlip)]
    [InlineData("Ur5OnRail", new[] { -1, 0.3, -1.2, 1.5, -1.87, 1.4, 0.2 }, Usual)]
    public void A_configuration_has_the_labels_that_it_looks_like(string arm, double[] q, Posture expected) =>
        Assert.Equal(expected, RuleOf(Arms.Named(arm)).Of(q));

    [Theory]
    [MemberData(nameof(LabelledArms))]
    public void The_solutions_of_a_pose_have_distinct_labels(string arm) => Expect.ForSeeds(40, random =>
    {
        var chain = Draw(arm, random);
        var (rule, q) = (RuleOf(chain), RandomArms.Configuration(chain, random));
        var labels = IkSolver.For(chain).Solve(chain.Forward(q), q, Expect.AnyJoints).Select(solution => rule.Of(solution.Q)).ToList();
        Assert.Contains(rule.Of(q), labels);
        Assert.Distinct(labels);
    });

    [Theory]
    [MemberData(nameof(LabelledArms))]
    public void A_label_changes_only_across_a_singularity(string arm) => Expect.ForSeeds(40, random =>
    {
        var chain = Draw(arm, random);
        var (rule, from, to) = (RuleOf(chain), RandomArms.Configuration(chain, random), RandomArms.Configuration(chain, random));
        double[] At(double share) => [.. from.Zip(to, (a, b) => double.Lerp(a, b, share))];
        var (before, after) = (0.0, 1.0);
        while (rule.Of(At(before)) != rule.Of(At(after)) && after - before > 1e-12)
        {
            var middle = (before + after) / 2;
            (before, after) = rule.Of(At(middle)) == rule.Of(from) ? (middle, after) : (before, middle);
        }

        // Where the labels are the same, so are the signs of the determinant's factors.
        var isSame = rule.Of(from) == rule.Of(to);
        Assert.True(isSame ? Determinant(chain, from) * Determinant(chain, to) > 0 : Math.Abs(Determinant(chain, At(before))) < 1e-7);
    });

    [Theory]
    [InlineData("Ur5")]
    [InlineData("Irb6640")]
    [InlineData("Kr16")]
    public void A_tool_and_a_work_frame_change_no_label(string arm) => Expect.ForSeeds(20, random =>
    {
        var (chain, other) = (Arms.Named(arm), RandomArms.Make("s", random));
        var (q, moved) = (RandomArms.Configuration(chain, random), chain.WithTool(other.Home).InFrame(other.Forward([1, 2])));
        Assert.Equal(RuleOf(chain).Of(q), RuleOf(moved).Of(q));
    });

    [Theory]
    [InlineData("Panda")]
    [InlineData("FreePanda")]
    [InlineData("Scara")]
    [InlineData("Palletiser")]
    [InlineData("Stanford")]
    [InlineData("spsii")]
    [InlineData("sssss")]
    public void Other_arms_have_no_labels(string arm) => Assert.Null(PostureRule.For(new(Arms.Named(arm))));

    [SkippableFact]
    public void Published_arms_are_up_where_the_elbow_is_higher_than_the_line_to_a_wrist_well_ahead()
    {
        var (random, judged) = (new Random(1), 0);
        foreach (var chain in Repository.PublishedRobots().Select(robot => robot.Chain()).Where(chain => chain.Segments.Length == 6))
        {
            for (var i = 0; i < 50 && PostureRule.For(new(chain)) is { } rule; i++)
            {
                var q = RandomArms.Configuration(chain, random);
                var axes = chain.Segments.Select((segment, k) =>
                    chain.Segments[..k].Aggregate(Pose.Identity, (pose, earlier) => pose * earlier.Motion(q[earlier.Joint])) * segment.Axis).ToArray();
                var (shoulder, wrist) = (axes[1].Nearest(axes[0]), axes[4].Nearest(axes[5]));
                var line = ((axes[3].SineTo(axes[2]) < 0.1 ? axes[3].Point : wrist) - shoulder).Across(axes[1].Direction);
                var height = (axes[2].Nearest(shoulder) - shoulder).Across(line.Normalized()).Z;
                var outward = (wrist - axes[0].Point).Across(axes[0].Direction).Across(axes[1].Direction);
                if (line.Dot(outward) > 1e-3 && Math.Abs(height) > 0.01)
                {
                    Assert.True(rule.Of(q).HasFlag(Posture.Up) == height > 0, $"{chain.Joints[0].Name} to {chain.TipLink}");
                    judged++;
                }
            }
        }

        Assert.True(judged > 500);
    }

    [Fact]
    public void Labels_are_read_and_written()
    {
        Assert.Equal("front,up,noflip", PostureNames.Format(PostureNames.Parse("NoFlip, up front")));
        Assert.Equal(Posture.Back | Posture.Down | Posture.Flip, PostureNames.Parse("back,down,flip"));
        Assert.Contains("both up and down", Assert.Throws<EaikException>(() => PostureNames.Parse("up,down")).Message);
        Assert.Contains("not 'left'", Assert.Throws<EaikException>(() => PostureNames.Parse("left")).Message);
    }

    private static PostureRule RuleOf(Chain chain) => PostureRule.For(new(chain))!;

    private static Chain Draw(string arm, Random random) => char.IsLower(arm[0]) ? RandomArms.Make(arm, random) : Arms.Named(arm);

    private static double Determinant(Chain chain, double[] q)
    {
        var jacobian = new double[36];
        chain.Jacobian(q, jacobian);
        return Minor([.. jacobian.Chunk(6)]);

        static double Minor(double[][] rows) => rows.Length == 0 ? 1
            : rows.Index().Sum(row => (row.Index % 2 == 0 ? 1 : -1) * row.Item[^rows.Length] * Minor([.. rows.Where((_, i) => i != row.Index)]));
    }
}
