namespace Eaik.Tests;

public sealed class ChainTableTests
{
    private const double Right = Math.PI / 2;

    [Fact]
    public void The_standard_table_of_a_UR5_matches_its_URDF() => AssertSameArm(
        Robot.FromUrdf(Repository.Config("ur5.urdf")).Chain("base", "tool0"),
        Chain.FromDh([Right, 0, 0, Right, -Right, 0], [0, -0.425, -0.39225, 0, 0, 0], [0.089159, 0, 0, 0.10915, 0.09465, 0.0823]));

    [Fact]
    public void The_modified_table_of_a_Panda_matches_its_URDF() => AssertSameArm(
        Robot.FromUrdf(Repository.Config("panda.urdf")).Chain(),
        Chain.FromModifiedDh(
            [0, -Right, Right, Right, -Right, Right, Right], [0, 0, 0, 0.0825, -0.0825, 0, 0.088], [0.333, 0, 0.316, 0, 0.384, 0, 0], tool: new(new(0, 0, 0.107), Quat.Identity)));

    [Fact]
    public void Axes_and_offsets_match_a_table_with_a_prismatic_joint()
    {
        Joint[] joints = [new("turn", JointKind.Revolute, -3, 3), new("slide", JointKind.Prismatic, 0, 1)];
        AssertSameArm(
            Chain.FromDh([Right, 0], [0.2, 0], [0.5, 0.1], theta: [Right, 0], joints),
            Chain.FromAxes([new(0, 0, 3), new(1, 0, 0)], [default, new(0, 0.2, 0.5), new(0.1, 0, 0)], joints, Quat.FromRollPitchYaw(Right, 0, Right)));
    }

    [Fact]
    public void A_bad_table_names_its_fault()
    {
        static string Refusal(Func<Chain> build) => Assert.Throws<EaikException>(build).Message;
        Assert.Contains("d has 1 entries, but the table needs 2", Refusal(() => Chain.FromDh([0, 0], [1, 1], [0])));
        Assert.Contains("row 2", Refusal(() => Chain.FromModifiedDh([0, double.NaN], [1, 1], [0, 0])));
        Assert.Contains("offsets has 1", Refusal(() => Chain.FromAxes([new(0, 0, 1)], [default])));
        Assert.Contains("zero axis", Refusal(() => Chain.FromAxes([default], [default, default])));
        Assert.Contains("continuous but has limits", Refusal(() => Chain.FromDh([0], [1], [0], joints: [new("j", JointKind.Continuous, 0, 1)])));
    }

    private static void AssertSameArm(Chain expected, Chain actual) =>
        Gen.Double[-3, 3].Array[expected.Joints.Length].Sample(q => UrdfTests.AssertNear(expected.Forward(q), actual.Forward(q)), seed: "0000000000001", threads: 1);
}
