using System.Numerics;

namespace Eaik.Collision;

/// <summary>Immutable triangles with a tree of boxes over them.</summary>
internal sealed class TriangleMesh
{
    public readonly Box Bound;
    public readonly BoxTree Tree;

    public TriangleMesh(ReadOnlySpan<Vec3> vertices, ReadOnlySpan<int> triangles)
    {
        Check(vertices, triangles);
        (Vertices, Indices) = Weld(vertices, triangles);
        var points = Array.ConvertAll(Vertices, Box.Round);
        var corners = new Vector4[Indices.Length];
        for (var i = 0; i < corners.Length; i++)
        {
            corners[i] = points[Indices[i]];
        }

        Bound = BoxFit.Around(points);
        Tree = BoxTree.OverTriangles(corners);
        Pieces = new(points, Indices);
    }

    /// <summary>Each used, and none twice.</summary>
    public Vec3[] Vertices { get; }

    /// <summary>Three for each triangle.</summary>
    public int[] Indices { get; }

    public MeshPieces Pieces { get; }

    public int Count => Indices.Length / 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Vec3 Corner(int triangle, int corner) => ref Vertices[Indices[(3 * triangle) + corner]];

    public float RadiusAbout(Vector4 point)
    {
        var most = 0f;
        foreach (var vertex in Vertices)
        {
            most = float.MaxNative(most, (Box.Round(vertex) - point).LengthSquared());
        }

        return MathF.Sqrt(most);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Check(ReadOnlySpan<Vec3> vertices, ReadOnlySpan<int> triangles)
    {
        CollisionLimits.CheckTriangles(triangles.Length / 3);
        CollisionLimits.CheckVertices(vertices.Length);
        if (triangles.IsEmpty || triangles.Length % 3 != 0)
        {
            throw new EaikException(triangles.IsEmpty
                ? "the mesh has no triangle"
                : $"the mesh has {triangles.Length} indices, but each triangle needs three");
        }

        for (var i = 0; i < triangles.Length; i++)
        {
            if ((uint)triangles[i] >= vertices.Length)
            {
                throw new EaikException(
                    $"triangle {(i / 3) + 1} uses the vertex of index {triangles[i]}, but the mesh has {vertices.Length}");
            }

            if (!CollisionLimits.IsPoint(vertices[triangles[i]]))
            {
                throw new EaikException($"triangle {(i / 3) + 1} has a corner at {vertices[triangles[i]]}; "
                    + $"it must be finite and within {CollisionLimits.Length} m");
            }
        }
    }

    /// <summary>Joins equal corners, which STL repeats, so that the mesh's connected pieces show.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vec3[] Vertices, int[] Indices) Weld(ReadOnlySpan<Vec3> vertices, ReadOnlySpan<int> triangles)
    {
        var welded = new Vec3[Math.Min(vertices.Length, triangles.Length)];
        var slots = new int[BitOperations.RoundUpToPowerOf2((uint)(2 * welded.Length))];
        var indices = new int[triangles.Length];
        var count = 0;
        for (var i = 0; i < triangles.Length; i++)
        {
            var v = vertices[triangles[i]];
            var slot = HashCode.Combine(v.X, v.Y, v.Z) & (slots.Length - 1);
            while (slots[slot] != 0 && welded[slots[slot] - 1] is var w && (w.X != v.X || w.Y != v.Y || w.Z != v.Z))
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            if (slots[slot] == 0)
            {
                welded[count] = v;
                slots[slot] = ++count;
            }

            indices[i] = slots[slot] - 1;
        }

        return (welded[..count], indices);
    }
}
