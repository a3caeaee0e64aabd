using System.Globalization;
using System.Text.RegularExpressions;

namespace Eaik.Tests.Solver;

public class ReasonTests
{
    private static readonly double[] Bent = [0.3, 0.2, -0.4, 0.5, 0.6, 0.5];

    [Fact]
    public void A_limit_names_its_joint_and_the_excess()
    {
        var solutions = IkSolver.For(Arms.Irb6640.Limited(0, -0.1, 0.1)).Solve(Arms.Irb6640.Forward(Bent));
        Assert.EndsWith(
            $"joint '{Arms.Irb6640.Joints[0].Name}' would be 0.2 rad past its upper limit of 0.1", solutions.Reason);
    }

    [Fact]
    public void A_prismatic_joints_excess_is_in_metres() =>
        Assert.EndsWith(
            "'quill' would be 0.05 m past its lower limit of 0",
            IkSolver.For(Arms.Scara).Solve(Arms.Scara.Forward([0.3, 0.8, -0.05, 0])).Reason);

    [Fact]
    public void On_a_redundant_arm_it_is_the_joint_that_no_self_motion_brings_inside()
    {
        var solutions = IkSolver.For(Arms.Iiwa).Solve(Arms.Iiwa.Forward([0.3, 0.5, 0.2, 2.194, 0.1, 0.7, 0]));
        Assert.Equal(IkStatus.OutsideLimits, solutions.Status);
        Assert.Contains($"'{Arms.Iiwa.Joints[3].Name}' would be 0.1 rad past", solutions.Reason);
    }

    [Fact]
    public void A_bound_on_the_motion_is_told_from_a_limit()
    {
        var solutions = IkSolver.For(Arms.Irb6640).Solve(
            Arms.Irb6640.Forward(Bent), [.. Bent[..5], 0.2], new() { MaxMotion = Enumerable.Repeat(0.1, 6).ToArray() });
        Assert.EndsWith("would move 0.3 rad from the seed, 0.2 rad more than it may", solutions.Reason);
    }

    [Theory]
    [InlineData(3e-6)]
    [InlineData(0.25)]
    public void Out_of_reach_it_says_by_how_much(double beyond)
    {
        var stretched = Arms.FourJoints.Forward([0, 0, 0, 0]);
        var solutions = IkSolver.For(Arms.FourJoints)
            .Solve(stretched with { Position = stretched.Position + new Vec3(0, 0, beyond) });
        var miss = Regex.Match(
            solutions.Reason, @"out of reach for 'tool'.* by (\S+) m", RegexOptions.None, TimeSpan.FromSeconds(5));
        Assert.Equal(beyond, double.Parse(miss.Groups[1].Value, CultureInfo.InvariantCulture), beyond / 100);
    }

    [Fact]
    public void It_belongs_to_the_last_solve_and_never_calls_the_filter_again()
    {
        var (solver, solutions, offers) = (IkSolver.For(Arms.Irb6640), new IkSolutions(), 0);
        Assert.Equal("", solutions.Reason);
        solver.Solve(Arms.Irb6640.Forward(Bent), Bent, new() { Accept = _ => ++offers < 0 }, solutions);
        var before = offers;
        Assert.Equal(("the filter refused every solution", before), (solutions.Reason, offers));
        solver.Solve(new(new(9, 0, 0), Quat.Identity), [], null, solutions);
        Assert.Contains("out of reach", solutions.Reason);
        solver.Solve(Arms.Irb6640.Forward(Bent), [], null, solutions);
        Assert.Equal("", solutions.Reason);
    }
}
