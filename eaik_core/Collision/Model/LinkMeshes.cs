using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Loads the meshes of a robot's links, and says where MoveIt would read one differently.</summary>
internal sealed class LinkMeshes(MeshLibrary library, bool isOwnPackage, WarningList warnings)
{
    /// <summary>A scale below this converts a unit, of which centimetres to inches is the mildest. Others adjust a size.</summary>
    private const double UnitConversion = 0.5;

    /// <summary>Null for a file that has no triangle and lacks nothing.</summary>
    public CollisionShape? Load(Visual element) => element switch
    {
        { Hull.Vertices: { } vertices } => library.Add(HullOf(vertices, element)),
        { Hull: { } hull } => library.Load(
            element.Mesh!, $"hull {hull.Frame} {element.Size}", isOwnPackage, mesh => HullOf(mesh.Vertices, element)),
        _ => library.Load(element.Mesh!, $"{element.Size}", isOwnPackage, mesh => Scaled(mesh, element.Mesh!, element.Size)),
    };

    public CollisionShape Ellipsoid(Vec3 radii) => library.Add(EllipsoidMesh.Around(radii));

    private static MeshBuilder HullOf(ReadOnlySpan<Vec3> vertices, Visual element)
    {
        var (inverse, points) = (element.Hull!.Frame.Inverse(), new Vec3[vertices.Length]);
        for (var i = 0; i < points.Length; i++)
        {
            points[i] = inverse * vertices[i];
        }

        return ConvexHull.Of(points).Scale(element.Size);
    }

    private MeshBuilder? Scaled(MeshBuilder mesh, string name, Vec3 scale)
    {
        if (mesh.IsBlank)
        {
            warnings.Add($"mesh '{name}' has no triangle, and is left out");
            return null;
        }

        var least = Math.Min(Math.Abs(scale.X), Math.Min(Math.Abs(scale.Y), Math.Abs(scale.Z)));
        var unit = FormattableString.Invariant($"its COLLADA unit of {mesh.Unit} m");
        if (mesh.Unit < UnitConversion && least is > 0 and < UnitConversion)
        {
            throw new EaikException(
                $"{unit} and its scale {scale} would both shrink it, where MoveIt applies only the scale; "
                + "set the file's unit to 1, or remove the scale");
        }

        if (mesh.Unit != 1 || mesh.IsMovedByRoot)
        {
            var dropped = mesh.IsMovedByRoot ? "the transform of its root node" : unit;
            warnings.Add($"mesh '{name}': {dropped} is applied; MoveIt drops it, and so checks another shape");
        }

        return mesh.Scale(scale);
    }
}
