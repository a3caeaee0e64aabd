namespace Eaik.Tests;

public sealed class BenchTests
{
    [Fact]
    public void Json_is_one_object_with_the_times_of_5000_solved_poses()
    {
        var answer = Assert.Single(Run.Eaik("bench irb6640 --json").Succeeded().Answers);
        Assert.All(["derive_ns", "solve_ns", "batch_ns"], key => Assert.True(answer.GetProperty(key).GetDouble() > 0));
        Assert.Equal(5000, answer.GetProperty("solved").GetInt32());

        // With the limits on, this arm has under five solutions a pose.
        Assert.InRange(answer.GetProperty("solutions").GetInt32(), 6 * 5000, 8 * 5000);
    }

    [Fact]
    public void Text_names_each_time() =>
        Assert.Matches(@"(?s)derive a solver +[\d,]+ ns.one pose .*batch, per pose .*20 of 20 poses solved", Run.Eaik("bench ur5 --poses 20").Succeeded().Output);

    [Fact]
    public void The_poses_are_distinct_and_come_from_inside_the_limits_and_locks()
    {
        var chain = Robot.FromUrdf(Repository.Config("panda.urdf")).Chain("panda_link0", "panda_link8").Lock("panda_joint7", 0.5);
        var sample = new PoseSample(chain, 5000);
        Assert.Equal(5000, sample.Poses.Distinct().Count());
        Assert.All(chain.Joints.Index(), joint =>
        {
            var values = Enumerable.Range(0, 5000).Select(pose => sample.Q(pose)[joint.Index]).ToList();
            var (lower, upper) = (joint.Item.LockedAt ?? joint.Item.Lower, joint.Item.LockedAt ?? joint.Item.Upper);
            Assert.InRange(values.Min(), lower, lower + 0.02);
            Assert.InRange(values.Max(), upper - 0.02, upper);
        });
    }

    [Fact]
    public void No_poses_is_an_error() => Run.Eaik("bench ur5 --poses 0").Failed("--poses");
}
