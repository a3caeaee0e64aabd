namespace Eaik.Description;

internal enum VisualShape
{
    Box,
    Cylinder,
    Sphere,
    Mesh,
    Capsule,
    Ellipsoid,

    /// <summary>All that is below the plane z = 0.</summary>
    HalfSpace,
}

/// <summary>Says that a mesh collides as the convex hull of its vertices.</summary>
/// <param name="Frame">The frame that the vertices are moved into before they are scaled.</param>
/// <param name="Vertices">Null if a file has them.</param>
internal sealed record HullSource(Pose Frame, Vec3[]? Vertices);

/// <summary>A shape that a link is drawn with, or collides with.</summary>
/// <param name="Origin">In the link's frame.</param>
/// <param name="Shape">What it is.</param>
/// <param name="Size">
/// A box's edges; (radius, radius, length along z) of a cylinder, or of a capsule without its caps; the three radii of
/// a sphere or an ellipsoid; a mesh's scale.
/// </param>
/// <param name="Mesh">A mesh's file name, as written.</param>
/// <param name="Rgba">Four numbers from 0 to 1, if the description gives a colour.</param>
internal sealed record Visual(Pose Origin, VisualShape Shape, Vec3 Size, string? Mesh, IReadOnlyList<double>? Rgba)
{
    /// <summary>Null for a mesh that collides as its triangles.</summary>
    public HullSource? Hull { get; init; }

    /// <summary>A half-space would hide all else, and vertices without a file have no faces.</summary>
    public bool IsDrawn => Shape != VisualShape.HalfSpace && Hull?.Vertices is null;
}
