using System.Text;
using Eaik.Collision;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public sealed class MeshFileTests : IDisposable
{
    private const string Obj = """
        # A cube ~
        mtllib missing.mtl
        o cube
        v -1 -1 -1
        v 1 -1 -1 1.0
        v -1 1 -1 0.5 0.5 0.5
        v 1 1 -1
        v -1 -1 1
        v 1 -1 1
        v -1 1 1
        v 1e0 +1 1.
        vn 0 0 1
        vt 0 0
        f 1 3 4 2
        f 1/1 2/1 6/1 5/1
        f 3//1 7//1 8//1 4//1
        f 1/1/1 5/1/1 7/1/1 3/1/1 # a side
        f -7 -5 \
          -1 -3
        f 5 6 8 7
        """;

    private const string Collada = """
        <?xml version="1.0"?>
        <COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
          <!-- A cube of 100 cm, which its nodes scale and move ~ -->
          <asset><unit name="centimeter" meter="0.01"/><up_axis>Y_UP</up_axis></asset>
          <library_geometries><geometry id="cube"><mesh>
            <source id="points">
              <float_array id="numbers" count="24">0 0 0 100 0 0 0 100 0 100 100 0 0 0 100 100 0 100 0 100 100 100 100 100</float_array>
              <technique_common><accessor source="#numbers" count="8" stride="3"/></technique_common>
            </source>
            <vertices id="corners"><input semantic="POSITION" source="#points"/></vertices>
            <triangles count="2"><input semantic="NORMAL" offset="0"/><input semantic="VERTEX" offset="1"/><p>9 0 9 2 9 3 9 0 9 3 9 1</p></triangles>
            <polylist count="2"><input semantic="VERTEX" offset="0"/><vcount>4 4</vcount><p>0 1 5 4 2 6 7 3</p></polylist>
            <polygons count="1"><input semantic="VERTEX" offset="0"/><p>0 4 6 2</p></polygons>
            <trifans count="1"><input semantic="VERTEX" offset="0"/><p>1 3 7 5</p></trifans>
            <tristrips count="1"><input semantic="VERTEX" offset="0"/><p>4 5 6 7</p></tristrips>
          </mesh></geometry></library_geometries>
          <library_nodes><node id="part"><translate>-50 0 -50</translate><instance_geometry url="#cube"/></node></library_nodes>
          <library_visual_scenes><visual_scene id="all">
            <node><matrix>1 0 0 100 0 1 0 0 0 0 1 0 0 0 0 1</matrix>
              <node><rotate>0 0 1 90</rotate><scale>2 2 2</scale><instance_node url="#part"/></node>
            </node>
          </visual_scene></library_visual_scenes>
          <scene><instance_visual_scene url="#all"/></scene>
        </COLLADA>
        """;

    private const string Ply = """
        ply
        format ascii 1.0
        comment A cube ~
        element vertex 8
        property float x
        property float y
        property float z
        element face 5
        property list uchar int vertex_indices
        property uchar red
        element tristrips 1
        property list int int vertex_indices
        end_header
        -1 -1 -1
        1 -1 -1
        -1 1 -1
        1 1 -1
        -1 -1 1
        1 -1 1
        -1 1 1
        1 1 1
        4 0 2 3 1 255
        4 0 1 5 4 255
        4 2 6 7 3 255
        4 0 4 6 2 255
        3 1 3 7 255
        8 4 5 6 7 -1 1 7 5
        """;

    private static readonly string TextStl = "solid cube ~\n" + string.Concat(Cube(2).Chunk(3).Select(corners =>
        $"facet normal -nan 0 0\n outer loop\n{string.Concat(corners.Select(v => $"  VERTEX {v.X:e} {v.Y} {v.Z}\n"))} endloop\nendfacet\n")) + "endsolid cube\n";

    private static readonly Dictionary<string, string> Texts =
        new() { [".stl"] = TextStl, [".obj"] = Obj, [".dae"] = Collada, [".ply"] = Ply };

    private readonly TempFolder folder = new();

    public static TheoryData<string> Formats => [.. Texts.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(SavedForms.Names), MemberType = typeof(SavedForms))]
    public void Each_text_format_reads_however_it_is_saved(string form) =>
        Assert.All(
            Texts, entry => IsCube(Load($"Cube{entry.Key.ToUpperInvariant()}", SavedForms.Save(entry.Value, form))));

    [Fact]
    public void Binary_stl_reads_even_if_it_starts_with_solid() =>
        Assert.All([0, 2], padding => IsCube(Load("cube.stl", [.. BinaryStl(), .. new byte[padding]])));

    [Fact]
    public void A_scale_stretches_and_mirrors()
    {
        var mirrored = Load("cube.obj", Encoding.UTF8.GetBytes(Obj), "0.5 -2 3");
        Assert.Equal((new(-0.5, -2, -3), new(0.5, 2, 3)), Extent(mirrored));
        Assert.True(Touch(mirrored, CollisionShape.Sphere(0.1), Pose.Identity));
    }

    [Theory]
    [InlineData("fixed", "0 0 0", false)]
    [InlineData("fixed", "1 0 0", true)]
    [InlineData("prismatic", "0 0 0", true)]
    public void An_srdf_need_not_list_a_link_that_is_fixed_inside_another(string joint, string place, bool collides)
    {
        folder.Write("housing.obj", Obj);
        var robot = Robot.FromUrdf(
            folder.Write("robot.urdf", "<robot name='r'>" + Link("housing", "<mesh filename='housing.obj'/>")
            + Link("sensor", "<sphere radius='0.1'/>") + Joint("housing", "sensor", joint, place) + "</robot>"));
        var checker = new CollisionChecker(
            CollisionModel.Load(robot, folder.Write("robot.srdf", "<robot name='r'/>")), robot.Chain(null, "sensor"));
        Assert.Equal(collides, checker.Collides(new double[checker.Chain.Joints.Length]));
    }

    [Fact]
    public void A_face_with_a_notch_leaves_the_notch_free()
    {
        for (var first = 0; first < 6; first++)
        {
            var face = string.Join(' ', Enumerable.Range(first, 6).Select(i => (i % 6) + 1));
            var ell =
                Load("ell.obj", Encoding.UTF8.GetBytes($"v 0 0 0\nv 3 0 0\nv 3 1 0\nv 1 1 0\nv 1 3 0\nv 0 3 0\nf {face}"));
            bool Covers(double x, double y) => Touch(ell, CollisionShape.Sphere(0.01), At(x, y, 0));
            Assert.Equal(
                (false, true, true, true), (Covers(1.5, 1.5), Covers(2.9, 0.9), Covers(0.9, 2.9), Covers(0.5, 0.5)));
        }
    }

    [Fact]
    public void A_broken_mesh_is_refused_by_name()
    {
        void Refused(string cause, string name, byte[] bytes, string scale = "1 1 1") =>
            Assert.Matches(
                $"^link 'a' .*mesh '{name}': .*{cause}",
                Assert.Throws<EaikException>(() => Load(name, bytes, scale)).Message);
        byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);
        Refused("is empty", "a.stl", []);
        Refused("announces 12 triangles", "a.stl", BinaryStl()[..^50]);
        Refused(
            "before 'endsolid'", "a.stl", Bytes(TextStl[..TextStl.LastIndexOf("facet normal", StringComparison.Ordinal)]));
        Refused("decimal point", "a.stl", Bytes(TextStl.Replace('.', ',')));
        Refused("Git LFS", "a.stl", Bytes("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 684\n"));
        Refused("must be finite", "a.stl", [.. BinaryStl()[..^6], 0, 0, 0xC0, 0x7F, 0, 0]);
        Refused("no triangle", "a.obj", Bytes("v 0 0 0\n"));
        Refused("line 2: '2' is not one of the 1 vertices", "a.obj", Bytes("v 0 0 0\nf 1 2 3\n"));
        Refused("holds a zero", "a.obj", Bytes(Obj), "1 0 1");
        Refused("malformed XML", "a.dae", Bytes(Collada[..^20]));
        Refused(
            "announces 3 faces",
            "a.dae",
            Bytes(Collada.Replace("<triangles count=\"2\"", "<triangles count=\"3\"", StringComparison.Ordinal)));
        Refused(
            "limit of", "a.dae",
            Bytes(
                Collada.Replace(
                    "<instance_geometry url=\"#cube\"/>", "<instance_node url=\"#part\"/>", StringComparison.Ordinal)));
        Refused("ends within the 1 records", "a.ply", Bytes(Ply[..^2]));
        Refused("face 5 has a corner that is not one of the 8", "a.ply", Bytes(Ply.Replace("3 1 3 7", "3 1 3 8", StringComparison.Ordinal)));
        Refused("a point cloud, not a mesh", "a.ply", Bytes(Ply[..Ply.IndexOf("element face", StringComparison.Ordinal)] + "end_header" + string.Concat(Enumerable.Repeat("\n1 2 3", 8))));
        Refused("STL, OBJ, COLLADA", "a.step", Bytes("ISO-10303-21;"));
    }

    [Theory]
    [InlineData(1_000_001, "more triangles in one mesh than the limit of 1000000")]
    [InlineData(1_400_000, "larger than the limit of 64 MiB")]
    public void A_mesh_past_a_limit_is_refused(int triangles, string cause)
    {
        using (var file = File.OpenWrite(folder.Write("big.stl", [.. new byte[80], .. BitConverter.GetBytes(triangles)])))
        {
            file.SetLength(84 + (50L * triangles));
        }

        Assert.Contains(cause, Assert.Throws<EaikException>(() => Load("big.stl", null)).Message);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Damaged_text_is_read_or_refused(string format) =>
        Damage.IsReadOrRefused(Texts[format], text => Use(MeshLibrary.Parse(Encoding.UTF8.GetBytes(text), format, _ => [])));

    [Fact]
    public void Damaged_binary_stl_is_read_or_refused()
    {
        var (random, refused) = (new Random(1), 0);
        for (var i = 0; i < 2000; i++)
        {
            var bytes = BinaryStl();
            random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 8), 8));
            var error = Record.Exception(
                () => Use(MeshLibrary.Parse(i % 5 == 0 ? bytes[..random.Next(bytes.Length)] : bytes, ".stl", _ => [])));
            Assert.True(error is null or EaikException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 400, 1900);
    }

    /// <summary>Whatever was read, each of its triangles collides with a ball on its corner.</summary>
    private static void Use(MeshBuilder read)
    {
        var shape = read.ToShape();
        Assert.All(
            shape.Triangles!.Vertices,
            corner => Assert.True(Touch(shape, CollisionShape.Sphere(1e-3), new(corner, Quat.Identity))));
    }

    private static void IsCube(CollisionShape shape)
    {
        var (low, high) = Extent(shape);
        Assert.Equal(12, shape.TriangleCount);
        Assert.True((low + new Vec3(1, 1, 1)).Length + (high - new Vec3(1, 1, 1)).Length < 1e-12, $"{low} to {high}");
        Assert.True(Touch(shape, CollisionShape.Sphere(0.1), Pose.Identity));
    }

    private static byte[] BinaryStl() =>
    [
        .. Encoding.ASCII.GetBytes("solid, but binary".PadRight(80)), .. BitConverter.GetBytes(12),
        .. Cube(2).Chunk(3).SelectMany(corners => corners.Prepend(default)
            .SelectMany(v => new[] { v.X, v.Y, v.Z })
                .SelectMany(value => BitConverter.GetBytes((float)value))
                .Concat(new byte[2])),
    ];

    private CollisionShape Load(string name, byte[]? bytes, string scale = "1 1 1")
    {
        if (bytes is not null)
        {
            folder.Write(name, bytes);
        }

        var urdf = folder.Write(
            "robot.urdf", $"<robot name='r'>{Link("a", $"<mesh filename='{name}' scale='{scale}'/>")}</robot>");
        return CollisionModel.Load(Robot.FromUrdf(urdf)).Shapes[0].Shape;
    }
}
