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
    public CollisionShape Load(string name, Vec3 scale) => Load(name, scale, isOwnPackage: false, _ => true)!;

    /// <summary>The same, or null if the mesh as the file has it is not kept.</summary>
    public CollisionShape? Load(string name, Vec3 scale, bool isOwnPackage, Func<MeshBuilder, bool> keep) =>
        Named("mesh", name, () =>
        {
            var key = $"{scale} {locator.Find(name, isOwnPackage)}";
            if (!loaded.TryGetValue(key, out var shape))
            {
                var mesh = Read(name, isOwnPackage);
                loaded[key] = shape = keep(mesh) ? Add(mesh.Scale(scale)) : null;
            }

            return shape;
        });

    /// <summary>Makes something else of a mesh. Whatever goes wrong names the file.</summary>
    public T Use<T>(string name, Func<MeshBuilder, T> make) =>
        Named("mesh", name, () => make(Read(name, isOwnPackage: false)));

    /// <summary>The point cloud or the octomap in a file, which is looked for as a mesh is.</summary>
    /// <exception cref="EaikException">It is missing, broken or too large. The message names it.</exception>
    public CloudData LoadCloud(string name) =>
        Named("cloud", name, () => CloudFile.Parse(ShapeFile.Read(locator.Find(name), CollisionLimits.CloudFileBytes)));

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

    private static T Named<T>(string kind, string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (EaikException error)
        {
            throw new EaikException(
                $"{kind} '{Wording.OneLine(name.Length > 300 ? "..." + name[^300..] : name)}': {error.Message}", error);
        }
    }

    private MeshBuilder Read(string name, bool isOwnPackage)
    {
        var format = FormatOf(name, locator.Find(name, isOwnPackage));
        byte[] Bytes(string file) => ShapeFile.Read(locator.Find(file, isOwnPackage), CollisionLimits.MeshFileBytes);

        // A neighbour is found by a name like the mesh's own, so it is kept to the same folders.
        var folder = name[..(name.LastIndexOfAny(['/', '\\']) + 1)];
        return Parse(Bytes(name), format, neighbour => Bytes(folder + neighbour));
    }
}
