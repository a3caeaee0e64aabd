using Eaik.Description;

namespace Eaik.Tests.Solver;

/// <summary>The arms that the solver's tests share.</summary>
internal static class Arms
{
    private const double Right = Math.PI / 2;

    public static Chain Ur5 { get; } = Shipped("ur5");

    public static Chain Irb6640 { get; } = Shipped("irb6640");

    public static Chain FreePanda { get; } = Shipped("panda");

    public static Chain Panda { get; } = FreePanda.Lock("panda_joint7", 0.785);

    public static Chain Ur3e { get; } = Chain.FromDh([Right, 0, 0, Right, -Right, 0], [0, -0.24355, -0.2132, 0, 0, 0], [0.15185, 0, 0, 0.13105, 0.08535, 0.0921]);

    /// <summary>A UR5 with the errors that a factory calibration finds.</summary>
    public static Chain CalibratedUr5 { get; } = Chain.FromDh([Right + 2e-4, 4e-4, 9e-3, Right - 6e-4, -Right + 3e-4, 0], [1e-4, -0.4251, -0.392, 2e-4, -3e-4, 0], [0.0893, 0, 0, 0.1107, 0.0947, 0.0823]);

    /// <summary>The dimensions and the wrist limits of a KUKA KR16.</summary>
    public static Chain Kr16 { get; } = Chain.FromDh([-Right, 0, -Right, Right, -Right, 0], [0.26, 0.68, -0.035, 0, 0, 0], [0.675, 0, 0, 0.67, 0, 0.158])
        .Limited(3, -6.1087, 6.1087).Limited(4, -2.2689, 2.2689).Limited(5, -6.1087, 6.1087);

    /// <summary>A spherical wrist with no offsets, so that joints 1, 4 and 6 can share an axis.</summary>
    public static Chain Upright { get; } =
        Chain.FromDh([-Right, 0, -Right, Right, -Right, 0], [0, 0.4, 0, 0, 0, 0], [0.36, 0, 0, 0.35, 0, 0.08]);

    public static Chain Scara { get; } = new ChainBuilder()
        .Move(Turning("shoulder"), Vec3.UnitZ).Fixed(At(0.4, 0, 0.3))
        .Move(Turning("elbow"), Vec3.UnitZ).Fixed(At(0.25, 0, 0))
        .Move(new("quill", JointKind.Prismatic, 0, 0.2), -Vec3.UnitZ)
        .Move(Turning("roll"), -Vec3.UnitZ).Fixed(At(0.03, 0, -0.1)).Build("base", "tool");

    /// <summary>A parallelogram keeps the tool level.</summary>
    public static Chain Palletiser { get; } = new ChainBuilder()
        .Move(Turning("base"), Vec3.UnitZ).Fixed(At(0.1, 0, 0.3))
        .Move(Turning("lift"), Vec3.UnitY).Fixed(At(0, 0, 0.5))
        .Mimic(Turning("lift"), false, Vec3.UnitY, -1, 0)
        .Move(Turning("reach"), Vec3.UnitY).Fixed(At(0.5, 0, 0))
        .Mimic(Turning("reach"), false, Vec3.UnitY, -1, 0).Fixed(At(0.1, 0, 0))
        .Move(Turning("roll"), Vec3.UnitZ).Build("base", "tool");

    /// <summary>A spherical wrist after a turn, a tilt and a slide.</summary>
    public static Chain Stanford { get; } = new ChainBuilder()
        .Move(Turning("1"), Vec3.UnitZ).Fixed(At(0, 0.15, 0.4)).Move(Turning("2"), Vec3.UnitY)
        .Move(new("3", JointKind.Prismatic, 0.3, 1), Vec3.UnitZ)
        .Move(Turning("4"), Vec3.UnitZ).Move(Turning("5"), Vec3.UnitY).Move(Turning("6"), Vec3.UnitZ).Fixed(At(0, 0, 0.1)).Build("base", "tool");

