using Eaik.Selection;

namespace Eaik.NodeLoad;

/// <summary>Random Panda poses that can be reached under each of the locks, and the check of an answer to one.</summary>
internal static class Workload
{
    public const string Service = "/compute_ik";
    public const string Joint = "panda_joint7";

    private const int Count = 2000;

    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);
    public static readonly double[] Locks = [0.785, 0.6, 1.0];

    private static readonly string Urdf = Path.Combine(AppContext.BaseDirectory, "panda.urdf");

    public static Chain Panda { get; } = Robot.FromUrdf(Urdf).Chain();

    public static (Pose Goal, byte[] Request)[] Poses { get; } = [.. Draw().Take(Count)];

    public static NodeProcess StartNode(TestNetwork network) =>
        new(network.Environment, "eaik_node", [Urdf, "--lock", $"{Joint}={Locks[0]}", "--transport", network.Kind.ToString()]);

    /// <returns>The lock that the reply holds, or null unless it is an exact solution inside the limits under one of the locks.</returns>
    public static double? LockOf(byte[] bytes, Pose goal)
    {
        var reply = CdrReader.Read<GetPositionIkResponse>(bytes);
        if (reply.ErrorCode.Val != MoveItErrorCodes.Success)
        {
            return null;
        }

        var joints = reply.Solution.JointState.JointsOf(Panda);
        var inside = Panda.Joints.Zip(joints).All(pair => pair.Second >= pair.First.Lower && pair.Second <= pair.First.Upper);
        return inside && Panda.Forward(joints).ErrorTo(goal) is ( < 1e-9, < 1e-9) && Locks.Contains(joints[^1]) ? joints[^1] : null;
    }

    public static double Percentile(this IEnumerable<double> values, double share)
    {
        var sorted = values.Order().ToList();
        return sorted[Math.Min((int)(share * sorted.Count), sorted.Count - 1)];
    }

    private static IEnumerable<(Pose, byte[])> Draw()
    {
        var random = new Random(1);
        var solvers = Array.ConvertAll(Locks, value => IkSolver.For(Panda.Lock(Joint, value)));
        double[] Joints() => [.. Panda.Joints.Select(joint => joint.Name == Joint ? Locks[0] : double.Lerp(joint.Lower, joint.Upper, random.NextDouble()))];
        while (true)
        {
            var goal = Panda.Forward(Joints());
            if (solvers.All(solver => solver.Solve(goal).Status == IkStatus.Solved))
            {
                yield return (goal, CdrWriter.Borrow(IkRequests.For(Panda, goal, Joints())).ToArray());
            }
        }
    }
}
