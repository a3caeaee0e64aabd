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
                loaded[key] = shape = Add(Read(path, FormatOf(name, path)).Scale(scale));
            }

            return shape;
        }
        catch (EaikException error)
        {
            throw new EaikException(
                $"mesh '{Wording.OneLine(name.Length > 300 ? "..." + name[^300..] : name)}': {error.Message}", error);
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
        _ => ColladaReader.Read(TextFile.Decode(bytes)),
    };

    /// <summary>The name decides. A symbolic link may end at a file with no extension, as in a store of hashes.</summary>
    private static string FormatOf(string name, string path) => (Extension(name), Extension(path)) is
        ((".stl" or ".obj" or ".dae") and var format, ".stl" or ".obj" or ".dae" or "")
            ? format
            : throw new EaikException("a collision mesh is an STL, OBJ or COLLADA file, named .stl, .obj or .dae");

    private static string Extension(string path) => Path.GetExtension(path.Trim()).ToLowerInvariant();

    private static MeshBuilder Read(string path, string format)
    {
        try
        {
            // Pipes and devices have no length, and opening one could block for ever.
            return new FileInfo(path).Length switch
            {
                0 => throw new EaikException("the file is empty"),
                > CollisionLimits.MeshFileBytes =>
                    throw new EaikException($"larger than the limit of {CollisionLimits.MeshFileBytes >> 20} MiB"),
                _ => Parse(File.ReadAllBytes(path), format),
            };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new EaikException(error is IOException ? Wording.OneLine(error.Message) : "permission denied", error);
        }
    }
}
