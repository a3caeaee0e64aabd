using System.Text;
using Eaik.Collision;

namespace Eaik.Tests;

public class OctomapTests
{
    private const float Occupied = 0.85f, Free = -0.4f;

    /// <summary>A smallest voxel, and a pruned one of twice its edge. The tree also has two free leaves.</summary>
    private static readonly Voxel[] Expected = [new(new(0.05, 0.05, 0.15), 0.1), new(new(0.3, 0.1, 0.1), 0.2)];

    /// <summary>Down into the upper octant, then into the lowest thirteen times.</summary>
    private static readonly byte[] Binary =
    [
        0, 3 << 6, .. Enumerable.Repeat<byte[]>([3, 0], 13).SelectMany(node => node),
        3 | (2 << 2) | (1 << 4), 0,
        1, 2,
    ];

    private static readonly byte[] Full =
    [
        .. Node(Occupied, 1 << 7), .. Enumerable.Repeat(Node(Occupied, 1), 13).SelectMany(node => node),
        .. Node(Occupied, 0b111),
        .. Node(Occupied, 0b10001), .. Node(Free, 0), .. Node(0, 0),
        .. Node(Occupied, 0), .. Node(Free, 0),
    ];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Both_encodings_give_the_occupied_leaves(bool isBinary)
    {
        IsExpected(OctomapTree.Decode(isBinary ? Binary : Full, isBinary, 0.1, "OcTree"));
        IsExpected(CloudFile.Parse(FileOf(isBinary)).Voxels);
        Assert.Equal(0.1, CloudFile.Parse(FileOf(isBinary)).Resolution);
        Assert.Empty(OctomapTree.Decode([], isBinary, 0, ""));
    }

    [Fact]
    public void A_broken_tree_is_refused()
    {
        static void Refused(string cause, Action read) => Assert.Contains(cause, Assert.Throws<EaikException>(read).Message);
        Refused("ends within", () => OctomapTree.Decode(Binary.AsSpan(..^1), true, 0.1, "OcTree"));
        Refused("ends within", () => OctomapTree.Decode(Full.AsSpan(..^5), false, 0.1, "OcTree"));
        Refused("after its tree", () => OctomapTree.Decode([.. Binary, 2, 2], true, 0.1, "OcTree"));
        Refused("deeper than 16", () => OctomapTree.Decode([.. Binary[..^2], 3, 0, 2, 0], true, 0.1, "OcTree"));
        Refused("'ColorOcTree'", () => OctomapTree.Decode(Full, false, 0.1, "ColorOcTree"));
        Refused("resolution is NaN", () => OctomapTree.Decode(Binary, true, double.NaN, "OcTree"));
        Refused("announces 21 nodes, but the tree has 20", () => CloudFile.Parse(FileOf(true, size: 21)));
    }

    [Fact]
    public void A_tree_past_the_limit_is_refused()
    {
        var tree = new byte[] { 0xAA, 0xAA };
        for (var level = 0; level < 7; level++)
        {
            tree = [0xFF, 0xFF, .. Enumerable.Repeat(tree, 8).SelectMany(child => child)];
        }

        Assert.Contains(
            "limit of 4000000", Assert.Throws<EaikException>(() => OctomapTree.Decode(tree, true, 0.1, "OcTree")).Message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_damaged_tree_is_read_or_refused(bool isBinary)
    {
        static void Use(Voxel[] voxels) => Assert.All(voxels, voxel => Assert.True(CollisionLimits.IsPoint(voxel.Center)));
        Damage.IsReadOrRefused(FileOf(isBinary), bytes => Use(CloudFile.Parse(bytes).Voxels));
        Damage.IsReadOrRefused(isBinary ? Binary : Full, bytes => Use(OctomapTree.Decode(bytes, isBinary, 0.1, "OcTree")));
    }

    /// <summary>The figures are those of OctoMap 1.9.7, whose coordinates have single precision.</summary>
    [SkippableFact]
    public void A_published_map_is_read()
    {
        var voxels = CloudFile.Read(Repository.Shared("motion/clouds/geb079.bt")).Voxels;
        var mean = voxels.Aggregate(default(Vec3), (sum, voxel) => sum + voxel.Center) * (1.0 / voxels.Length);
        Assert.Equal(143_729, voxels.Length);
        Assert.Equal(95.064576, voxels.Sum(voxel => Math.Pow(voxel.Edge, 3)), 1e-6);
        Assert.True((mean - new Vec3(12.318804695, 0.059211154, 1.312002727)).Length < 1e-6);
    }

    private static byte[] Node(float logOdds, byte children) => [.. BitConverter.GetBytes(logOdds), children];

    private static byte[] FileOf(bool isBinary, int size = 20) =>
    [
        .. Encoding.ASCII.GetBytes($"# Octomap OcTree {(isBinary ? "binary " : "")}file\n#\nid OcTree\nsize {size}\nres 0.1\ndata\n"),
        .. isBinary ? Binary : Full,
    ];

    private static void IsExpected(Voxel[] voxels) =>
        Assert.Equal(Expected, voxels, (a, b) => (a.Center - b.Center).Length + Math.Abs(a.Edge - b.Edge) < 1e-11);
}
