using System.Buffers.Binary;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Decodes the tree of an octomap into its occupied leaves. The root is a cube around the origin, and both encodings
/// list the nodes depth first. Unknown space is free, as in MoveIt.
/// </summary>
internal ref struct OctomapTree
{
    /// <summary>The plain tree of occupancies. Others, such as ColorOcTree, store more in each node.</summary>
    public const string PlainTree = "OcTree";

    /// <summary>Below the root.</summary>
    private const int Levels = 16;

    // The states of a child in the binary encoding. The fourth is a free leaf.
    private const int Unknown = 0, Occupied = 2, Inner = 3;

    private readonly List<Voxel> voxels = [];
    private ReadOnlySpan<byte> rest;
    private int nodes;

    private OctomapTree(ReadOnlySpan<byte> data) => rest = data;

    /// <summary>The data of an octomap_msgs/Octomap. No data is an empty map.</summary>
    /// <exception cref="EaikException">The tree is of another kind, broken or too large.</exception>
    public static Voxel[] Decode(ReadOnlySpan<byte> data, bool isBinary, double resolution, string id) =>
        data.IsEmpty ? [] : Decode(data, isBinary, resolution, id, out _);

    /// <summary>The same, counting the nodes of every kind.</summary>
    public static Voxel[] Decode(ReadOnlySpan<byte> data, bool isBinary, double resolution, string id, out int nodes)
    {
        if (id != PlainTree)
        {
            throw new EaikException($"the octomap's id is {Wording.Quote(id)}, but only '{PlainTree}' is read");
        }

        const double Coarsest = 2 * CollisionLimits.Length / (1 << Levels);
        if (resolution is not (> 0 and <= Coarsest))
        {
            throw new EaikException(FormattableString.Invariant(
                $"the octomap's resolution is {resolution}; it must be more than 0 and at most {Coarsest:F1} m"));
        }

        var tree = new OctomapTree(data);
        var root = new Voxel(default, resolution * (1 << Levels));
        if (!data.IsEmpty && isBinary)
        {
            tree.ReadBinary(root, 0);
        }
        else if (!data.IsEmpty)
        {
            tree.ReadFull(root, 0);
        }

        nodes = tree.nodes;
        return FileHeader.IsPadding(tree.rest)
            ? [.. tree.voxels]
            : throw new EaikException($"the octomap's data goes on for {tree.rest.Length} bytes after its tree");
    }

    private static void CheckHasRoomBelow(int depth)
    {
        if (depth == Levels)
        {
            throw new EaikException($"the octomap's tree is deeper than {Levels} levels");
        }
    }

    /// <summary>An inner node: two bits for each child, then the children that are inner nodes too.</summary>
    private void ReadBinary(in Voxel cube, int depth)
    {
        CheckHasRoomBelow(depth);
        int children = BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));
        nodes++;
        for (var index = 0; index < 8; index++, children >>= 2)
        {
            var state = children & 3;
            nodes += state is Unknown or Inner ? 0 : 1;
            if (state == Occupied)
            {
                Add(cube.Child(index));
            }
            else if (state == Inner)
            {
                ReadBinary(cube.Child(index), depth + 1);
            }
        }
    }

    /// <summary>Any node: its log-odds of being occupied, a bit for each child that exists, then those.</summary>
    private void ReadFull(in Voxel cube, int depth)
    {
        var node = Take(sizeof(float) + 1);
        var (logOdds, children) = (BinaryPrimitives.ReadSingleLittleEndian(node), node[^1]);
        nodes++;
        if (children == 0)
        {
            // NaN is doubt, and so counts as occupied.
            if (logOdds is not < 0)
            {
                Add(cube);
            }

            return;
        }

        CheckHasRoomBelow(depth);
        for (var index = 0; index < 8; index++)
        {
            if (((children >> index) & 1) != 0)
            {
                ReadFull(cube.Child(index), depth + 1);
            }
        }
    }

    private readonly void Add(in Voxel cube)
    {
        CollisionLimits.Check(voxels.Count + 1, CollisionLimits.CloudPoints, "occupied voxels in one octomap");
        voxels.Add(cube);
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        var taken = count <= rest.Length ? rest[..count] : throw new EaikException("the octomap's data ends within its tree");
        rest = rest[count..];
        return taken;
    }
}
