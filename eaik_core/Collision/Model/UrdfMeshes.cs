using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Loads the meshes of a URDF, and says where MoveIt would read one differently.</summary>
internal sealed class UrdfMeshes(MeshLibrary library, bool isOwnPackage, WarningList warnings)
{
    /// <summary>A scale below this converts a unit, as 0.39 does centimetres to inches. Others adjust a size.</summary>
    private const double UnitConversion = 0.5;

    /// <summary>Null for a file that has no triangle and lacks nothing.</summary>
    public CollisionShape? Load(string name, Vec3 scale) =>
        library.Load(name, scale, isOwnPackage, mesh => Review(mesh, name, scale));

    /// <summary>Returns whether the mesh is kept.</summary>
    private bool Review(MeshBuilder mesh, string name, Vec3 scale)
    {
        if (mesh.IsBlank)
        {
            warnings.Add($"mesh '{name}' has no triangle, and is left out");
            return false;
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

        return true;
    }
}
