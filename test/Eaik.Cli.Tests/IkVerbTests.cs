using System.Text.Json;

namespace Eaik.Tests;

public sealed class IkVerbTests
{
    private static readonly double[] Q = [0.3, -1.1, 0.9, 0.4, 1.3, -0.8];
    private static readonly Chain Ur5 = Answers.Shipped("ur5");
    private static readonly string Reachable = Answers.PoseFlags(Ur5.Forward(Q));
    private static readonly string Seed = $"--seed {string.Join(' ', Q)}";

    [Fact]
    public void Every_solution_reaches_the_pose_and_the_seed_comes_first()
    {
        var answer = Solve($"ur5 {Reachable} {Seed}");
        Assert.True(answer.GetProperty("complete").GetBoolean());
        Assert.Equal(IkSolver.For(Ur5).Solve(Ur5.Forward(Q)).Count, answer.Solutions().Length);
        Assert.All(answer.Solutions(), solution => Answers.AssertNear(Ur5.Forward(Q), Ur5.Forward(solution.Numbers("q"))));
        Assert.Equal(Q, answer.Solutions()[0].Numbers("q"), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Single(Solve($"ur5 {Reachable} {Seed} --nearest").Solutions());
        Assert.Single(Solve($"ur5 {Reachable} {Seed} --max-motion 0.1 0.1 0.1 0.1 0.1 0.1").Solutions());
        Assert.Equal(32 * answer.Solutions().Length, Solve($"ur5 {Reachable} --all-turns").Solutions().Length);
    }

    [Fact]
    public void A_table_shows_the_units_that_were_typed()
    {
        var pose = Ur5.Forward([0, -Math.PI / 2, Math.PI / 2, 0, Math.PI / 4, 0]);
        var table = Run.Eaik($"ik ur5 --mm --degrees --seed 1 -89 91 1 44 1 {Answers.PoseFlags(pose with { Position = pose.Position * 1000 })}").Succeeded();
        Assert.Matches(@"^1 +0\.000000 +-90\.000000 +90\.000000 +0\.000000 +45\.000000 +0\.000000 .* exact +front,up,noflip$", table.Lines[2]);
    }

    [Fact]
    public void A_straight_wrist_is_singular()
    {
        var answer = Solve($"irb6640 {Answers.PoseFlags(Answers.Shipped("irb6640").Forward(new double[6]))} --seed 0 0 0 0 0 0");
        Assert.True(answer.Solutions()[0].GetProperty("singular").GetBoolean());
    }

    [Fact]
    public void Statuses_tell_reach_from_limits()
    {
        var folded = Answers.PoseFlags(Answers.Shipped("panda").Forward([0, 0, 0, -3.14, 0, 0, 0]));
        const string Wrist = "--lock panda_joint1=0 --lock panda_joint2=0 --lock panda_joint3=0 --lock panda_joint5=0";
        Assert.Equal("outside_limits", Run.Eaik($"ik panda {Wrist} {folded} --json").Failed("--ignore-limits", ExitCode.NoSolution).Answers[0].Status());
        Assert.Equal(-3.14, Solve($"panda {Wrist} {folded} --ignore-limits").Solutions()[0].Numbers("q")[3], 1e-9);
        Assert.Equal("out_of_reach", Run.Eaik("ik ur5 --position 2 0 0 --rpy 0 0 0 --json").Failed("out of reach", ExitCode.NoSolution).Answers[0].Status());
    }

    [Fact]
    public void Approximate_answers_have_their_errors_and_are_no_success()
    {
        var nearest = Run.Eaik("ik ur5 --position 2 0 0 --rpy 0 0 0 --json --approximate").Failed("out of reach", ExitCode.NoSolution).Answers[0].Solutions()[0];
        Assert.False(nearest.GetProperty("exact").GetBoolean());
        Assert.Equal((Ur5.Forward(nearest.Numbers("q")).Position - new Vec3(2, 0, 0)).Length, nearest.GetProperty("position_error").GetDouble(), 1e-12);
    }

    [Fact]
    public void A_pose_in_millimetres_gets_that_hint()
    {
        Run.Eaik("ik ur5 --position 400 100 300 --rpy 0 0 0").Failed("--mm", ExitCode.NoSolution);
        var answers = Run.EaikOn("x,y,z,roll,pitch,yaw\n400,100,300,0,0,0\n4000,100,300,0,0,0\n", "ik ur5").Answers;
        Assert.Equal([true, false], answers.Select(answer => answer.TryGetProperty("hint", out _)));
    }

    [Fact]
    public void A_line_may_give_a_position_or_an_orientation_alone()
    {
        var (arm, wrist) = (Robot.FromUrdf(Repository.Config("irb6640.urdf")).Chain("base_link", "link_3"), Robot.FromUrdf(Repository.Config("irb6640.urdf")).Chain("link_3", "tool0"));
        var (position, orientation) = (arm.Forward([0.3, 0.2, 0]).Position, new Quat(0.5, 0.5, 0.5, 0.5));
        var reached = Run.EaikOn($"{{\"position\":[{position.X},{position.Y},{position.Z}]}}", "ik irb6640 --tip link_3").Succeeded().Answers[0];
        Assert.InRange((arm.Forward(reached.Solutions()[0].Numbers("q")).Position - position).Length, 0, 1e-9);
        var turned = Run.EaikOn("{\"orientation\":[0.5,0.5,0.5,0.5]}", "ik irb6640 --base link_3").Succeeded().Answers[0];
        Assert.InRange((wrist.Forward(turned.Solutions()[0].Numbers("q")).Orientation.Inverse() * orientation).Angle, 0, 1e-9);
    }

    [Fact]
    public void A_five_joint_arm_meets_a_rounded_pose_with_a_tolerance_or_a_looser_goal()
    {
        var (p, o) = Ur5.Forward(Q);
        var rounded = $"ur5 --lock wrist_3_joint=-0.8 --position {p.X:F4} {p.Y:F4} {p.Z:F4} --orientation {o.X:F4} {o.Y:F4} {o.Z:F4} {o.W:F4}";
        Run.Eaik($"ik {rounded}").Failed("try --tolerance", ExitCode.NoSolution);
        Assert.False(Solve($"{rounded} --tolerance 1e-3").Solutions()[0].GetProperty("exact").GetBoolean());
        Assert.True(Solve($"{rounded} --goal tool-axis").Solutions()[0].GetProperty("exact").GetBoolean());
    }

    [Fact]
    public void A_redundant_arm_gives_samples_along_the_named_joint()
    {
        var pose = Answers.PoseFlags(Answers.Shipped("panda").Forward([0, -0.6, 0, -2.4, 0, 1.9, 0.8]));
        var answer = Solve($"panda {pose} --free-joint panda_joint7 --samples 40 --timeout 60");
        Assert.False(answer.GetProperty("complete").GetBoolean());
        Assert.InRange(answer.Solutions().Select(solution => solution.Numbers("q")[6]).Distinct().Count(), 5, 41);
    }

    [Fact]
    public void A_path_follows_the_joints_or_names_the_line_where_it_stops()
    {
        var joints = Enumerable.Range(0, 20).Select(i => Array.ConvertAll(Q, value => value + (0.02 * i))).ToList();
        var poses = string.Concat(joints.Select(q => Answers.PoseLine(Ur5.Forward(q))));
        var command = $"path ur5 --start {string.Join(' ', Q)}";
        Assert.Equal(joints.SelectMany(q => q), Run.EaikOn(poses, command).Succeeded().Answers.SelectMany(point => point.Numbers("q")), (a, b) => Math.Abs(a - b) < 1e-8);

        var jumping = $"{poses}\n{Answers.PoseLine(Ur5.Forward([3, -1, 1, 0, 1, 0]))}";
        var stopped = Run.EaikOn(jumping, command).Failed("stdin:22: the path stops at pose 21 of 21", ExitCode.NoSolution);
        Assert.Equal("jump", stopped.Answers[^1].Status());
        Assert.Equal(21, Run.EaikOn(jumping, $"{command} --max-step 7").Succeeded().Lines.Length);
        Assert.Empty(Run.EaikOn($"{poses}oops\n{poses}", command).Failed("stdin:21:").Output);
    }

    private static JsonElement Solve(string flags) => Assert.Single(Run.Eaik($"ik {flags} --json").Succeeded().Answers);
}
