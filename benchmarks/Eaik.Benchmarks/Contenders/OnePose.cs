namespace Eaik.Benchmarks;

/// <summary>A call per pose, into a reused buffer.</summary>
internal sealed class OnePose : Contender
{
    private static readonly IkOptions NearestOnly = new() { NearestOnly = true };

    private readonly IkSolver solver;
    private readonly IkSolutions solutions = new();
    private readonly IkOptions options;
    private readonly double[][] seeds;

    private OnePose(Workload load, string method, IkOptions options, Func<int, double[]> seed, IkSolver? solver = null)
        : base(load, method)
    {
        this.solver = solver ?? IkSolver.For(load.Chain);
        this.options = options;
        seeds = [.. Enumerable.Range(0, load.Poses.Length).Select(seed)];
    }

    public static OnePose All(Workload load) => new(load, "one pose", AllSolutions, _ => []);

    public static OnePose AllAt256Bits(Workload load) => new(load, "one pose, 256 bits", AllSolutions, _ => [], IkSolver.For(load.Chain, 256));

    public static OnePose NearestToRandomSeeds(Workload load)
    {
        var seeds = new PoseSample(load.Chain, load.Poses.Length, seed: 2);
        return new(load, "nearest", NearestOnly, pose => seeds.Q(pose).ToArray());
    }

    public static OnePose AllNearMidRange(Workload load) => new(load, "all inside the limits", new(), _ => load.Chain.MidRange());

    public override long Run(int first, int count)
    {
        var poses = Load.Poses;
        var (rows, sum) = (0L, 0.0);
        for (var i = first; i < first + count; i++)
        {
            if (solver.Solve(poses[i], seeds[i], options, solutions) == IkStatus.Solved)
            {
                rows += solutions.Count;
                sum += solutions[solutions.Count - 1].Q[0];
            }
        }

        Sink = sum;
        return rows;
    }

    public override IEnumerable<double[]> Answer(int pose) => Run(pose, 1) == 0 ? [] : [.. solutions.Select(solution => solution.Q.ToArray())];
}
