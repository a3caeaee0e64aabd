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
