using System.Diagnostics;

namespace Eaik.Cli;

/// <summary>The cost of the public calls for one chain: warm, on one thread, all solutions, no seed, limits ignored.</summary>
/// <param name="Derive">Nanoseconds to make a solver.</param>
/// <param name="Solve">Nanoseconds per pose, a call each.</param>
/// <param name="Batch">Nanoseconds per pose, one call for all.</param>
/// <param name="Solved">How many of the poses had a solution.</param>
/// <param name="Solutions">How many solutions they had in all.</param>
internal sealed record SolverTimes(double Derive, double Solve, double Batch, int Solved, long Solutions)
{
    private const int Derivations = 20;

    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(0.4);

    public static SolverTimes Measure(Chain chain, int count)
    {
        var solver = IkSolver.For(chain);
        var poses = new PoseSample(chain, count).Poses;
        var options = new IkOptions { IgnoreLimits = true };
        var buffer = new IkSolutions();
        var joints = new double[count * solver.MaxSolutions * chain.Joints.Length];
        var outcomes = new IkOutcome[count];
        var (solved, solutions) = (0, 0L);

        var solve = Fastest(() =>
        {
            (solved, solutions) = (0, 0);
            foreach (var pose in poses)
            {
                solved += solver.Solve(pose, default, options, buffer) == IkStatus.Solved ? 1 : 0;
                solutions += buffer.Count;
            }
        });
        var batch = Fastest(() => solver.SolveBatch(poses, joints, outcomes, default, options, threads: 1));
        var derive = Fastest(() =>
        {
            for (var i = 0; i < Derivations; i++)
            {
                GC.KeepAlive(IkSolver.For(chain));
            }
        });
        return new(derive / Derivations, solve / count, batch / count, solved, solutions);
    }

    /// <summary>The fastest pass is the one that the JIT and other processes disturbed least.</summary>
    private static double Fastest(Action pass)
    {
        pass();
        var fastest = long.MaxValue;
        var begun = Stopwatch.GetTimestamp();
        do
        {
            var start = Stopwatch.GetTimestamp();
            pass();
            fastest = Math.Min(fastest, Stopwatch.GetTimestamp() - start);
        }
        while (Stopwatch.GetElapsedTime(begun) < Budget);

        return fastest * 1e9 / Stopwatch.Frequency;
    }
}
