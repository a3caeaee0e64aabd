namespace Eaik.Collision;

/// <summary>Stands in for an ellipsoid: a convex mesh that encloses it, and is at most 0.4% larger.</summary>
internal static class EllipsoidMesh
{
    private const int Corners = 1000;

    private static readonly Lazy<(Vec3[] Vertices, int[] Indices)> AroundUnitSphere = new(Enclose);

    public static MeshBuilder Around(Vec3 radii)
    {
        foreach (var radius in (ReadOnlySpan<double>)[radii.X, radii.Y, radii.Z])
        {
            CollisionLimits.CheckLength(radius, "an ellipsoid's radius");
        }

        var (mesh, (vertices, indices)) = (new MeshBuilder(), AroundUnitSphere.Value);
        Array.ForEach(vertices, mesh.AddVertex);
        mesh.AddTriangles(indices);
        return mesh.Scale(radii);
    }

    /// <summary>The hull of a Fibonacci spiral on the sphere, grown until its nearest face clears it.</summary>
    private static (Vec3[], int[]) Enclose()
    {
        var goldenAngle = Math.PI * (3 - Math.Sqrt(5));
        var hull = ConvexHull.Of([.. Enumerable.Range(0, Corners).Select(i =>
        {
            var z = 1 - (((2.0 * i) + 1) / Corners);
            var ((sin, cos), across) = (Math.SinCos(i * goldenAngle), Math.Sqrt(1 - (z * z)));
            return new Vec3(across * cos, across * sin, z);
        })]);
        var (vertices, indices) = (hull.Vertices.ToArray(), hull.Indices.ToArray());
        var nearest = indices.Select(index => vertices[index]).Chunk(3)
            .Min(face => (face[1] - face[0]).Cross(face[2] - face[0]).Normalized().Dot(face[0]));
        return (Array.ConvertAll(vertices, vertex => vertex * (1 / nearest)), indices);
    }
}
