using System.Runtime.InteropServices;

namespace Eaik.Collision;

/// <summary>Collects what a reader finds, and stops it at the limits.</summary>
internal sealed class MeshBuilder
{
    private readonly List<Vec3> vertices = [];
    private readonly List<int> indices = [];

    /// <summary>Whether the file says outright that it has no triangle, and so has lost none.</summary>
    public bool IsBlank { get; set; }

    /// <summary>A COLLADA file's unit in metres, which the vertices already have in them.</summary>
    public double Unit { get; set; } = 1;

    /// <summary>Whether a glTF file has one root node, with a transform that the vertices already have in them.</summary>
    public bool IsMovedByRoot { get; set; }

    public ReadOnlySpan<Vec3> Vertices => CollectionsMarshal.AsSpan(vertices);

    public ReadOnlySpan<int> Indices => CollectionsMarshal.AsSpan(indices);

    public int VertexCount => vertices.Count;

    public int TriangleCount => indices.Count / 3;

    public void AddVertex(Vec3 vertex)
    {
        CollisionLimits.CheckVertices(vertices.Count + 1);
        vertices.Add(vertex);
    }

    public void AddTriangle(int a, int b, int c)
    {
        CollisionLimits.CheckTriangles(TriangleCount + 1);
        indices.AddRange(a, b, c);
    }

    /// <summary>Adds a face of any number of corners, which are vertices already added. The span is used up.</summary>
    public void AddPolygon(Span<int> corners) => AddFan(EarClipper.Clip(Vertices, corners, this));

    /// <summary>Adds a triangle for every three corners.</summary>
    public void AddTriangles(ReadOnlySpan<int> corners)
    {
        CollisionLimits.CheckTriangles(TriangleCount + (corners.Length / 3));
        indices.AddRange(corners);
    }

    /// <summary>Adds a triangle from the first corner to every two that follow each other.</summary>
    public void AddFan(ReadOnlySpan<int> corners)
    {
        for (var i = 2; i < corners.Length; i++)
        {
            AddTriangle(corners[0], corners[i - 1], corners[i]);
        }
    }

    /// <summary>Adds a triangle for each corner and the two before it, all facing the same way.</summary>
    public void AddStrip(ReadOnlySpan<int> corners)
    {
        for (var i = 2; i < corners.Length; i++)
        {
            AddTriangle(corners[i - 2 + (i % 2)], corners[i - 1 - (i % 2)], corners[i]);
        }
    }

    public MeshBuilder Move(in Pose pose)
    {
        foreach (ref var vertex in CollectionsMarshal.AsSpan(vertices))
        {
            vertex = pose * vertex;
        }

        return this;
    }

    public MeshBuilder Scale(Vec3 scale)
    {
        if (scale.X == 0 || scale.Y == 0 || scale.Z == 0)
        {
            throw new EaikException($"its scale {scale} holds a zero");
        }

        foreach (ref var vertex in CollectionsMarshal.AsSpan(vertices))
        {
            vertex = new(vertex.X * scale.X, vertex.Y * scale.Y, vertex.Z * scale.Z);
        }

        return this;
    }

    public CollisionShape ToShape() => CollisionShape.Mesh(Vertices, Indices);
}
