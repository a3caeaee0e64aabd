using System.Text;
using Eaik.Collision;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public sealed class GltfFileTests : IDisposable
{
    /// <summary>A unit cube as triangles, a strip and a fan, which its nodes scale, turn and move to (-1, -1, -1).</summary>
    private const string Json = """
        {
          "asset": {"version": "2.0", "generator": "~"},
          "scene": 1,
          "scenes": [{"nodes": []}, {"nodes": [0]}],
          "nodes": [
            {"children": [1]},
            {"matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1], "children": [2]},
            {"translation": [0, -1, -1], "rotation": [0, 0, 0.5, 0.5], "scale": [2, 2, 2], "mesh": 0}
          ],
          "meshes": [{"primitives": [
            {"attributes": {"POSITION": 0}, "indices": 1, "material": 0},
            {"attributes": {"POSITION": 0}, "indices": 2, "mode": 5},
            {"attributes": {"POSITION": 0}, "indices": 3, "mode": 6},
            {"attributes": {"POSITION": 0}, "mode": 1}
          ]}],
          "images": [{"uri": "missing.png"}],
          "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": 8, "type": "VEC3"},
            {"bufferView": 1, "componentType": 5121, "count": 24, "type": "SCALAR"},
            {"bufferView": 1, "byteOffset": 24, "componentType": 5121, "count": 4, "type": "SCALAR"},
            {"bufferView": 1, "byteOffset": 28, "componentType": 5123, "count": 4, "type": "SCALAR"}
          ],
          "bufferViews": [
            {"buffer": 0, "byteLength": 128, "byteStride": 16},
            {"buffer": 0, "byteOffset": 128, "byteLength": 36}
          ],
          "buffers": [{URI"byteLength": 164}]
        }
        """;

    private static readonly byte[] Buffer =
    [
        .. CubeCorners(1, new(0.5, 0.5, 0.5))
            .SelectMany(corner => new[] { corner.X, corner.Y, corner.Z, 9 })
            .SelectMany(value => BitConverter.GetBytes((float)value)),
        .. CubeFaces[..4].SelectMany(f => new[] { f[0], f[1], f[2], f[0], f[2], f[3] }).Select(index => (byte)index),
        1, 3, 5, 7,
        4, 0, 5, 0, 7, 0, 6, 0,
    ];

    private static readonly string Embedded = WithUri($"data:application/octet-stream;base64,{Convert.ToBase64String(Buffer)}");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_binary_file_is_read_where_its_nodes_place_it() => Assert.Empty(IsCube(Load("cube.GLB", Binary(Json))).Warnings);

    [Theory]
    [MemberData(nameof(SavedForms.Names), MemberType = typeof(SavedForms))]
    public void Text_reads_however_it_is_saved(string form) => IsCube(Load("cube.gltf", SavedForms.Save(Embedded, form)));

    [Fact]
    public void A_buffer_lies_beside_its_file()
    {
        folder.Write("meshes/the cube.bin", Buffer);
        IsCube(Load("meshes/cube.gltf", Bytes(WithUri("the%20cube.bin"))));
    }

    [Fact]
    public void A_buffer_is_kept_to_the_same_folders_as_its_file()
    {
        folder.Write("private.bin", Buffer);
        folder.Write("packages/arm/cube.gltf", WithUri("../../private.bin"));
        var meshes = new MeshLibrary(new(null, [folder.PathOf("packages")], confined: true));
        Assert.Contains(
            "no other may be opened",
            Assert.Throws<EaikException>(() => meshes.Load("package://arm/cube.gltf", new(1, 1, 1))).Message);
    }

    [Fact]
    public void The_transform_of_a_lone_root_is_applied_with_a_warning()
    {
        var model = IsCube(Load("cube.glb", Binary(Json.Replace("{\"nodes\": [0]}", "{\"nodes\": [1]}"))));
        Assert.Contains("root node is applied; MoveIt drops it", Assert.Single(model.Warnings));
    }

    [Theory]
    [InlineData("\"2.0\"", "\"1.0\"", "only version 2")]
    [InlineData("\"count\": 8", "\"count\": 9", "accessor 0 does not fit")]
    [InlineData("\"count\": 8", "\"count\": 7", "index 7 is not one of the 7 positions")]
    [InlineData("\"count\": 8", "\"count\": 3000001", "limit of 3000000")]
    [InlineData("\"count\": 24", "\"count\": 23", "make no triangles")]
    [InlineData("\"byteLength\": 36", "\"byteLength\": 37", "its buffer has 164")]
    [InlineData("{\"bufferView\": 0, ", "{", "without compression")]
    [InlineData("\"mesh\": 0", "\"mesh\": 0, \"skin\": 0", "skinned")]
    [InlineData("\"mesh\": 0", "\"mesh\": 1", "'meshes' has no entry 1")]
    [InlineData("\"mesh\": 0", "\"children\": [0]", "levels of nodes")]
    [InlineData("URI", "\"uri\": \"gone.bin\", ", "buffer 'gone.bin': no such file")]
    public void A_broken_file_is_refused_by_name(string good, string bad, string cause) => Assert.Matches(
        $"mesh 'a.glb': .*{cause}", Assert.Throws<EaikException>(() => Load("a.glb", Binary(Json.Replace(good, bad)))).Message);

    [Fact]
    public void A_file_that_was_cut_short_is_refused() =>
        Assert.Contains("ends within", Assert.Throws<EaikException>(() => Load("a.glb", Binary(Json)[..^1])).Message);

    [Fact]
    public void A_damaged_file_is_read_or_refused()
    {
        static void Read(byte[] bytes) => Assert.True(MeshLibrary.Parse(bytes, ".glb", _ => []).ToShape().TriangleCount > 0);
        Damage.IsReadOrRefused(Binary(Json), Read);
        Damage.IsReadOrRefused(Embedded, text => Read(Bytes(text)));
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static string WithUri(string uri) => Json.Replace("URI", $"\"uri\": \"{uri}\", ");

    private static byte[] Binary(string json)
    {
        var text = Bytes(json.Replace("URI", ""));
        return
        [
            .. "glTF"u8, 2, 0, 0, 0, .. BitConverter.GetBytes(28 + text.Length + Buffer.Length),
            .. BitConverter.GetBytes(text.Length), .. "JSON"u8, .. text,
            .. BitConverter.GetBytes(Buffer.Length), .. "BIN\0"u8, .. Buffer,
        ];
    }

    private static CollisionModel IsCube(CollisionModel model)
    {
        var shape = model.Shapes[0].Shape;
        var (low, high) = Extent(shape);
        Assert.Equal(12, shape.TriangleCount);
        Assert.True((low + new Vec3(1, 1, 1)).Length + (high - new Vec3(1, 1, 1)).Length < 1e-12, $"{low} to {high}");
        Assert.True(Touch(shape, CollisionShape.Sphere(0.1), Pose.Identity));
        return model;
    }

    private CollisionModel Load(string name, byte[] bytes)
    {
        folder.Write(name, bytes);
        var urdf = folder.Write("robot.urdf", $"<robot name='r'>{Link("a", $"<mesh filename='{name}'/>")}</robot>");
        return CollisionModel.Load(Robot.FromUrdf(urdf));
    }
}
