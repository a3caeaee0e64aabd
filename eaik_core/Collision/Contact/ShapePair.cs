using System.Numerics;

namespace Eaik.Collision;

/// <summary>The exact test of two shapes: boxes settle what they can, and the rest goes down to the triangles.</summary>
[SkipLocalsInit]
internal static class ShapePair
{
    /// <summary>Whether the shapes are within the padding of each other, or one is inside the other.</summary>
    /// <param name="a">Any shape but a plane or a cloud.</param>
    /// <param name="b">Any shape.</param>
    /// <param name="bInA">The second's frame in the first's.</param>
    /// <param name="padding">In metres.</param>
    /// <param name="hollow">Whether a mesh is its surface alone.</param>
    public static bool Touch(CollisionShape a, CollisionShape b, in Transform bInA, double padding, bool hollow = false)
    {
        if (b.PointCloud is { } cloud)
        {
            return FindItem(a, cloud, bInA, padding) >= 0;
        }

        if (b.Triangles is null)
        {
            return a.Triangles is null
                ? !Separation.AreApart(new(a, Transform.Identity), new(b, bInA), padding)
                : MeshAndPrimitive(a, b, bInA, padding, hollow);
        }

        var aInB = bInA.Inverse();
        return a.Triangles is null
            ? MeshAndPrimitive(b, a, aInB, padding, hollow)
            : TwoMeshes(a, b, bInA, aInB, padding, hollow);
    }

    /// <summary>
    /// For shapes whose surfaces do not touch: whether one, or a piece of it, is inside the other, which is then a mesh.
    /// The point is one of both, in the first's frame.
    /// </summary>
    public static bool TryFindEnclosed(CollisionShape a, CollisionShape b, in Transform bInA, out Vec3 point)
    {
        if (b.PointCloud is { } cloud)
        {
            var item = a.Triangles is null ? -1 : FindItem(a, cloud, bInA, 0);
            point = item < 0 ? default : bInA * cloud.Center(item);
            return item >= 0;
        }

        if (Holds(a, b, bInA, out point))
        {
            point = bInA * point;
            return true;
        }

        return Holds(b, a, bInA.Inverse(), out point);
    }

