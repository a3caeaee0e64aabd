namespace Eaik.Collision;

/// <summary>One shape of an obstacle, in the root link's frame.</summary>
internal readonly struct Obstacle(string id, CollisionShape shape, Transform frame)
{
    public readonly string Id = id;
    public readonly CollisionShape Shape = shape;
    public readonly Transform Frame = frame;
}

/// <summary>A scene's obstacles under a tree of boxes.</summary>
internal sealed class ObstacleIndex
{
    public readonly BoxTree Tree;

    /// <summary>The tree's items.</summary>
    public readonly Obstacle[] Bounded;

    /// <summary>No box holds these.</summary>
    public readonly Obstacle[] Planes;

    /// <summary>No bounded obstacle reaches farther from the origin.</summary>
    public readonly float Reach;

    public ObstacleIndex(IEnumerable<SceneObject> objects)
    {
        List<Obstacle> bounded = [], planes = [];
        foreach (var item in objects)
        {
            foreach (var (shape, pose) in item.Shapes)
            {
                if (shape.PointCloud is not { Count: 0 })
                {
                    (shape.Kind == ShapeKind.Plane ? planes : bounded)
                        .Add(new(item.Id, shape, shape.Centered(item.Pose * pose)));
                }
            }
        }

        (Bounded, Planes) = ([.. bounded], [.. planes]);
        var boxes = new Box[Bounded.Length];
        for (var i = 0; i < boxes.Length; i++)
        {
            var frame = Bounded[i].Frame.Rounded();
            boxes[i] = Bounded[i].Shape.Bound.In(frame);
            Reach = Math.Max(Reach, frame.Origin.Length() + Bounded[i].Shape.Reach);
        }

        Tree = BoxTree.Over(boxes);
    }

    /// <summary>A bounded obstacle by its index, or a plane by the complement of its own.</summary>
    public ref readonly Obstacle this[int index] => ref index < 0 ? ref Planes[~index] : ref Bounded[index];
}