    public static Chain Ur5OnRail { get; } = Ur5.Segments
        .Aggregate(new ChainBuilder().Move(new("rail", JointKind.Prismatic, -1, 2), Vec3.UnitX), (builder, segment) =>
            builder.Fixed(new(segment.Axis.Point, Quat.Identity)).Move(Ur5.Joints[segment.Joint], segment.Axis.Direction).Fixed(new(-segment.Axis.Point, Quat.Identity)))
        .Fixed(Ur5.Home).Build("floor", "tool");

    /// <summary>
    /// Seven joints that meet in a shoulder, an elbow and a wrist, with a KUKA iiwa's lengths and limits.
    /// </summary>
    public static Chain Iiwa { get; } = Chain.FromDh(
        [-Right, Right, Right, -Right, -Right, Right, 0], new double[7], [0.36, 0, 0.42, 0, 0.4, 0, 0.126])
        .Within(2.967, 2.094, 2.967, 2.094, 2.967, 2.094, 3.054);

    /// <summary>The Panda with its hard limits, which let the elbow straighten and pass through.</summary>
    public static Chain WidePanda { get; } = FreePanda.Within(2.9671, 1.8326, 2.9671, 1, 2.9671, 1, 2.9671)
        .Limited(3, -3.1416, 0.0873).Limited(5, -0.0873, 3.8223);

    /// <summary>Like a Kinova Gen3: its links are offset sideways, and its wrist's axes all but meet.</summary>
    public static Chain SidestepSeven { get; } = Chain.FromDh(
        [Right, Right, Right, Right, Right, Right, 0],
        new double[7],
        [0.2848, 0.0118, 0.4208, 0.0128, 0.3143, 2e-4, 0.1674],
        [0, Math.PI, Math.PI, Math.PI, Math.PI, Math.PI, Math.PI])
        .Within(7, 2.24, 7, 2.57, 7, 2.09, 7);

    /// <summary>Seven joints with offsets that leave no closed form, whichever is locked.</summary>
    public static Chain OffsetSeven { get; } = Chain.FromDh(
        [-Right, Right, -Right, Right, -Right, Right, 0],
        [0.03, -0.03, 0.04, -0.04, 0.027, -0.027, 0],
        [0.166, 0, 0.25, 0, 0.265, 0, 0.036])
        .Within(2.9, 2.5, 2.9, 2.1, 5, 2.4, 4);

    /// <summary>A turn and three parallel joints.</summary>
    public static Chain FourJoints { get; } = new ChainBuilder()
        .Move(Turning("1"), Vec3.UnitZ).Fixed(At(0, 0, 0.15)).Move(Turning("2"), Vec3.UnitY).Fixed(At(0, 0, 0.2))
        .Move(Turning("3"), Vec3.UnitY).Fixed(At(0, 0, 0.2)).Move(Turning("4"), Vec3.UnitY).Fixed(At(0, 0, 0.1))
        .Build("base", "tool").Within(3.14, 1.5, 2, 2);

    /// <summary>The same with a roll of the tool. Its first and last limits all but meet behind.</summary>
    public static Chain FiveJoints { get; } = new ChainBuilder()
        .Move(Turning("1"), Vec3.UnitZ).Fixed(At(0, 0, 0.27)).Move(Turning("2"), Vec3.UnitY).Fixed(At(0.05, 0, 0.28))
        .Move(Turning("3"), Vec3.UnitY).Fixed(At(0.08, 0, -0.34)).Move(Turning("4"), Vec3.UnitY).Fixed(At(0.076, 0, -0.1))
        .Move(Turning("5"), -Vec3.UnitZ).Build("base", "tool").Within(Math.PI - 1e-5, 2, 2.5, 2.2, 3.14);

