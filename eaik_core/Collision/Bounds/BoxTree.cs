using System.Numerics;

namespace Eaik.Collision;

/// <summary>Receives the items of a tree that a probe may touch.</summary>
internal interface IItemVisitor
{
    /// <summary>True ends the search.</summary>
    bool Visit(int item);
}

/// <summary>
/// An immutable tree of oriented boxes over triangles or obstacles, eight to a node. Its root is packet 0.
/// </summary>
internal readonly struct BoxTree(BoxPacket[] packets)
{
    public readonly BoxPacket[] Packets = packets;

    public static BoxTree OverTriangles(Vector4[] corners) => new BoxTreeBuilder(corners, 3, null).Build();

    public static BoxTree Over(Box[] boxes)
    {
        var corners = new Vector4[8 * boxes.Length];
        for (var i = 0; i < boxes.Length; i++)
        {
            boxes[i].WriteCorners(corners.AsSpan(8 * i));
        }

        return new BoxTreeBuilder(corners, 8, boxes).Build();
    }

    /// <summary>Visits the items whose boxes may be within the margin of the probe, until the visitor says true.</summary>
    public bool Any<TVisitor>(in Box probe, float margin, ref TVisitor visitor, int node = 0)
        where TVisitor : struct, IItemVisitor, allows ref struct
    {
        ref var packet = ref Packets[node];
        for (var near = packet.Near(probe, margin); near != 0; near &= near - 1)
        {
            var child = packet.Child(BitOperations.TrailingZeroCount(near));
            if (child < 0 ? visitor.Visit(~child) : Any(probe, margin, ref visitor, child))
            {
                return true;
            }
        }

        return false;
    }
}
