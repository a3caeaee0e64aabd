namespace Eaik.Description;

internal enum VisualShape
{
    Box,
    Cylinder,
    Sphere,
    Mesh,
}

/// <summary>Something drawn on a link.</summary>
/// <param name="Origin">In the link's frame.</param>
/// <param name="Shape">What it is.</param>
/// <param name="Size">A box's edges; (radius, radius, length along z) of a cylinder; a sphere's radius, three times; a mesh's scale.</param>
/// <param name="Mesh">A mesh's file name, as written.</param>
/// <param name="Rgba">Four numbers from 0 to 1, if the URDF gives a colour.</param>
internal sealed record Visual(Pose Origin, VisualShape Shape, Vec3 Size, string? Mesh, IReadOnlyList<double>? Rgba);
