namespace Eaik.Collision;

/// <summary>
/// The convex hull of points, by Quickhull (Barber, Dobkin and Huhdanpaa, 1996). Meshes from CAD have many points in one
/// plane, where rounding would tear the hull, so every side is decided exactly, on a grid of integers.
/// </summary>
internal sealed class ConvexHull
{
    /// <summary>Grid steps across the points, a nanometre each for half a metre. A cross product then fits 64 bits.</summary>
    private const double Steps = 1 << 29;

    /// <summary>Tests of a point against a face. It bounds the time where Quickhull is quadratic.</summary>
    private const long MostTests = 300_000_000;

    private readonly GridPoint[] grid;
    private readonly List<Face> faces = [];
    private long tests;

    private ConvexHull(Vec3[] points)
    {
        if (Array.FindIndex(points, point => !CollisionLimits.IsPoint(point)) is >= 0 and var bad)
        {
            throw new EaikException(
                $"it has a vertex at {points[bad]}; each must be finite and within {CollisionLimits.Length} m");
        }

        var extent = points.Length == 0 ? 0 : 2 * points.Max(point => (point - points[0]).Length);
        grid = extent > 1 / CollisionLimits.Length
            ? Array.ConvertAll(points, point => GridPoint.Nearest((point - points[0]) * (Steps / extent)))
            : throw Flat();
    }

    /// <summary>A closed mesh whose triangles face outwards.</summary>
    /// <exception cref="EaikException">The points lie in one plane, or one is not finite.</exception>
    public static MeshBuilder Of(Vec3[] points)
    {
        var hull = new ConvexHull(points);
        hull.StartWithTetrahedron();
        for (var i = 0; i < hull.faces.Count; i++)
        {
            if (hull.faces[i] is { IsRemoved: false, Outside: [_, ..] outside } face)
            {
                hull.AddPoint(outside.MaxBy(point => face.HeightOf(hull.grid[point])), face);
            }
        }

        var mesh = new MeshBuilder();
        Dictionary<int, int> numbers = [];
        int NumberOf(int point)
        {
            if (numbers.TryAdd(point, numbers.Count))
            {
                mesh.AddVertex(points[point]);
            }

            return numbers[point];
        }

        foreach (var face in hull.faces.Where(face => !face.IsRemoved))
        {
            mesh.AddTriangle(NumberOf(face.Corners[0]), NumberOf(face.Corners[1]), NumberOf(face.Corners[2]));
        }

        return mesh;
    }

    private static EaikException Flat() => new("its vertices lie in one plane, so its convex hull has no volume");

    private int Farthest(Func<GridPoint, Int128> distance)
    {
        var farthest = Enumerable.Range(0, grid.Length).MaxBy(point => distance(grid[point]));
        return distance(grid[farthest]) > 0 ? farthest : throw Flat();
    }

    private void StartWithTetrahedron()
    {
        var a = Farthest(point => (point - grid[0]).LengthSquared);
        var b = Farthest(point => (point - grid[a]).LengthSquared);
        var c = Farthest(point => (point - grid[a]).Cross(grid[b] - grid[a]).LengthSquared);
        var first = new Face(grid, a, b, c);
        var d = Farthest(point => Int128.Abs(first.HeightOf(point)));
        (a, b) = first.HeightOf(grid[d]) > 0 ? (b, a) : (a, b);
        faces.AddRange(new(grid, a, b, c), new(grid, b, a, d), new(grid, c, b, d), new(grid, a, c, d));
        foreach (var face in faces)
        {
            for (var edge = 0; edge < 3; edge++)
            {
                var (from, to) = face.Edge(edge);
                face.Neighbours[edge] = faces.First(
                    other => other != face && other.Corners.Contains(from) && other.Corners.Contains(to));
            }
        }

        Distribute(Enumerable.Range(0, grid.Length), 0);
    }

    /// <summary>Replaces the faces that a point sees by a cone from it to their horizon.</summary>
    private void AddPoint(int apex, Face seen)
    {
        var firstNew = faces.Count;
        List<Face> visible = [seen];
        Dictionary<int, Face> coneByFirstCorner = [];
        seen.IsRemoved = true;
        for (var i = 0; i < visible.Count; i++)
        {
            for (var edge = 0; edge < 3; edge++)
            {
                var beyond = visible[i].Neighbours[edge];
                if (beyond.IsRemoved)
                {
                    continue;
                }

                if (Sees(apex, beyond))
                {
                    beyond.IsRemoved = true;
                    visible.Add(beyond);
                    continue;
                }

                var (from, to) = visible[i].Edge(edge);
                var face = coneByFirstCorner[from] = new(grid, from, to, apex);
                (face.Neighbours[0], beyond.Neighbours[Array.IndexOf(beyond.Corners, to)]) = (beyond, face);
                faces.Add(face);
            }
        }

        foreach (var face in coneByFirstCorner.Values)
        {
            var next = coneByFirstCorner[face.Corners[1]];
            (face.Neighbours[1], next.Neighbours[2]) = (next, face);
        }

        foreach (var face in visible)
        {
            Distribute(face.Outside ?? [], firstNew);
            face.Outside = null;
        }
    }

    /// <summary>Hands each point to a face that it is outside of, from one on. The others are inside for good.</summary>
    private void Distribute(IEnumerable<int> points, int firstFace)
    {
        foreach (var point in points)
        {
            for (var i = firstFace; i < faces.Count; i++)
            {
                if (Sees(point, faces[i]))
                {
                    (faces[i].Outside ??= []).Add(point);
                    break;
                }
            }
        }
    }

    private bool Sees(int point, Face face) => ++tests <= MostTests
        ? face.HeightOf(grid[point]) > 0
        : throw new EaikException("its convex hull takes too long to find; simplify the mesh");

    private readonly record struct GridPoint(long X, long Y, long Z)
    {
        public Int128 LengthSquared => Dot(this);

        public static GridPoint operator -(GridPoint a, GridPoint b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

        public static GridPoint Nearest(Vec3 v) => new((long)Math.Round(v.X), (long)Math.Round(v.Y), (long)Math.Round(v.Z));

        public GridPoint Cross(GridPoint b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));

        public Int128 Dot(GridPoint b) => Math.BigMul(X, b.X) + Math.BigMul(Y, b.Y) + Math.BigMul(Z, b.Z);
    }

    /// <summary>A triangle, anticlockwise from outside. Edge i runs from corner i to the next.</summary>
    private sealed class Face(GridPoint[] grid, int a, int b, int c)
    {
        private readonly GridPoint origin = grid[a], normal = (grid[b] - grid[a]).Cross(grid[c] - grid[a]);

        public int[] Corners { get; } = [a, b, c];

        /// <summary>Across each edge.</summary>
        public Face[] Neighbours { get; } = new Face[3];

        /// <summary>The points that wait to be added above it.</summary>
        public List<int>? Outside { get; set; }

        public bool IsRemoved { get; set; }

        public (int From, int To) Edge(int edge) => (Corners[edge], Corners[(edge + 1) % 3]);

        /// <summary>Above its plane, times twice its area.</summary>
        public Int128 HeightOf(GridPoint point) => normal.Dot(point - origin);
    }
}
