namespace Eaik.Collision;

/// <summary>
/// Cuts a face into triangles that stay inside it. What it leaves becomes a fan, which covers at least the face, so
/// giving up on a huge or tangled one can add a collision but never hide one.
/// </summary>
internal static class EarClipper
{
    private const int MostCorners = 256;

    /// <summary>Adds the triangles that it cuts off, and returns the corners that are left.</summary>
    public static Span<int> Clip(ReadOnlySpan<Vec3> vertices, Span<int> corners, MeshBuilder mesh)
    {
        if (corners.Length is <= 3 or > MostCorners)
        {
            return corners;
        }

        Vec3 normal = default;
        var first = vertices[corners[0]];
        for (var i = 2; i < corners.Length; i++)
        {
            normal += (vertices[corners[i - 1]] - first).Cross(vertices[corners[i]] - first);
        }

        for (int at = 1, tries = 8 * corners.Length; corners.Length > 3 && tries > 0; tries--)
        {
            at %= corners.Length;
            var (before, after) =
                (corners[(at + corners.Length - 1) % corners.Length], corners[(at + 1) % corners.Length]);
            if (!IsEar(vertices, corners, vertices[before], vertices[corners[at]], vertices[after], normal))
            {
                at++;
                continue;
            }

            mesh.AddTriangle(before, corners[at], after);
            corners[(at + 1)..].CopyTo(corners[at..]);
            corners = corners[..^1];
        }

        return corners;
    }

    private static bool IsEar(ReadOnlySpan<Vec3> vertices, ReadOnlySpan<int> corners, Vec3 a, Vec3 b, Vec3 c, Vec3 normal)
    {
        var (leftOfAb, leftOfBc, leftOfCa) = (normal.Cross(b - a), normal.Cross(c - b), normal.Cross(a - c));
        if (!(leftOfAb.Dot(c - a) > 0))
        {
            return false;
        }

        foreach (var corner in corners)
        {
            var p = vertices[corner];
            if (leftOfAb.Dot(p - a) >= 0
                && leftOfBc.Dot(p - b) >= 0
                && leftOfCa.Dot(p - c) >= 0
                && p != a
                && p != b
                && p != c)
            {
                return false;
            }
        }

        return true;
    }
}
