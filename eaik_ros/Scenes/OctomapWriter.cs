using Eaik.Collision;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Scenes;

/// <summary>Writes an octomap's occupied cubes in the full encoding, for a map that came in no message.</summary>
internal static class OctomapWriter
{
    private const int LeavesAlongRoot = 1 << 16;

    // OctoMap's own upper clamp, a probability of 0.97.
    private static readonly byte[] OccupiedLogOdds = BitConverter.GetBytes(3.5f);

    public static Octomap Write(PointCloud cubes)
    {
        List<byte> data = [];
        if (cubes.Count > 0)
        {
            WriteNode(new(default, cubes.Resolution * LeavesAlongRoot), [.. Enumerable.Range(0, cubes.Count)]);
        }

        return new() { Id = OctomapTree.PlainTree, Resolution = cubes.Resolution, Data = [.. data] };

        void WriteNode(Voxel node, int[] inside)
        {
            // Edges halve from level to level, so this tells the node's own from its children's whatever the rounding.
            var isLeaf = cubes.Edge(inside[0]) > 0.75 * node.Edge;
            var children = inside.Where(_ => !isLeaf).ToLookup(item => IndexOfChild(node, cubes.Center(item)));
            data.AddRange(OccupiedLogOdds);
            data.Add((byte)children.Sum(child => 1 << child.Key));
            foreach (var child in children.OrderBy(child => child.Key))
            {
                WriteNode(node.Child(child.Key), [.. child]);
            }
        }
    }

    private static int IndexOfChild(Voxel node, Vec3 point) =>
        (point.X > node.Center.X ? 1 : 0) | (point.Y > node.Center.Y ? 2 : 0) | (point.Z > node.Center.Z ? 4 : 0);
}
