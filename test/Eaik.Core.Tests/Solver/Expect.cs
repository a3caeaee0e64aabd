namespace Eaik.Tests.Solver;

/// <summary>Checks of answers by forward kinematics.</summary>
internal static class Expect
{
    public static IkOptions AnyJoints { get; } = new() { IgnoreLimits = true };

    /// <summary>Runs a property on the same few random sources every time. CsCheck prints the one that fails.</summary>
    public static void ForSeeds(int count, Action<Random> property)
    {
        PCG source = new(1, 20240101);
        for (var i = 0; i < count; i++)
        {
            source.Next();
            Gen.Int.Sample(seed => property(new(seed)), seed: source.ToString(), iter: 1, threads: 1);
        }
    }

    /// <summary>The largest difference of any joint, whole turns aside.</summary>
    public static double Gap(Chain chain, ReadOnlySpan<double> a, ReadOnlySpan<double> b) => a.ToArray().Zip(b.ToArray(), chain.Joints)
        .Max(joint => Math.Abs(joint.Third.Kind == JointKind.Prismatic ? joint.First - joint.Second : Math.IEEERemainder(joint.First - joint.Second, Math.Tau)));

    /// <summary>The largest motion of any joint, whole turns included.</summary>
    public static double Motion(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => a.ToArray().Zip(b.ToArray()).Max(joint => Math.Abs(joint.First - joint.Second));

    public static double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        Math.Sqrt(a.ToArray().Zip(b.ToArray()).Sum(joint => Math.Pow(joint.First - joint.Second, 2)));

    public static Pose Rounded(Pose pose, int decimals)
    {
        var (p, o) = pose;
        return new(new(Round(p.X), Round(p.Y), Round(p.Z)), new(Round(o.X), Round(o.Y), Round(o.Z), Round(o.W)));

        double Round(double value) => Math.Round(value, decimals);
    }

    /// <summary>
    /// Every solution that a dense row of locks on one joint gives. It shares no search with the solver under test.
    /// </summary>
    public static IEnumerable<double[]> BruteForce(Chain chain, Pose pose, double[] seed, int joint, int values)
    {
        var held = chain.Joints[joint];
        double lower = Math.Max(held.Lower, seed[joint] - Math.Tau), upper = Math.Min(held.Upper, seed[joint] + Math.Tau);
        return Enumerable.Range(0, values + 1)
            .Select(step => IkSolver.For(chain.Lock(held.Name, Math.Min(upper, double.Lerp(lower, upper, (double)step / values)))))
            .SelectMany(locked => locked.Solve(pose, seed).Select(solution => solution.Q.ToArray()).ToList());
    }

    /// <summary>There is a solution, each is exact and has its locks in place, and none is listed twice.</summary>
    public static IkSolutions Exact(Chain chain, in Pose pose, IkSolutions solutions, IkGoal goal = IkGoal.Pose)
    {
        Assert.Equal(IkStatus.Solved, solutions.Status);
        Assert.NotEmpty(solutions);
        foreach (var (rank, solution) in solutions.Index())
        {
            var reached = chain.Forward(solution.Q);
            var (position, rotation) = reached.ErrorTo(pose);
            Assert.True(solution.IsExact);
            Assert.InRange(goal == IkGoal.Orientation ? 0 : position, 0, 1e-9);
            Assert.InRange(goal switch { IkGoal.Position => 0, IkGoal.ToolAxis => ((reached.Orientation * Vec3.UnitZ) - (pose.Orientation * Vec3.UnitZ)).Length, _ => rotation }, 0, 1e-9);
            Assert.All(chain.Joints.Zip(solution.Q.ToArray()), joint => Assert.Equal(joint.First.LockedAt ?? joint.Second, joint.Second));
            Assert.DoesNotContain(solutions.Take(rank), earlier => Motion(earlier.Q, solution.Q) < 1e-7);
        }

        return solutions;
    }

    public static void InsideLimits(Chain chain, IkSolutions solutions) =>
        Assert.All(solutions.SelectMany(solution => chain.Joints.Zip(solution.Q.ToArray())), joint => Assert.InRange(joint.Second, joint.First.Lower, joint.First.Upper));

    /// <summary>The pose of a configuration, solved with no seed, gives that configuration back among exact solutions.</summary>
    public static IkSolutions Recovered(IkSolver solver, double[] q, IkGoal goal = IkGoal.Pose)
    {
        var pose = solver.Chain.Forward(q);
        var solutions = Exact(solver.Chain, pose, solver.Solve(pose, options: AnyJoints with { Goal = goal }), goal);
        Assert.True(solutions.Any(solution => Gap(solver.Chain, solution.Q, q) < 1e-6), $"lost [{string.Join(", ", q)}]");
        return solutions;
    }
}
