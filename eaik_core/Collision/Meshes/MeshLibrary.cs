using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// The meshes of one robot or scene. Each file is read once at each scale, and all count towards one limit.
/// </summary>
internal sealed class MeshLibrary(MeshLocator locator)
{
    private readonly Dictionary<string, CollisionShape> loaded = [];
    private int triangles;

    /// <summary>The mesh in a file, with each coordinate multiplied by the scale's.</summary>
    /// <exception cref="EaikException">It is missing, broken or too large. The message names it.</exception>
    public CollisionShape Load(string name, Vec3 scale, bool isOwnPackage = false)
    {
        try
        {
            var path = locator.Find(name, isOwnPackage);
            var key = $"{scale} {path}";
            if (!loaded.TryGetValue(key, out var shape))
            {
                var format = FormatOf(name, path);
                loaded[key] = shape = Add(Parse(ShapeFile.Read(path, CollisionLimits.MeshFileBytes), format).Scale(scale));
            }

            return shape;
        }
        catch (EaikException error)
        {
            throw Named("mesh", name, error);
        }
    }

    /// <summary>The point cloud or the octomap in a file, which is looked for as a mesh is.</summary>
    /// <exception cref="EaikException">It is missing, broken or too large. The message names it.</exception>
    public CloudData LoadCloud(string name)
    {
        try
        {
            return CloudFile.Parse(ShapeFile.Read(locator.Find(name), CollisionLimits.CloudFileBytes));
        }
        catch (EaikException error)
        {
            throw Named("cloud", name, error);
        }
    }

    public CollisionShape Add(MeshBuilder mesh)
    {
        CollisionLimits.Check(
            (long)triangles + mesh.TriangleCount, CollisionLimits.TotalTriangles, "triangles in all meshes");
        var shape = mesh.ToShape();
        triangles += mesh.TriangleCount;
        return shape;
    }

    public static MeshBuilder Parse(byte[] bytes, string format) => format switch
    {
        ".stl" => StlReader.Read(bytes),
        ".obj" => ObjReader.Read(TextFile.Decode(bytes)),
        ".ply" => PlyReader.ReadMesh(new(bytes)),
        _ => ColladaReader.Read(TextFile.Decode(bytes)),
    };

    /// <summary>The name decides. A symbolic link may end at a file with no extension, as in a store of hashes.</summary>
    private static string FormatOf(string name, string path) => (Extension(name), Extension(path)) is
        ((".stl" or ".obj" or ".dae" or ".ply") and var format, ".stl" or ".obj" or ".dae" or ".ply" or "")
            ? format
            : throw new EaikException("a collision mesh is an STL, OBJ, COLLADA or PLY file: .stl, .obj, .dae or .ply");

    private static string Extension(string path) => Path.GetExtension(path.Trim()).ToLowerInvariant();

    private static EaikException Named(string kind, string name, EaikException error) =>
        new($"{kind} '{Wording.OneLine(name.Length > 300 ? "..." + name[^300..] : name)}': {error.Message}", error);
}
