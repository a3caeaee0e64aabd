namespace Eaik.Collision;

/// <summary>The solid box that has a mesh's centre of mass, and the same inertia for its mass.</summary>
/// <param name="Pose">Its longest edge is along z, and its shortest along x.</param>
/// <param name="Half">Half its edges.</param>
internal readonly record struct InertiaBox(Pose Pose, Vec3 Half)
{
    /// <summary>Jacobi's method converges quadratically, and needs about five for three dimensions.</summary>
    private const int Sweeps = 12;

    /// <summary>Of a sum over a million triangles, as a share of the moments.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Sums the tetrahedra between each triangle and a centre.</summary>
    /// <param name="mesh">Its triangles.</param>
    /// <param name="isSigned">
    /// Whether a triangle that faces the centre takes volume away, which is exact for a closed mesh. By default MuJoCo
    /// adds it, which also serves an open one.
    /// </param>
    public static InertiaBox Of(MeshBuilder mesh, bool isSigned)
    {
        var vertices = mesh.Vertices.ToArray();
        var faces = mesh.Indices.ToArray().Chunk(3)
            .Select(corners => (A: vertices[corners[0]], B: vertices[corners[1]], C: vertices[corners[2]]))
            .ToList();
        double Volume((Vec3 A, Vec3 B, Vec3 C) face, Vec3 apex)
        {
            var volume = (face.A - apex).Dot((face.B - apex).Cross(face.C - apex)) / 6;
            return isSigned ? volume : Math.Abs(volume);
        }

        var middle = Mean(faces.Select(f => ((f.A + f.B + f.C) * (1.0 / 3), (f.B - f.A).Cross(f.C - f.A).Length)));
        var center = Mean(faces.Select(f => ((f.A + f.B + f.C + middle) * 0.25, Volume(f, middle))));

        // The second moments of a tetrahedron with a corner at the origin, over its volume.
        Vec3 Moments(Vec3 direction) => Mean(faces.Select(f =>
        {
            var (a, b, c) = (f.A - center, f.B - center, f.C - center);
            Vec3 Along(Vec3 v) => v * (v.Dot(direction) / 20);
            return (Along(a) + Along(b) + Along(c) + Along(a + b + c), Volume(f, center));
        }));
        var (x, y, z) = (Moments(Vec3.UnitX), Moments(Vec3.UnitY), Moments(Vec3.UnitZ));
        double Moment(Vec3 u, Vec3 v) => u.Dot((x * v.X) + (y * v.Y) + (z * v.Z));
        var axes = PrincipalAxes(Moment);

        // A box's second moment along an edge is a third of the half edge squared.
        var half = Array.ConvertAll(axes, axis => Math.Sqrt(3 * Moment(axis, axis)));
        return half[0] > 0 && CollisionLimits.IsPoint(center)
            ? new(new(center, Quat.FromColumns(axes[0], axes[1], axes[0].Cross(axes[1]))), new(half[0], half[1], half[2]))
            : throw new EaikException("it has no volume to fit a shape to");
    }

    private static Vec3 Mean(IEnumerable<(Vec3 Value, double Weight)> items)
    {
        var (sum, total) = (default(Vec3), 0.0);
        foreach (var (value, weight) in items)
        {
            (sum, total) = (sum + (value * weight), total + weight);
        }

        return sum * (1 / total);
    }

    /// <summary>The eigenvectors of a symmetric form, from the least eigenvalue up.</summary>
    private static Vec3[] PrincipalAxes(Func<Vec3, Vec3, double> form)
    {
        Vec3[] axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];
        for (var step = 0; step < 3 * Sweeps; step++)
        {
            var (i, j) = (step % 3, (step + 1) % 3);
            var (u, v) = (axes[i], axes[j]);

            // Where two moments are equal any axes would do, and rounding must not turn those of the file.
            if (Math.Abs(form(u, v)) > Rounding * (form(u, u) + form(v, v)))
            {
                var (sin, cos) = Math.SinCos(Math.Atan(2 * form(u, v) / (form(u, u) - form(v, v))) / 2);
                (axes[i], axes[j]) = ((u * cos) + (v * sin), (v * cos) - (u * sin));
            }
        }

        return [.. axes.OrderBy(axis => form(axis, axis))];
    }
}
