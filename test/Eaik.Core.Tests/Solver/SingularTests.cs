namespace Eaik.Tests.Solver;

public class SingularTests
{
    [Theory]
    [InlineData("Ur5", 1)]
    [InlineData("Irb6640", 1)]
    [InlineData("Panda", 1)]
    [InlineData("CalibratedUr5", 13)]
    public void Every_pose_of_the_right_angle_grid_solves_and_keeps_its_seed(string arm, int stride)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        for (var index = 0; index < 4096; index += stride)
        {
            double[] q = [.. solver.Chain.Joints.Select((joint, i) => joint.LockedAt ?? (((index >> (2 * i)) & 3) - 1) * Math.PI / 2)];
            var pose = solver.Chain.Forward(q);
            Expect.Exact(solver.Chain, pose, solver.Solve(pose, options: Expect.AnyJoints));
            Assert.Equal(q, solver.Solve(pose, q, Expect.AnyJoints)[0].Q);
        }
    }

    [Fact]
    public void A_UR3e_points_straight_down_at_round_coordinates()
    {
        Pose pose = new(new(-0.2, -0.2, 0.2), new(1, 0, 0, 0));
        Assert.Equal(8, Expect.Exact(Arms.Ur3e, pose, IkSolver.For(Arms.Ur3e).Solve(pose)).Count);
    }

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void A_straight_wrist_gives_the_member_nearest_the_seed(int bits)
    {
        var pose = Arms.Irb6640.Forward([0.3, 0.2, -0.4, 0.5, 0, 0.5]);
        var nearest = Expect.Exact(Arms.Irb6640, pose, IkSolver.For(Arms.Irb6640, bits).Solve(pose, [0.3, 0.2, -0.4, 2, 0.1, -1.4]))[0];
        Assert.True(nearest.IsSingular);
        Assert.InRange(Expect.Motion([0.3, 0.2, -0.4, 2.2, 0, -1.2], nearest.Q), 0, 1e-6);
    }

    [Fact]
    public void A_continuum_yields_a_member_inside_narrow_limits()
    {
        var chain = Arms.Irb6640.Limited(3, 0.9, 0.901).Limited(5, -0.2, 0.0995);
        var pose = chain.Forward([0.3, 0.2, -0.4, 0.9008, 0, 0.0992]);
        Expect.InsideLimits(chain, Expect.Exact(chain, pose, IkSolver.For(chain).Solve(pose, [0.3, 0.2, -0.4, -1, 0, 0])));
    }

    [Fact]
    public void With_the_wrist_over_the_base_the_first_joint_stays_at_the_seed()
    {
        var solver = IkSolver.For(Arms.Kr16);
        Pose pose = new(new(0, 0, 1.8), Quat.Identity);
        var first = Expect.Exact(Arms.Kr16, pose, solver.Solve(pose))[0].Q.ToArray();
        double[] seed = [first[0] + 1, first[1] + 0.01, first[2], first[3], first[4], first[5] - 1];
        var nearest = Expect.Exact(Arms.Kr16, pose, solver.Solve(pose, seed))[0];
        Assert.True(nearest.IsSingular);
        Assert.InRange(Expect.Motion(seed, nearest.Q), 0, 0.011);
    }

    [Theory]
    [InlineData("Ur5")]
    [InlineData("Irb6640")]
    [InlineData("Panda")]
    [InlineData("CalibratedUr5")]
    public void Just_beside_a_singularity_answers_stay_exact(string arm)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Expect.ForSeeds(300, random =>
        {
            double[] q = [.. solver.Chain.Joints.Select(joint => joint.LockedAt ?? (random.Next(-1, 2) * random.Next(3) * Math.PI / 2) + (random.Next(-1, 2) * Math.Pow(10, -3 - (9 * random.NextDouble()))))];
            var pose = solver.Chain.Forward(q);
            Expect.Exact(solver.Chain, pose, solver.Solve(pose, options: Expect.AnyJoints));
        });
    }

    [Theory]
    [InlineData("Ur5", 4)]
    [InlineData("Ur5", 2)]
    [InlineData("Irb6640", 4)]
    [InlineData("Panda", 1)]
    [InlineData("CalibratedUr5", 4)]
    public void A_path_through_a_singularity_is_followed_without_a_jump(string arm, int crossing)
    {
        var solver = IkSolver.For(Arms.Named(arm));
        Expect.ForSeeds(10, random =>
        {
            var centre = RandomArms.Configuration(solver.Chain, random);
            centre[crossing] = 0;
            double[] speed = [.. solver.Chain.Joints.Select((joint, i) => joint.LockedAt is not null ? 0 : i == crossing ? 1 : random.NextDouble() - 0.5)];
            var step = Math.Pow(10, -2 - random.Next(7));
            double[] At(int tick) => [.. centre.Zip(speed, (value, rate) => value + (rate * tick * step))];
            var last = At(-10);
            for (var tick = -9; tick <= 10; tick++)
            {
                var pose = solver.Chain.Forward(At(tick));
                var next = Expect.Exact(solver.Chain, pose, solver.Solve(pose, last, Expect.AnyJoints))[0].Q.ToArray();
                Assert.InRange(Expect.Motion(last, next), 0, (5 * step) + 1e-5);
                last = next;
            }
        });
    }

    [Theory]
    [InlineData("sssic")]
    [InlineData("sppss")]
    [InlineData("ppsss")]
    [InlineData("spsic")]
    [InlineData("sssss")]
    public void A_double_root_is_listed_once(string family) => Expect.ForSeeds(30, random =>
    {
        var solver = IkSolver.For(RandomArms.Make(family, random));
        var q = OnAFold(solver.Chain, random);
        var twins = Expect.Recovered(solver, q).Where(solution => Expect.Gap(solver.Chain, solution.Q, q) < 1e-4);
        Assert.True(Assert.Single(twins).IsSingular);
    });

    /// <summary>Bisects between two configurations whose Jacobians' determinants differ in sign.</summary>
    private static double[] OnAFold(Chain chain, Random random)
    {
        double[] a = RandomArms.Configuration(chain, random), b;
        do
        {
            b = RandomArms.Configuration(chain, random);
        }
        while (IsPositive(chain, a) == IsPositive(chain, b));

        for (var i = 0; i < 60; i++)
        {
            double[] middle = [.. a.Zip(b, (x, y) => (x + y) / 2)];
            (a, b) = IsPositive(chain, middle) == IsPositive(chain, a) ? (middle, b) : (a, middle);
        }

        return a;
    }

    private static bool IsPositive(Chain chain, double[] q)
    {
        var jacobian = new double[36];
        chain.Jacobian(q, jacobian);
        var (rows, sign) = (jacobian.Chunk(6).ToList(), 1);
        for (var column = 0; column < 6; column++)
        {
            var (index, pivot) = rows.Index().MaxBy(row => Math.Abs(row.Item[column]));
            sign *= Math.Sign(pivot[column]) * (index % 2 == 0 ? 1 : -1);
            rows = [.. rows.Where(row => row != pivot).Select(row => row.Zip(pivot, (x, y) => x - (y * row[column] / pivot[column])).ToArray())];
        }

        return sign > 0;
    }
}
