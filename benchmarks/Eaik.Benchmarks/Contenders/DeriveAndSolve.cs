namespace Eaik.Benchmarks;

/// <summary>A new solver for every pose.</summary>
internal sealed class DeriveAndSolve(Workload load) : Contender(load, "derive and solve")
{
    private readonly IkSolutions solutions = new();

    public override long Run(int first, int count)
    {
        var rows = 0L;
        for (var i = first; i < first + count; i++)
        {
            IkSolver.For(Load.ChainOf(i), Width.Common.Bits).Solve(Load.Poses[i], default, AllSolutions, solutions);
            rows += solutions.Count;
        }

        return rows;
    }

    public override IEnumerable<double[]> Answer(int pose) => Run(pose, 1) == 0 ? [] : [.. solutions.Select(solution => solution.Q.ToArray())];
}
