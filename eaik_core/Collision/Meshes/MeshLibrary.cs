using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// The meshes of one robot or scene. Each file is read once at each scale, and all count towards one limit.
/// </summary>
internal sealed class MeshLibrary(MeshLocator locator)
{
    private static readonly string[] Formats = [".stl", ".obj", ".dae", ".ply", ".glb", ".gltf"];

    private readonly Dictionary<string, CollisionShape?> loaded = [];
    private int triangles;

    /// <summary>The mesh in a file, with each coordinate multiplied by the scale's.</summary>
    /// <exception cref="EaikException">It is missing, broken or too large. The message names it.</exception>
    public CollisionShape Load(string name, Vec3 scale) => Load(name, $"{scale}", false, mesh => mesh.Scale(scale))!;

    /// <summary>The mesh in a file, after a change that may also leave it out.</summary>
    /// <param name="name">As written.</param>
    /// <param name="variant">Tells this change from others.</param>
    /// <param name="isOwnPackage">As in <see cref="MeshLocator.Find"/>.</param>
    /// <param name="change">It is made once for each file and variant.</param>
    public CollisionShape? Load(string name, string variant, bool isOwnPackage, Func<MeshBuilder, MeshBuilder?> change)
    {
        try
        {
            var path = locator.Find(name, isOwnPackage);
            var key = $"{variant} {path}";
            if (!loaded.TryGetValue(key, out var shape))
            {
                var format = FormatOf(name, path);
                var mesh = change(Parse(ShapeFile.Read(path, CollisionLimits.MeshFileBytes), format, NeighbourOf(name, isOwnPackage)));
                loaded[key] = shape = mesh is null ? null : Add(mesh);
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

    /// <param name="bytes">The file.</param>
    /// <param name="format">Its extension, in lower case.</param>
    /// <param name="readNeighbour">Reads a file that it names, relative to itself.</param>
    public static MeshBuilder Parse(byte[] bytes, string format, Func<string, byte[]> readNeighbour) => format switch
    {
        ".stl" => StlReader.Read(bytes),
        ".obj" => ObjReader.Read(TextFile.Decode(bytes)),
        ".ply" => PlyReader.ReadMesh(new(bytes)),
        ".dae" => ColladaReader.Read(TextFile.Decode(bytes)),
        _ => GltfReader.Read(bytes, readNeighbour),
    };

    /// <summary>The name decides. A symbolic link may end at a file with no extension, as in a store of hashes.</summary>
    private static string FormatOf(string name, string path) =>
        Formats.Contains(Extension(name)) && (Extension(path) == "" || Formats.Contains(Extension(path)))
            ? Extension(name)
            : throw new EaikException(
                $"a collision mesh is an STL, OBJ, COLLADA, PLY or glTF file, named {string.Join(", ", Formats)}");

    private static string Extension(string path) => Path.GetExtension(path.Trim()).ToLowerInvariant();

    private static EaikException Named(string kind, string name, EaikException error) =>
        new($"{kind} '{Wording.OneLine(name.Length > 300 ? "..." + name[^300..] : name)}': {error.Message}", error);

    /// <summary>It is found by a name like the mesh's own, so it is kept to the same folders.</summary>
    private Func<string, byte[]> NeighbourOf(string name, bool isOwnPackage) => relative => ShapeFile.Read(
        locator.Find(name[..(name.LastIndexOfAny(['/', '\\']) + 1)] + relative, isOwnPackage), CollisionLimits.MeshFileBytes);
}
