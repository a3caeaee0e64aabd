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
    /// <summary>
    /// The mesh of a MuJoCo geom, which collides as its convex hull. If the shape is a primitive, that is still to be
    /// fitted to the mesh, and its size is a factor on the fit.
    /// </summary>
    public MjcfMesh? Asset { get; init; }

    /// <summary>A half-space would hide all else. A fit is not yet made, and vertices without a file have no faces.</summary>
    public bool IsDrawn => Shape != VisualShape.HalfSpace && (Asset is null || Mesh is not null);
}
