namespace Eaik.Benchmarks;

/// <summary>Seeded requests of one kind to one arm, each solved once and checked by the referee before it is timed.</summary>
internal sealed class RequestSet
{
    public const double NearSeed = 0.03;

    private static readonly IkOptions DenseSweep = new() { SelfMotionSamples = 100, NearestOnly = true };

    private readonly Random random = new(1);
    private readonly IkSolutions solutions = new();
    private readonly IkSolver solver;
    private readonly IkOptions options;
    private readonly (Pose Pose, double[] Seed)[] requests;
    private readonly int[] checkedCounts;

    /// <exception cref="InvalidDataException">An answer is wrong or missing.</exception>
    public RequestSet(string arm, Chain chain, RequestKind kind, int count)
    {
        (Arm, Kind, solver) = (arm, kind, IkSolver.For(chain));
        options = kind == RequestKind.AllSolutions ? new() { IgnoreLimits = true } : new() { NearestOnly = true };
        requests = [.. Enumerable.Range(0, count).Select(_ => Draw())];
        var referee = new Referee(chain);
        checkedCounts = [.. Enumerable.Range(0, count).Select(index => Check(index, referee))];
    }

    public string Arm { get; }

    public RequestKind Kind { get; }

    public int Count => requests.Length;

    private Chain Chain => solver.Chain;

    /// <summary>The timed work. Returns whether it made as many solutions as were checked.</summary>
    public bool Repeat(int index) => Solve(index) == checkedCounts[index];

    private int Solve(int index)
    {
        solver.Solve(requests[index].Pose, requests[index].Seed, options, solutions);
        return solutions.Count;
    }

    private int Check(int index, Referee referee)
    {
        if (Solve(index) == 0 && Kind != RequestKind.Unreachable)
        {
            throw Fault(index, $"a reachable pose ends as {solutions.Status}");
        }

        foreach (var solution in solutions)
        {
            var error = referee.ErrorOf(solution.Q, requests[index].Pose);
            if (error is not ( <= Audit.Exact, <= Audit.Exact))
            {
                throw Fault(index, $"a solution misses by {error.Position} m and {error.Rotation} rad");
            }

            if (!options.IgnoreLimits && Chain.Joints.Zip(solution.Q.ToArray()).Any(pair => IsOutside(pair.First, pair.Second)))
            {
                throw Fault(index, "a solution is outside the limits");
            }
        }

        return solutions.Count;
    }

    private static bool IsOutside(Joint joint, double value) => value < joint.Lower || value > joint.Upper;

    private InvalidDataException Fault(int index, string cause) => new($"{Arm}, {Kind}, request {index}: {cause}");

    private double[] Configuration() => [.. Chain.Joints.Select(joint => joint.ValueAt(random.NextDouble()))];

    private double Signed() => (2 * random.NextDouble()) - 1;

    private (Pose, double[]) Draw()
    {
        var q = Kind == RequestKind.RoundJoints ? Workload.RoundConfiguration(Chain, random) : Configuration();
        return Kind switch
        {
            RequestKind.AllSolutions => (Chain.Forward(q), []),
            RequestKind.NearSeed => (Chain.Forward(q), [.. Chain.Joints.Zip(q, Beside)]),
            RequestKind.Unreachable => (UnreachablePose(), Configuration()),
            _ => (Chain.Forward(q), Configuration()),
        };
    }

    private double Beside(Joint joint, double value) => Math.Clamp(value + (NearSeed * Signed()), joint.Lower, joint.Upper);

    private Pose UnreachablePose()
    {
        while (true)
        {
            var orientation = new Quat(Signed(), Signed(), Signed(), Signed());
            var pose = Chain.Forward(Configuration()) with { Orientation = orientation.Normalized() };
            if (orientation.LengthSquared <= 1 && !IsReached(pose, options) && !IsReached(pose, DenseSweep))
            {
                return pose;
            }
        }
    }

    private bool IsReached(in Pose pose, IkOptions search) =>
        solver.Solve(pose, Configuration(), search, solutions) == IkStatus.Solved;
}
