namespace Eaik.Benchmarks;

/// <summary>One call for all the poses.</summary>
internal sealed class Batch : Contender
{
    private readonly IkSolver solver;
    private readonly int threads;
    private readonly int share;
    private readonly double[] joints;
    private readonly IkOutcome[] outcomes;

    public Batch(Workload load, Width width, int threads = 1)
        : base(load, (threads == 1 ? "batch" : $"batch, {threads} threads") + width.Label)
    {
        solver = IkSolver.For(load.Chain, width.Bits);
        this.threads = threads;
        share = solver.MaxSolutions * load.Chain.Joints.Length;
        joints = new double[load.Poses.Length * share];
        outcomes = new IkOutcome[load.Poses.Length];
    }

    public override int SliceSize => Load.Poses.Length;

    public override long Run(int first, int count)
    {
        var written = outcomes.AsSpan(first, count);
        solver.SolveBatch(Load.Poses.AsSpan(first, count), joints.AsSpan(first * share, count * share), written, default, AllSolutions, threads);
        var rows = 0L;
        foreach (var outcome in written)
        {
            rows += outcome.Count;
        }

        return rows;
    }

    /// <summary>What the last timed call left in the buffer.</summary>
    public override IEnumerable<double[]> Answer(int pose) =>
        joints.AsSpan(pose * share, share).ToArray().Chunk(Load.Chain.Joints.Length).Take(outcomes[pose].Count);
}
