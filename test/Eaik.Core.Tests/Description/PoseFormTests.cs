using Eaik.Geometry;
using Eaik.Tests.Solver;

namespace Eaik.Tests;

public sealed class PoseFormTests
{
    [Theory]
    [InlineData(15, 1e-12)]
    [InlineData(6, 2e-6)]
    [InlineData(2, 2e-2)]
    public void A_matrix_is_read_as_nearly_as_it_is_rounded(int decimals, double tolerance) => Expect.ForSeeds(100, random =>
    {
        var pose = RandomArms.Make("", random).Home;
        var (x, y, z, p) = Frame.From(pose);
        double[] rows = [.. new[] { x.X, y.X, z.X, p.X, x.Y, y.Y, z.Y, p.Y, x.Z, y.Z, z.Z, p.Z }.Select(value => Math.Round(value, decimals))];
        UrdfTests.AssertNear(pose, Pose.FromMatrix(rows), tolerance);
        Assert.Equal(Pose.FromMatrix(rows), Pose.FromMatrix([.. rows, 0, 0, 0, 1]));
    });

    [Theory]
    [InlineData(new[] { 1.0, 0, 0, 0, 1, 0, 0, 0, 1 }, "has 9 values")]
    [InlineData(new[] { 1.0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0.4, 0.1, 0.3, 1 }, "transposed")]
    [InlineData(new[] { 1.0, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0 }, "mirrors")]
    [InlineData(new[] { 2.0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0 }, "not unit vectors")]
    [InlineData(new[] { 1.0, 0, 0, double.NaN, 0, 1, 0, 0, 0, 0, 1, 0 }, "not finite")]
    public void A_matrix_that_is_no_pose_is_refused(double[] rows, string cause) =>
        Assert.Contains(cause, Assert.Throws<EaikException>(() => Pose.FromMatrix(rows)).Message);

    [Fact]
    public void A_rotation_vector_turns_by_its_length()
    {
        Assert.Equal(Quat.Identity, Quat.FromRotationVector(default));
        UrdfTests.AssertNear(new(default, Quat.FromRollPitchYaw(0, -4, 0)), new(default, Quat.FromRotationVector(new(0, -4, 0))));
    }

    [Theory]
    [InlineData("Ur5")]
    [InlineData("Panda")]
    [InlineData("Scara")]
    public void A_tool_and_a_work_frame_enter_both_kinematics(string arm) => Expect.ForSeeds(10, random =>
    {
        var bare = Arms.Named(arm);
        Pose[] poses = [.. Enumerable.Range(0, 4).Select(_ => RandomArms.Make("", random).Home)];
        var chain = bare.WithTool(poses[0]).InFrame(poses[1]).WithTool(poses[2]).InFrame(poses[3]);
        var q = RandomArms.Configuration(bare, random);
        var pose = (poses[1] * poses[3]).Inverse() * bare.Forward(q) * poses[0] * poses[2];
        UrdfTests.AssertNear(pose, chain.Forward(q));
        UrdfTests.AssertNear(bare.Forward(q), chain.WorkFrame * pose * chain.Tool.Inverse());
        Assert.Contains(IkSolver.For(chain).Solve(pose), solution => Expect.Gap(chain, solution.Q, q) < 1e-6);
    });

    [Fact]
    public void A_tool_is_checked()
    {
        Assert.Throws<EaikException>(() => Arms.Ur5.WithTool(default));
        Assert.Throws<EaikException>(() => Arms.Ur5.InFrame(new(new(double.NaN, 0, 0), Quat.Identity)));
        Assert.Contains("looks like millimetres", Assert.Single(Arms.Ur5.WithTool(new(new(0, 0, 150), Quat.Identity)).Warnings));
    }
}
