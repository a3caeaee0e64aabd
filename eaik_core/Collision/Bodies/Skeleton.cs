using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// The whole robot as a chain moves it. Each moving joint has a frame in which it turns about z or slides along z, and
/// every link is fixed in one of them. Frame 0 is the root link's.
/// </summary>
internal sealed class Skeleton
{
    private readonly MovingJoint[] joints;

    /// <param name="model">The robot.</param>
    /// <param name="chain">Its joints move, and those that mimic them.</param>
    /// <param name="state">The other joints' values, as in <see cref="Robot.Variables"/>.</param>
    public Skeleton(CollisionModel model, Chain chain, ReadOnlySpan<double> state)
    {
        var robot = model.Robot;
        var entries = new int[state.Length];
        Array.Fill(entries, -1);
        for (var i = 0; i < chain.Joints.Length; i++)
        {
            entries[CollisionModel.VariableOf(robot, chain.Joints[i].Name)] = i;
        }

        List<MovingJoint> moving = [];
        Links = new (int, Transform)[robot.Links.Count];
        Links[0] = (0, Transform.Identity);
        for (var i = 1; i < Links.Length; i++)
        {
            var joint = robot.Links[i].Joint!;
            var (parent, offset) = Links[model.IndexOf(robot.Links[i].Parent!)];
            var leader = joint is { HasValue: true, Mimic: { } mimic }
                ? robot.Joint(mimic.Leader).Variable
                : joint.Variable;
            var (factor, shift) = (joint.Mimic?.Multiplier ?? 1, joint.Mimic?.Offset ?? 0);
            if (leader < 0 || entries[leader] < 0)
            {
                Links[i] =
                    (parent, offset * Transform.From(joint.PoseAt(leader < 0 ? 0 : (factor * state[leader]) + shift)));
                continue;
            }

            var axis = Transform.Along(joint.Axis);
            var isPrismatic = joint.Type == RobotJointType.Prismatic;
            moving.Add(
                new(offset * Transform.From(joint.Origin) * axis, parent, entries[leader], factor, shift, isPrismatic));
            CollisionLimits.Check(moving.Count, CollisionLimits.MovingJoints, "joints that move with the chain");
            Links[i] = (moving.Count, axis.Inverse());
        }

        joints = [.. moving];
    }

    /// <summary>For each of the robot's links, the frame that it is fixed in, and where.</summary>
    public (int Frame, Transform Offset)[] Links { get; }

    public int FrameCount => joints.Length + 1;

    /// <summary>Forward kinematics: every frame in the root link's.</summary>
    [SkipLocalsInit]
    public void Place(ReadOnlySpan<double> q, Span<Transform> frames)
    {
        const int AtOnce = 4;
        frames[0] = Transform.Identity;
        for (var first = 0; first < joints.Length; first += AtOnce)
        {
            var some = joints.AsSpan(first, Math.Min(AtOnce, joints.Length - first));
            var last = some.Length - 1;
            var values = Vector256.Create(
                some[0].ValueAt(q),
                some[Math.Min(1, last)].ValueAt(q),
                some[Math.Min(2, last)].ValueAt(q),
                some[last].ValueAt(q));
            var (sines, cosines) = Vector256.SinCos(values);
            for (var i = 0; i < some.Length; i++)
            {
                ref readonly var joint = ref some[i];
                var rest = frames[joint.Parent] * joint.Offset;
                var (sin, cos) = (Vector256.Create(sines[i]), Vector256.Create(cosines[i]));
                frames[first + i + 1] = joint.IsPrismatic
                    ? new(rest.X, rest.Y, rest.Z, rest.Origin + (rest.Z * values[i]))
                    : new((rest.X * cos) + (rest.Y * sin), (rest.Y * cos) - (rest.X * sin), rest.Z, rest.Origin);
            }
        }
    }

    /// <summary>Adds, for each joint of the chain, how fast it moves a point of a frame along a direction.</summary>
    public void AddRates(ReadOnlySpan<Transform> frames, int frame, in Vec3 point, in Vec3 direction, Span<double> rates)
    {
        for (; frame > 0; frame = joints[frame - 1].Parent)
        {
            ref readonly var joint = ref joints[frame - 1];
            var axis = Transform.ToVec3(frames[frame].Z);
            var velocity = joint.IsPrismatic ? axis : axis.Cross(point - Transform.ToVec3(frames[frame].Origin));
            rates[joint.Entry] += joint.Factor * velocity.Dot(direction);
        }
    }

    /// <summary>A bound on how far any point travels along the straight joint line between two configurations.</summary>
    /// <param name="from">One configuration.</param>
    /// <param name="to">The other.</param>
    /// <param name="reaches">Per frame, how far its own body reaches from its origin. It is used up.</param>
    public double LongestTravel(ReadOnlySpan<double> from, ReadOnlySpan<double> to, Span<double> reaches)
    {
        Span<double> travels = stackalloc double[FrameCount];
        for (var frame = joints.Length; frame > 0; frame--)
        {
            ref readonly var joint = ref joints[frame - 1];
            var (start, end) = (joint.ValueAt(from), joint.ValueAt(to));
            var slide = joint.IsPrismatic ? Math.Max(Math.Abs(start), Math.Abs(end)) : 0;
            var own = Math.Abs(end - start) * (joint.IsPrismatic ? 1 : reaches[frame]);
            var arm = Transform.ToVec3(joint.Offset.Origin).Length + slide;
            reaches[joint.Parent] = Math.Max(reaches[joint.Parent], arm + reaches[frame]);
            travels[joint.Parent] = Math.Max(travels[joint.Parent], own + travels[frame]);
        }

        return travels[0];
    }

    /// <summary>Its value is Factor * q[Entry] + Shift. Offset is its frame in the parent's, at zero.</summary>
    private readonly struct MovingJoint(
        Transform offset, int parent, int entry, double factor, double shift, bool isPrismatic)
    {
        public readonly Transform Offset = offset;
        public readonly int Parent = parent, Entry = entry;
        public readonly double Factor = factor;
        public readonly bool IsPrismatic = isPrismatic;

        public double ValueAt(ReadOnlySpan<double> q) => (Factor * q[Entry]) + shift;
    }
}