    /// <summary>Three parallel joints and a roll, on a rail that leaves their plane by an angle.</summary>
    public static Chain OnTiltedRail(double tilt) => new ChainBuilder()
        .Move(new("rail", JointKind.Prismatic, 0, 0.4), new(1, tilt, 0)).Fixed(At(0, 0, 0.07))
        .Move(Turning("2"), Vec3.UnitY).Fixed(At(0, 0, 0.15)).Move(Turning("3"), Vec3.UnitY).Fixed(At(0, 0, 0.13))
        .Move(Turning("4"), Vec3.UnitY).Fixed(At(0, 0, 0.08)).Move(Turning("5"), Vec3.UnitZ).Build("base", "tool");

    public static Chain Named(string name) =>
        typeof(Arms).GetProperty(name)?.GetValue(null) as Chain ?? RandomArms.Make(name, new(name.Length));

    public static Chain Limited(this Chain chain, int joint, double lower, double upper) =>
        chain.With(joint, chain.Joints[joint] with { Kind = JointKind.Revolute, Lower = lower, Upper = upper });

    /// <summary>Gives each joint limits of plus and minus an angle.</summary>
    public static Chain Within(this Chain chain, params double[] limits) =>
        limits.Index().Aggregate(chain, (limited, limit) => limited.Limited(limit.Index, -limit.Item, limit.Item));

    /// <summary>A configuration within a distance of another in each joint, inside the limits.</summary>
    public static double[] Around(this Chain chain, double[] q, double distance, Random random) =>
        [.. q.Zip(chain.Joints, (value, joint) =>
            joint.LockedAt ?? Math.Clamp(value + (distance * ((2 * random.NextDouble()) - 1)), joint.Lower, joint.Upper))];

    /// <summary>A configuration with about a share of its joints at multiples of 90°, where the limits allow.</summary>
    public static double[] Rounded(this Chain chain, double share, Random random) =>
        [.. RandomArms.Configuration(chain, random).Zip(chain.Joints, (value, joint) =>
            Math.Round(value / Right) * Right is var round && random.NextDouble() < share
            && joint.LockedAt is null && round >= joint.Lower && round <= joint.Upper ? round : value)];

    /// <summary>A pose with what a goal leaves open changed or spoilt, so that it gives the solver no hint.</summary>
    public static Pose OnlyFor(this Pose pose, IkGoal goal, Random random) => goal switch
    {
        IkGoal.Position => pose with { Orientation = default },
        IkGoal.Orientation => pose with { Position = new(double.NaN, 0, 0) },
        IkGoal.ToolAxis => pose * new Pose(default, Quat.FromRollPitchYaw(0, 0, 6 * random.NextDouble())),
        _ => pose,
    };

    public static Chain Scaled(this Chain chain, double scale) => new(
        chain.BaseLink,
        chain.TipLink,
        chain.Joints,
        [.. chain.Segments.Select(segment => segment with { Axis = segment.Axis with { Point = segment.Axis.Point * scale } })],
        chain.Home with { Position = chain.Home.Position * scale });

    /// <summary>Links of 5 cm, with axes that cross by turns and half a radian to either side.</summary>
    public static Chain Snake(int joints) => Chain.FromDh(
        [.. Enumerable.Range(0, joints).Select(joint => joint % 2 == 0 ? Right : -Right)],
        [.. Enumerable.Repeat(0.05, joints)],
        new double[joints])
        .Within([.. Enumerable.Repeat(0.5, joints)]);

    public static double[] Middle(this Chain chain) =>
        [.. chain.Joints.Select(joint => joint.LockedAt ?? (double.IsFinite(joint.Lower) ? (joint.Lower + joint.Upper) / 2 : 0))];

    private static Chain Shipped(string name) => Robot.FromUrdf(Repository.Config($"{name}.urdf")).Chain();

    private static Joint Turning(string name) => new(name, JointKind.Revolute, -2.5, 2.5);

    private static Pose At(double x, double y, double z) => new(new(x, y, z), Quat.Identity);
}
