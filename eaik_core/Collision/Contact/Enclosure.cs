using System.Numerics;

namespace Eaik.Collision;

/// <summary>
/// Tells whether a point is inside a mesh, by a vote of rays. Real meshes have cracks, doubled faces, faces turned the
/// wrong way and shells that overlap, so no single ray and no test of closedness can be trusted.
/// </summary>
internal static class Enclosure
{
    private const int RayCount = 256;

    /// <summary>So many rays, about 1%, must find the point outside. Fewer have slipped through cracks.</summary>
    private const int EscapesNeeded = 3;

    private static readonly Transform[] Rays = SpreadRays();

    /// <summary>
    /// Whether a box is outside the mesh by more than the margin. False may also mean that it is in doubt.
    /// </summary>
    public static bool IsClear(CollisionShape solid, in Box box, float margin)
    {
        var (mesh, anything) = (solid.Triangles!, default(AnyItem));
        var center = Points.All(box.Center);
        return !mesh.Tree.Any(box, margin, ref anything)
            && !(center.MayAllBeIn(mesh.Bound, margin) && Contains(solid, Box.Widen(box.Center)));
    }

    public static bool Contains(CollisionShape solid, in Vec3 point)
    {
        var mesh = solid.Triangles!;
        var start = Box.Round(point);
        var length = (start - mesh.Bound.Center).Length() + mesh.Bound.Half.Length();
        var margin = Box.Rounding * (solid.Reach + (2 * length));
        Span<double> distances = stackalloc double[64];
        var escapes = 0;
        foreach (ref readonly var ray in Rays.AsSpan())
        {
            var axes = ray.Rounded();
            var segment =
                new Box(start + (axes.Z * (length / 2)), axes.X, axes.Y, axes.Z, new Vector4(0, 0, length / 2, 0));
            var crossings = new Crossings(mesh, point, Transform.ToVec3(ray.Z), distances);
            var gaveUp = mesh.Tree.Any(segment, margin, ref crossings);
            if (!gaveUp && crossings.StartOutside && ++escapes == EscapesNeeded)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// A Fibonacci spiral on the sphere, in an order in which neighbours differ, and none along an axis.
    /// </summary>
    private static Transform[] SpreadRays()
    {
        var rays = new Transform[RayCount];
        for (var i = 0; i < RayCount; i++)
        {
            var place = (i * 99 % RayCount) + 0.5;
            var z = 1 - (2 * place / RayCount);
            var (sin, cos) = Math.SinCos(place * Math.PI * (3 - Math.Sqrt(5)));
            var across = Math.Sqrt(1 - (z * z));
            rays[i] = Transform.Along(new(across * cos, across * sin, z));
        }

        return rays;
    }

    private readonly struct AnyItem : IItemVisitor
    {
        public bool Visit(int item) => true;
    }

    private ref struct Crossings(TriangleMesh mesh, Vec3 start, Vec3 direction, Span<double> distances) : IItemVisitor
    {
        private readonly Span<double> distances = distances;
        private int places, exitsLessEntries;

        /// <summary>
        /// The count of places misses overlapping shells, and the balance misses doubled or turned faces.
        /// </summary>
        public readonly bool StartOutside => places % 2 == 0 && exitsLessEntries == 0;

        /// <summary>True when there are too many places to remember.</summary>
        public bool Visit(int item)
        {
            var (a, b, c) = (mesh.Corner(item, 0) - start, mesh.Corner(item, 1) - start, mesh.Corner(item, 2) - start);
            var (u, v, w) = (b.Cross(c).Dot(direction), c.Cross(a).Dot(direction), a.Cross(b).Dot(direction));
            var isExit = u > 0 && v > 0 && w > 0;
            var distance = ((a * u) + (b * v) + (c * w)).Dot(direction) / (u + v + w);
            if (!(isExit || (u < 0 && v < 0 && w < 0)) || distance < 0)
            {
                return false;
            }

            exitsLessEntries += isExit ? 1 : -1;
            foreach (var known in distances[..places])
            {
                if (Math.Abs(known - distance) < 1e-7)
                {
                    return false;
                }
            }

            distances[places++] = distance;
            return places == distances.Length;
        }
    }
}
