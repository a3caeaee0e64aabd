namespace Eaik.NodeLoad;

/// <summary>A goal, and the request for it as bytes.</summary>
internal sealed record Question(Pose Goal, byte[] Request, bool AvoidsCollisions);

/// <summary>Random Panda poses that can be reached under each of the locks, and the check of an answer to one.</summary>
internal static class Workload
{
    public const string Service = "/compute_ik";
    public const string Joint = "panda_joint7";
    public const double BallRadius = 0.15;

    private const int Count = 2000;

    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);
    public static readonly double[] Locks = [0.785, 0.6, 1.0];

    private static readonly string Urdf = Path.Combine(AppContext.BaseDirectory, "panda.urdf");

    private static readonly Robot Robot = Robot.FromUrdf(Urdf);

    public static Chain Panda { get; } = Robot.Chain();

    /// <summary>
    /// The obstacles, of which the scene has one at a time, each with a configuration that has its elbow in it.
    /// </summary>
    public static (Vec3 Centre, double[] Touching)[] Balls { get; } = [BallAtElbow(0.5), BallAtElbow(0.6)];

    private static CollisionChecker[] Scenes { get; } = Array.ConvertAll(Balls, ball => new CollisionChecker(
        CollisionModel.Load(Robot),
        Panda,
        Scene.Empty.With(new("ball", CollisionShape.Sphere(BallRadius), new Pose(ball.Centre, Quat.Identity)))));

    public static Question[] Poses { get; } = [.. Draw(avoidsCollisions: false).Take(Count)];

    /// <summary>
    /// Each has a free solution in every scene and under every lock. For half of them the nearest solution is not one.
    /// </summary>
    public static Question[] PosesAmongObstacles { get; } = [.. Draw(avoidsCollisions: true).Take(Count / 10)];

    public static NodeProcess StartNode(TestNetwork network, Dictionary<string, string> environment) =>
        new(environment, "eaik_node", [Urdf, "--lock", $"{Joint}={Locks[0]}", "--transport", network.Kind.ToString()]);

    /// <returns>
    /// The lock that the reply holds. Null unless it is an exact solution inside the limits under one of the locks,
    /// and if that was asked for, free in one of the scenes.
    /// </returns>
    public static double? LockOf(byte[] bytes, Question question)
    {
        var reply = CdrReader.Read<GetPositionIkResponse>(bytes);
        if (reply.ErrorCode.Val != MoveItErrorCodes.Success)
        {
            return null;
        }

        var joints = reply.Solution.JointState.JointsOf(Panda);
        var inside = Panda.Joints.Zip(joints).All(pair => pair.Second >= pair.First.Lower && pair.Second <= pair.First.Upper);
        var isFree = !question.AvoidsCollisions || Array.Exists(Scenes, scene => !scene.Collides(joints));
        var isExact = Panda.Forward(joints).ErrorTo(question.Goal) is ( < 1e-9, < 1e-9);
        return inside && isFree && isExact && Locks.Contains(joints[^1]) ? joints[^1] : null;
    }

    public static double Percentile(this IEnumerable<double> values, double share)
    {
        var sorted = values.Order().ToList();
        return sorted[Math.Min((int)(share * sorted.Count), sorted.Count - 1)];
    }

    private static (Vec3, double[]) BallAtElbow(double pan)
    {
        double[] joints = [pan, 0.3, 0, -1.5, 0, 1.6, 0.785];
        return (Robot.Chain(null, "panda_link4").Forward(joints.AsSpan(0, 4)).Position, joints);
    }

    private static IEnumerable<Question> Draw(bool avoidsCollisions)
    {
        var random = new Random(1);
        var solvers = Array.ConvertAll(Locks, value => IkSolver.For(Panda.Lock(Joint, value)));
        double[] Joints() => [.. Panda.Joints.Select(joint => joint.Name == Joint ? Locks[0] : double.Lerp(joint.Lower, joint.Upper, random.NextDouble()))];
        bool IsFree(IkSolution solution) => !avoidsCollisions || !Array.Exists(Scenes, scene => scene.Collides(solution.Q));
        for (var drawn = 0; ;)
        {
            var source = Joints();
            var (goal, needsDetour) = (Panda.Forward(source), avoidsCollisions && drawn % 2 == 0);
            if ((!needsDetour || Array.TrueForAll(Scenes, scene => scene.Collides(source)))
                && solvers.All(solver => solver.Solve(goal).Any(IsFree)))
            {
                var request = IkRequests.For(Panda, goal, needsDetour ? source : Joints());
                (request.IkRequest.AvoidCollisions, request.IkRequest.Timeout.Sec) =
                    (avoidsCollisions, (int)Patience.TotalSeconds);
                drawn++;
                yield return new Question(goal, CdrWriter.Borrow(request).ToArray(), avoidsCollisions);
            }
        }
    }
}
