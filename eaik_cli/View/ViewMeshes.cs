using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Eaik.Collision;

namespace Eaik.Cli;

/// <summary>
/// The meshes that the page may ask for, by number. They are the only files besides the page that the server gives out.
/// </summary>
internal sealed class ViewMeshes(MeshLocator locator)
{
    private const long MaxBytes = 256 << 20;

    /// <summary>Each is a file's path, or an obstacle's triangles or cloud.</summary>
    private readonly List<object> sources = [];

    public int Count => sources.Count;

    /// <summary>The formats that the page can draw; null for any other.</summary>
    public static string? FormatOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is (".stl" or ".dae" or ".obj" or ".ply" or ".glb") and var extension
            ? extension[1..]
            : null;

    /// <summary>
    /// Null if there is no such file or it is not a mesh, so that a description cannot have just any file served.
    /// Links are followed, since colcon installs them, but must end at a mesh too. Devices and pipes have no length.
    /// </summary>
    public string? Find(string name, bool isOwnPackage = false) =>
        FormatOf(name) is not null && locator.TryFind(name, isOwnPackage) is { } path
        && FormatOf(path) is not null && new FileInfo(path).Length is > 0 and <= MaxBytes ? path : null;

    public int NumberOf(string path) => Add(path);

    /// <summary>It is served as OBJ.</summary>
    public int NumberOf(TriangleMesh triangles) => Add(triangles);

    /// <summary>It is served as four floats for each item: its centre, then its edge.</summary>
    public int NumberOf(PointCloud cloud) => Add(cloud);

    /// <summary>Null if the file is gone.</summary>
    public byte[]? Read(int number) => sources[number] switch
    {
        TriangleMesh mesh => AsObj(mesh),
        PointCloud cloud => AsFloats(cloud),
        string path when File.Exists(path) => File.ReadAllBytes(path),
        _ => null,
    };

    private static byte[] AsObj(TriangleMesh mesh) => Encoding.ASCII.GetBytes(string.Concat([
        .. mesh.Vertices.Select(corner => FormattableString.Invariant($"v {corner.X} {corner.Y} {corner.Z}\n")),
        .. mesh.Indices.Chunk(3).Select(face => $"f {face[0] + 1} {face[1] + 1} {face[2] + 1}\n"),
    ]));

    private static byte[] AsFloats(PointCloud cloud)
    {
        var bytes = new byte[cloud.Count * Unsafe.SizeOf<Vector4>()];
        var items = MemoryMarshal.Cast<byte, Vector4>(bytes.AsSpan());
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = Box.Round(cloud.Center(i)) with { W = (float)cloud.Edge(i) };
        }

        return bytes;
    }

    private int Add(object source)
    {
        if (!sources.Contains(source))
        {
            sources.Add(source);
        }

        return sources.IndexOf(source);
    }
}
