using System.Numerics;

namespace Eaik.Collision;

/// <summary>Finds the items of a cloud that are within a padding of a solid, or inside it.</summary>
[SkipLocalsInit]
internal readonly ref struct CloudContact
{
    private readonly CollisionShape solid;
    private readonly PointCloud cloud;
    private readonly ref readonly Transform frame;
    private readonly double padding;

    /// <summary>The solid's box, in the cloud's frame.</summary>
    private readonly Box probe;

    private readonly float rounding, margin;

    /// <param name="solid">Any shape but a cloud.</param>
    /// <param name="cloud">The cloud.</param>
    /// <param name="frame">The cloud's frame in the solid's.</param>
    /// <param name="padding">In metres.</param>
    public CloudContact(CollisionShape solid, PointCloud cloud, ref readonly Transform frame, double padding)
    {
        (this.solid, this.cloud, this.padding) = (solid, cloud, padding);
        this.frame = ref frame;
        var inCloud = frame.Inverse().Rounded();
        probe = solid.Bound.In(inCloud);
        var gap = (float)(padding + cloud.Radius + Separation.Touching);
        var scale = solid.Kind == ShapeKind.Plane ? cloud.Bound.Center.Length() + cloud.Bound.Half.Length() : solid.Reach;
        rounding = Box.Rounding * (scale + inCloud.Origin.Length() + gap);
        margin = gap + rounding;
    }

    /// <summary>The index of one such item, or -1.</summary>
    public int FindAny()
    {
        var first = new FirstItem { Item = -1 };
        Any(ref first);
        return first.Item;
    }

    /// <summary>Visits them until the visitor says true.</summary>
    public bool Any<TVisitor>(ref TVisitor visitor, int node = 0)
        where TVisitor : struct, IItemVisitor
    {
        Unsafe.SkipInit(out AlignedPacket room);
        ref var packet = ref cloud.Open(node, ref room);
        for (var doubts = packet.GapsTo(probe).Under(margin); doubts != 0; doubts &= doubts - 1)
        {
            var lane = BitOperations.TrailingZeroCount(doubts);
            var child = packet.Children[lane];
            var isDone = Classify(child, ref packet, lane) switch
            {
                Side.Outside => false,
                Side.Touching => VisitAll(child, ref visitor),
                _ => Any(ref visitor, child),
            };
            if (isDone)
            {
                return true;
            }
        }

        return false;
    }

    private Side Classify(int child, ref AlignedPacket packet, int lane)
    {
        if (solid.Triangles is null)
        {
            return child >= 0 ? Side.Unknown
                : Separation.AreApart(cloud.Item(~child, frame), new(solid, Transform.Identity), padding) ? Side.Outside
                : Side.Touching;
        }

        // A box larger than the mesh's will not clear its surface.
        var isLarge = child >= 0 && packet.Half[lane].LengthSquared() > probe.Half.LengthSquared();
        return isLarge ? Side.Unknown : AgainstMesh(child, packet.BoxAt(lane).In(frame.Rounded()));
    }

    /// <summary>What keeps clear of the surface is all inside or all outside, so that one point decides.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Side AgainstMesh(int child, in Box box)
    {
        var mesh = solid.Triangles!;
        var triangles = new NearTriangles(mesh, cloud, child, in frame, padding);
        if (mesh.Tree.Any(box, margin, ref triangles))
        {
            return child < 0 ? Side.Touching : Side.Unknown;
        }

        if (!(child < 0 ? Box.Aligned(box.Center, default) : box).MayBeIn(mesh.Bound, rounding))
        {
            return Side.Outside;
        }

        var sample = frame * cloud.Center(cloud.ItemsUnder(child).First);
        return Enclosure.Contains(solid, sample) ? Side.Touching : Side.Outside;
    }

    private bool VisitAll<TVisitor>(int child, ref TVisitor visitor)
        where TVisitor : struct, IItemVisitor
    {
        for (var (item, last) = cloud.ItemsUnder(child); item <= last; item++)
        {
            if (visitor.Visit(item))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Where all the items under a child are.</summary>
    private enum Side
    {
        Outside,
        Touching,
        Unknown,
    }

    private struct FirstItem : IItemVisitor
    {
        public int Item;

        public bool Visit(int item) => (Item = item) >= 0;
    }

    /// <summary>A single item is tested exactly. For a node, any triangle near its box leaves it in doubt.</summary>
    private readonly ref struct NearTriangles(
        TriangleMesh mesh, PointCloud cloud, int child, ref readonly Transform frame, double padding) : IItemVisitor
    {
        private readonly ref readonly Transform frame = ref frame;

        [MethodImpl(MethodImplOptions.NoInlining)]
        public bool Visit(int item) => child >= 0 || !Separation.AreApart(
            new(mesh.Corner(item, 0), mesh.Corner(item, 1), mesh.Corner(item, 2)), cloud.Item(~child, frame), padding);
    }
}