    /// <summary>The point is in the inner one's frame.</summary>
    private static bool Holds(CollisionShape outer, CollisionShape inner, in Transform frame, out Vec3 point)
    {
        point = default;
        if (outer.Triangles is null)
        {
            return false;
        }

        var rounded = frame.Rounded();
        var margin = Margin(outer, inner, rounded, 0);
        if (inner.Triangles is not { } mesh)
        {
            return HoldsPrimitive(outer, inner, frame, inner.Bound.In(rounded), margin);
        }

        var box = outer.Bound.In(frame.Inverse().Rounded());
        var search = new PieceInside(outer, in frame, in box, mesh, margin);
        var isInside = search.FindAny();
        point = isInside ? mesh.Vertices[mesh.Pieces.Samples[search.Piece]] : default;
        return isInside;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int FindItem(CollisionShape solid, PointCloud cloud, in Transform frame, double padding) =>
        new CloudContact(solid, cloud, in frame, padding).FindAny();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Margin(CollisionShape a, CollisionShape b, in RoundedTransform between, double padding) =>
        (float)(padding + Separation.Touching)
            + (Box.Rounding * (a.Reach + b.Reach + between.Origin.Length() + (float)padding));

    private static bool MeshAndPrimitive(
        CollisionShape solid, CollisionShape primitive, in Transform frame, double padding, bool hollow)
    {
        var mesh = solid.Triangles!;
        var rounded = frame.Rounded();
        var margin = Margin(solid, primitive, rounded, padding);
        var probe =
            new Box(rounded.Origin, rounded.X, rounded.Y, rounded.Z, primitive.Bound.Half, primitive.Bound.Profile);
        var triangles = new AgainstPrimitive(mesh, primitive, in frame, padding);
        if (mesh.Tree.Any(probe, margin, ref triangles))
        {
            return true;
        }

        return !hollow && HoldsPrimitive(solid, primitive, frame, probe, margin);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HoldsPrimitive(
        CollisionShape solid, CollisionShape primitive, in Transform frame, in Box probe, float margin) =>
        MayFitIn(primitive, probe, solid.Bound, margin) && Enclosure.Contains(solid, Transform.ToVec3(frame.Origin));

    /// <summary>Tries the middles of the faces of the primitive's box; for a cone, of a box half as wide.</summary>
    private static bool MayFitIn(CollisionShape primitive, in Box own, in Box outer, float margin)
    {
        var axes = new RoundedTransform(outer.X, outer.Y, outer.Z, default).TurnBack();
        var room = outer.Half + new Vector4(margin) - Vector4.Abs(axes.Turn(own.Center - outer.Center));
        var width = primitive.Kind == ShapeKind.Cone ? 0.5f : 1;
        var alongX = Vector4.Abs(axes.Turn(own.X)) * (own.Half.X * width);
        var alongY = Vector4.Abs(axes.Turn(own.Y)) * (own.Half.Y * width);
        var alongZ = Vector4.Abs(axes.Turn(own.Z)) * own.Half.Z;
        var reach = Vector4.MaxNative(Vector4.MaxNative(alongX, alongY), alongZ);
        return !Vector4.GreaterThanAny(reach, room);
    }

    private static bool TwoMeshes(
        CollisionShape a, CollisionShape b, in Transform bInA, in Transform aInB, double padding, bool hollow)
    {
        var first = new Side(a, in bInA);
        var second = new Side(b, in aInB);
        var margin = Margin(a, b, first.Rounded, padding);
        var (boxOfA, boxOfB) = (a.Bound.In(second.Rounded), b.Bound.In(first.Rounded));
        var surfacesTouch = a.Bound.Half.LengthSquared() > b.Bound.Half.LengthSquared()
            ? Descend(first, 0, second, 0, boxOfB, margin, padding)
            : Descend(second, 0, first, 0, boxOfA, margin, padding);
        return surfacesTouch
            || (!hollow && (HoldsPiece(first, second, boxOfA, margin) || HoldsPiece(second, first, boxOfB, margin)));
    }

    /// <summary>
    /// Tests the children of a node of one mesh against a node or triangle of the other, and opens the larger.
    /// </summary>
    private static bool Descend(
        in Side near, int node, in Side far, int other, in Box otherBox, float margin, double padding)
    {
        ref var packet = ref near.Mesh.Tree.Packets[node];
        for (var doubts = packet.Near(otherBox, margin); doubts != 0; doubts &= doubts - 1)
        {
            var lane = BitOperations.TrailingZeroCount(doubts);
            var child = packet.Child(lane);
            var touches = (child & other) < 0 ? TwoTriangles(near, ~child, far.Mesh, ~other, padding)
                : other < 0 || (child > 0 && packet.HalfAt(lane).LengthSquared() > otherBox.Half.LengthSquared())
                    ? Descend(near, child, far, other, otherBox, margin, padding)
                    : Descend(far, other, near, child, packet.BoxAt(lane).In(far.Rounded), margin, padding);
            if (touches)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TwoTriangles(in Side near, int own, TriangleMesh far, int other, double padding)
    {
        ref readonly var frame = ref near.Frame;
        var a = new Convex(near.Mesh.Corner(own, 0), near.Mesh.Corner(own, 1), near.Mesh.Corner(own, 2));
        var b = new Convex(frame * far.Corner(other, 0), frame * far.Corner(other, 1), frame * far.Corner(other, 2));
        return !Separation.AreApart(a, b, padding);
    }

    /// <summary>
    /// Whether a piece of the inner mesh is inside the outer one, whose box is given in the inner one's frame.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HoldsPiece(in Side outer, in Side inner, in Box outerBox, float margin) =>
        new PieceInside(outer.Shape, in outer.Frame, in outerBox, inner.Mesh, margin).FindAny();

    /// <summary>A mesh, and the other mesh's frame in its own.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref struct Side(CollisionShape shape, ref readonly Transform frame)
    {
        public readonly CollisionShape Shape = shape;
        public readonly TriangleMesh Mesh = shape.Triangles!;
        public readonly ref readonly Transform Frame = ref frame;
        public readonly RoundedTransform Rounded = frame.Rounded();
    }

    private readonly ref struct AgainstPrimitive(
        TriangleMesh mesh, CollisionShape primitive, ref readonly Transform frame, double padding) : IItemVisitor
    {
        private readonly ref readonly Transform frame = ref frame;

        [MethodImpl(MethodImplOptions.NoInlining)]
        public bool Visit(int item) => !Separation.AreApart(
            new(mesh.Corner(item, 0), mesh.Corner(item, 1), mesh.Corner(item, 2)), new(primitive, frame), padding);
    }

    private ref struct PieceInside(
        CollisionShape solid, ref readonly Transform frame, ref readonly Box box, TriangleMesh inner,
        float margin) : IItemVisitor
    {
        private readonly ref readonly Transform frame = ref frame;
        private readonly ref readonly Box box = ref box;

        /// <summary>The last one that was tried.</summary>
        public int Piece { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool FindAny() => inner.Pieces.Samples.Length == 1 ? Visit(0) : inner.Pieces.Tree.Any(box, margin, ref this);

        public bool Visit(int item)
        {
            Piece = item;
            return inner.Pieces.Outlines[item].MayAllBeIn(box, margin)
                && Enclosure.Contains(solid, frame * inner.Vertices[inner.Pieces.Samples[item]]);
        }
    }
}
