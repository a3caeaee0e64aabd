namespace Eaik.Collision;

/// <summary>What counts towards the limits of a scene.</summary>
internal readonly record struct SceneSize(int Shapes, long Triangles, long Points)
{
    /// <summary>An object with no shape counts as one.</summary>
    public static SceneSize Of(ReadOnlySpan<PlacedShape> shapes)
    {
        var (triangles, points) = (0L, 0L);
        foreach (var (shape, _) in shapes)
        {
            (triangles, points) = (triangles + shape.TriangleCount, points + (shape.PointCloud?.Count ?? 0));
        }

        return new(Math.Max(1, shapes.Length), triangles, points);
    }

    /// <exception cref="EaikException">The sum passes a limit.</exception>
    public SceneSize With(SceneSize more)
    {
        var sum = new SceneSize(Shapes + more.Shapes, Triangles + more.Triangles, Points + more.Points);
        CollisionLimits.Check(sum.Shapes, CollisionLimits.SceneShapes, "shapes in one scene");
        CollisionLimits.Check(sum.Triangles, CollisionLimits.TotalTriangles, "triangles in all meshes");
        CollisionLimits.Check(sum.Points, CollisionLimits.CloudPoints, "points in all clouds");
        return sum;
    }

    public SceneSize Without(SceneSize some) => new(Shapes - some.Shapes, Triangles - some.Triangles, Points - some.Points);
}
