using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

public sealed class ConstraintTests(SharedWorkcell shared) : IClassFixture<SharedWorkcell>
{
    private static readonly Chain Elbow = Workcell.Robot.Chain("floor", "left_link3");
    private static readonly Chain Forearm = Workcell.Robot.Chain("floor", "left_link4");

    private GetPositionIkResponse Ik(Constraints constraints) => shared.Node.Ik(Request(request => request.Constraints = constraints));

    private static Constraints Joint(string name, double position, double below = 0.2, double above = 0.2) =>
        new() { JointConstraints = [new() { JointName = name, Position = position, ToleranceBelow = below, ToleranceAbove = above }] };

    private static Constraints Position(string link, Vec3 centre, byte shape, params double[] dimensions) => new()
    {
        PositionConstraints =
        [
            new()
            {
                LinkName = link,
                ConstraintRegion = { Primitives = [new() { Type = shape, Dimensions = dimensions }], PrimitivePoses = [new Pose(centre, Quat.Identity).ToMessage()] },
            },
        ],
    };

    private static Constraints Orientation(string link, Quat desired, Vec3 tolerance, byte parameterization) => new()
    {
        OrientationConstraints =
        [
            new()
            {
                LinkName = link,
                Orientation = new Pose(default, desired).ToMessage().Orientation,
                AbsoluteXAxisTolerance = tolerance.X,
                AbsoluteYAxisTolerance = tolerance.Y,
                AbsoluteZAxisTolerance = tolerance.Z,
                Parameterization = parameterization,
            },
        ],
    };

    [Fact]
    public void A_joint_constraint_picks_another_branch_or_turn()
    {
        Expect.Joints(Flipped, Left, Ik(Joint("left_5", -0.7, below: 0.11, above: 0)));
        Expect.Joints([.. Bent[..5], Bent[5] + Math.Tau], Left, Ik(Joint("left_6", Bent[5] + Math.Tau, 0, 0)));
        Expect.Failure(-31, "joint constraints", Ik(Joint("left_5", -0.79, below: 0, above: 0.001)));
    }

    [Fact]
    public void A_joint_constraint_outside_the_group_is_checked_on_the_state()
    {
        Expect.Joints(Bent, Left, Ik(Joint("table_joint", Math.Tau)));
        Expect.Failure(-31, "breaks the joint constraint on 'right_1'", Ik(Joint("right_1", 1)));
    }

    [Fact]
    public void A_position_constraint_picks_the_other_elbow()
    {
        var up = Elbow.Forward(Bent.AsSpan(0, 3)).Position;
        var down = IkSolver.For(Left).Solve(Left.Forward(Bent), Bent).Select(solution => Elbow.Forward(solution.Q[..3]).Position).First(elbow => (elbow - up).Length > 0.2);
        var joints = Expect.Reaches(Left, Left.Forward(Bent), Ik(Position("left_link3", down, SolidPrimitive.Sphere, 0.01)));
        Assert.InRange((Elbow.Forward(joints.AsSpan(0, 3)).Position - down).Length, 0, 0.01);
    }

    [Theory]
    [InlineData(SolidPrimitive.Box, new[] { 0.21, 0.01, 0.41 }, true)]
    [InlineData(SolidPrimitive.Box, new[] { 0.19, 0.01, 0.41 }, false)]
    [InlineData(SolidPrimitive.Sphere, new[] { 0.23 }, true)]
    [InlineData(SolidPrimitive.Sphere, new[] { 0.22 }, false)]
    [InlineData(SolidPrimitive.Cylinder, new[] { 0.41, 0.11 }, true)]
    [InlineData(SolidPrimitive.Cylinder, new[] { 0.39, 0.11 }, false)]
    [InlineData(SolidPrimitive.Cylinder, new[] { 0.41, 0.09 }, false)]
    [InlineData(SolidPrimitive.Cone, new[] { 0.8, 0.41 }, true)]
    [InlineData(SolidPrimitive.Cone, new[] { 0.8, 0.39 }, false)]
    public void Each_shape_has_its_own_bounds(byte shape, double[] dimensions, bool holds) =>
        Assert.Equal(holds ? 1 : -31, Ik(Position("left_flange", Left.Forward(Bent).Position - new Vec3(0.1, 0, 0.2), shape, dimensions)).ErrorCode.Val);

    [Fact]
    public void A_position_constraint_has_a_frame_and_an_offset()
    {
        var offset = new Vec3(0, 0.3, 0);
        var constraints = Position("left_flange", Workcell.Robot.Chain("left_base", "left_flange").Forward(Bent) * offset, SolidPrimitive.Sphere, 1e-6);
        constraints.PositionConstraints[0].Header.FrameId = "left_base";
        Expect.Failure(-31, "position constraint", Ik(constraints));
        constraints.PositionConstraints[0].TargetPointOffset.Y = offset.Y;
        Expect.Joints(Bent, Left, Ik(constraints));
    }

    [Theory]
    [InlineData(OrientationConstraint.XyzEulerAngles)]
    [InlineData(OrientationConstraint.RotationVector)]
    public void An_orientation_constraint_picks_the_other_wrist(byte parameterization)
    {
        var tolerance = new Vec3(0.01, 0.01, 0.01);
        Expect.Joints(Flipped, Left, Ik(Orientation("left_link4", Forearm.Forward(Flipped.AsSpan(0, 4)).Orientation, tolerance, parameterization)));
        Expect.Failure(-31, "orientation constraint", Ik(Orientation("left_flange", Quat.Identity, tolerance, parameterization)));
    }

    [Fact]
    public void Each_axis_has_its_own_orientation_tolerance()
    {
        var desired = Left.Forward(Bent).Orientation * Quat.FromRollPitchYaw(0, 0.3, 0);
        Expect.Joints(Bent, Left, Ik(Orientation("left_flange", desired, new(0.01, 0.31, 0.01), OrientationConstraint.XyzEulerAngles)));
        Expect.Failure(-31, "orientation constraint", Ik(Orientation("left_flange", desired, new(1, 0.29, 1), OrientationConstraint.XyzEulerAngles)));
    }

    [Fact]
    public void What_cannot_be_checked_fails_the_request()
    {
        var mesh = Position("left_flange", default, SolidPrimitive.Sphere, 9);
        mesh.PositionConstraints[0].ConstraintRegion.Meshes = [new()];
        Constraints[] uncheckable =
        [
            mesh,
            new() { VisibilityConstraints = [new()] },
            new() { PositionConstraints = [new() { LinkName = "left_flange" }] },
            Joint("nonsense", 0),
            Joint("left_1", double.NaN),
            Joint("left_1", 0.4, below: double.NaN),
            Position("nonsense", default, SolidPrimitive.Sphere, 9),
            Position("left_flange", default, SolidPrimitive.Box, 9),
            Position("left_flange", default, 77, 9),
            Orientation("left_flange", default, new(9, 9, 9), 0),
            Orientation("left_flange", Quat.Identity, new(9, 9, 9), 7),
        ];
        Assert.All(uncheckable, constraints => Expect.Failure(-31, "cannot check", Ik(constraints)));
    }
}
