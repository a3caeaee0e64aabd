using System.Numerics;

namespace Eaik.Collision;

/// <summary>
/// The connected pieces of a mesh. A piece that does not cross another body's surface is all inside it or all outside,
/// so any one of its points decides.
/// </summary>
internal sealed class MeshPieces
{
    public MeshPieces(Vector4[] points, int[] triangles)
    {
        var leaders = Connect(points.Length, triangles);
        var pieceOf = new int[points.Length];
        List<int> samples = [];
        for (var i = 0; i < points.Length; i++)
        {
            var leader = Find(leaders, i);
            pieceOf[i] = leader == i ? samples.Count : pieceOf[leader];
            if (leader == i)
            {
                samples.Add(i);
            }
        }

        Samples = [.. samples];
        Outlines = FindOutlines(points, pieceOf);
        Tree = BoxTree.Over(Array.ConvertAll(Samples, vertex => Box.Aligned(points[vertex], default)));
    }

    /// <summary>The index of one vertex of each piece.</summary>
    public int[] Samples { get; }

    /// <summary>Of each piece, the vertex that lies farthest towards each corner of a cube.</summary>
    public Points[] Outlines { get; }

    /// <summary>Over the samples.</summary>
    public BoxTree Tree { get; }

    /// <summary>Union-find, in which a piece's leader is its first vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Connect(int vertices, int[] triangles)
    {
        var leaders = new int[vertices];
        for (var i = 0; i < vertices; i++)
        {
            leaders[i] = i;
        }

        for (var i = 0; i < triangles.Length; i++)
        {
            var (a, b) = (Find(leaders, triangles[i]), Find(leaders, triangles[i - (i % 3)]));
            leaders[Math.Max(a, b)] = Math.Min(a, b);
        }

        return leaders;
    }

    private static int Find(int[] leaders, int vertex)
    {
        while (leaders[vertex] != vertex)
        {
            vertex = leaders[vertex] = leaders[leaders[vertex]];
        }

        return vertex;
    }

    private Points[] FindOutlines(Vector4[] points, int[] pieceOf)
    {
        var directions = new Points
        {
            X = Vector256.Create(1f, -1, 1, -1, 1, -1, 1, -1),
            Y = Vector256.Create(1f, 1, -1, -1, 1, 1, -1, -1),
            Z = Vector256.Create(1f, 1, 1, 1, -1, -1, -1, -1),
        };
        var outlines = new Points[Samples.Length];
        for (var i = 0; i < points.Length; i++)
        {
            ref var outline = ref outlines[pieceOf[i]];
            var isFarther = Samples[pieceOf[i]] == i
                ? Vector256<float>.AllBitsSet
                : Vector256.GreaterThan(directions.Dot(points[i]), directions.Dot(outline));
            outline.X = Vector256.ConditionalSelect(isFarther, Vector256.Create(points[i].X), outline.X);
            outline.Y = Vector256.ConditionalSelect(isFarther, Vector256.Create(points[i].Y), outline.Y);
            outline.Z = Vector256.ConditionalSelect(isFarther, Vector256.Create(points[i].Z), outline.Z);
        }

        return outlines;
    }
}
