using static Eaik.Ros.Tests.SolidCell;
using static Eaik.Ros.Tests.Workcell;

namespace Eaik.Ros.Tests;

public sealed class OctomapTests : IDisposable
{
    private static readonly string[] AtElbow = ["<octomap> left_link3"];

    private readonly TestNode node = SolidCell.Start();

    public void Dispose() => node.Dispose();

    /// <summary>One occupied voxel, from the origin to 0.1 m along each axis: the root's last child, then each first.</summary>
    internal static Octomap OneVoxel(bool isBinary)
    {
        byte[] occupied = [0, 0, 0x80, 0x3F];
        var data = isBinary
            ? new byte[] { 0, 0xC0 }.Concat(Enumerable.Repeat<byte[]>([3, 0], 14).SelectMany(inner => inner)).Concat<byte>([2, 0])
            : Enumerable.Repeat<byte>(1, 15).Prepend<byte>(0x80).Append<byte>(0).SelectMany(children => occupied.Append(children));
        return new() { Binary = isBinary, Id = "OcTree", Resolution = 0.1, Data = [.. data] };
    }

    private static PlanningSceneMsg Map(Octomap map, Vec3 origin, string frame = "") =>
        new() { IsDiff = true, World = { Octomap = { Header = { FrameId = frame }, Origin = At(origin), Octomap = map } } };

    private static PlanningSceneMsg AboveElbow(double height, bool isBinary = true) =>
        Map(OneVoxel(isBinary), Elbow + new Vec3(-0.05, -0.05, height));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_encoding_fills_its_voxels_and_each_map_replaces_the_last(bool isBinary)
    {
        node.Apply(AboveElbow(0.049, isBinary));
        Assert.Equal(AtElbow, node.Contacts());
        Assert.True((ElbowOf(Expect.Success(Left, node.Ik(Avoiding()))) - Elbow).Length > 0.001);
        node.Apply(AboveElbow(0.051, isBinary));
        Assert.Empty(node.Contacts());
        node.Apply(AboveElbow(-0.149, isBinary));
        Assert.Equal(AtElbow, node.Contacts());
    }

    [Fact]
    public void It_is_placed_by_the_outer_header_or_else_by_its_own()
    {
        var (map, origin) = (OneVoxel(isBinary: true), Workcell.Robot.Chain("floor", "left_base").Forward([]).Inverse() * Elbow);
        map.Header.FrameId = "right_base";
        node.Apply(Map(map, origin, "left_base"));
        Assert.Equal(AtElbow, node.Contacts());
        map.Header.FrameId = "left_base";
        node.Apply(Map(map, origin));
        Assert.Equal(AtElbow, node.Contacts());
    }

    [Fact]
    public void It_outlasts_the_objects_and_the_round_trip_but_not_an_empty_map_or_a_whole_scene_without_it()
    {
        node.Apply(AboveElbow(0));
        node.Apply(Diff(Removal("")));
        var scene = node.Fetch();
        Assert.Empty(scene.World.CollisionObjects);
        Assert.Equal(OneVoxel(isBinary: true).Data, scene.World.Octomap.Octomap.Data);
        node.Apply(scene);
        Assert.Equal(AtElbow, node.Contacts());

        node.Apply(Map(new() { Id = "OcTree" }, default));
        Assert.Empty(node.Contacts());
        node.Apply(AboveElbow(0));
        node.Apply(new());
        Assert.Empty(node.Contacts());
    }

    [Fact]
    public void A_broken_map_is_refused_by_the_service_and_on_a_topic_fails_the_checks_with_no_waiver()
    {
        node.MustSet("waive_collision_check", true);
        node.Apply(AboveElbow(1));
        var broken = AboveElbow(0);
        broken.World.Octomap.Octomap.Data = [0, 0xC0];
        Assert.False(node.TryApply(broken));
        Expect.Joints(Bent, Left, node.Ik(Avoiding()));

        node.PublishUntil("/planning_scene", RosTypes.PlanningScene, broken, () => node.Ik(Avoiding()).ErrorCode.Val != 1);
        node.Apply(node.Fetch());
        Expect.Failure(-31, "the octomap's data ends within its tree", node.Ik(Avoiding()));
        Peer.Eventually(() => node.TryApply(AboveElbow(1)) && node.Ik(Avoiding()).ErrorCode.Val == 1);
    }

    [Fact]
    public void A_map_of_over_a_million_bytes_is_taken()
    {
        // The last six levels below one corner are complete, and all their leaves are free.
        static IEnumerable<byte> Tree(int level) => level == 16 ? [0, 0, 0x80, 0xBF, 0]
            : new byte[] { 0, 0, 0, 0, level < 10 ? (byte)1 : (byte)0xFF }
                .Concat(Enumerable.Repeat(level + 1, level < 10 ? 1 : 8).SelectMany(Tree));

        node.Apply(Map(new() { Id = "OcTree", Resolution = 0.1, Data = [.. Tree(0)] }, default));
        Assert.InRange(node.Fetch(32).World.Octomap.Octomap.Data.Length, 1_400_000, 1_600_000);
        Assert.Empty(node.Contacts());
    }
}
