namespace Eaik.Benchmarks;

/// <summary>A call per pose, into a reused buffer.</summary>
internal sealed class OnePose : Contender
{
    private static readonly IkOptions NearestOnly = new() { NearestOnly = true };

    private readonly IkSolver solver;
    private readonly IkSolutions solutions = new();
    private readonly IkOptions options;
    private readonly double[][] seeds;

    private OnePose(Workload load, string method, Width width, IkOptions options, Func<int, double[]> seed)
        : base(load, method + width.Label)
    {
        solver = IkSolver.For(load.Chain, width.Bits);
        this.options = options;
        seeds = [.. Enumerable.Range(0, load.Poses.Length).Select(seed)];
    }

    public static OnePose All(Workload load) => All(load, Width.Widest);

    public static OnePose All(Workload load, Width width) => new(load, "one pose", width, AllSolutions, _ => []);

    public static OnePose NearestToRandomSeeds(Workload load, Width width)
    {
        var seeds = new PoseSample(load.Chain, load.Poses.Length, seed: 2);
        return new(load, "nearest", width, NearestOnly, pose => seeds.Q(pose).ToArray());
    }

    public static OnePose AllNearMidRange(Workload load) =>
        new(load, "all inside the limits", Width.Widest, new(), _ => load.Chain.MidRange());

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
