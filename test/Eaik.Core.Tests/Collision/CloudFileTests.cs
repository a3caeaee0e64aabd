using System.Text;
using Eaik.Collision;

namespace Eaik.Tests;

public sealed class CloudFileTests : IDisposable
{
    private const string PcdHeader = """
        # .PCD v0.7 ~
        VERSION 0.7
        FIELDS label x y normal z
        SIZE 2 4 8 4 4
        TYPE U F F F F
        COUNT 1 1 1 3 1
        WIDTH 2
        HEIGHT 2
        VIEWPOINT 1 2 3 0 1 0 0
        POINTS 4
        DATA
        """;

    private const string TextPcd = PcdHeader + """
         ascii
        7 1 2 0 0 1 3
        7 nan -nan(ind) 0 0 1 1.#QNAN
        7 0 0 0 0 1 0
        7 -0.5 0.25 nan nan nan 4e0
        """;

    private const string PlyHeader = """
        element camera 1
        property list uchar short sizes
        element vertex 4
        property uchar red
        property float x
        property double y
        property float z
        end_header

        """;

    private const string TextPly = "ply\nformat ascii 1.0\ncomment ~\n" + PlyHeader + """
        2 640 480
        7 1 2 3
        7 nan nan nan
        7 -inf 0 1
        7 -0.5 0.25 4
        """;

    private static readonly Vec3[] WithDepth = [new(1, 2, 3), new(-0.5, 0.25, 4)];
    private static readonly Vec3[] Stored = [WithDepth[0], new(double.NaN, 0, 0), new(0, 0, double.PositiveInfinity), WithDepth[1]];

    private static readonly Dictionary<string, byte[]> Files = new()
    {
        ["text PCD"] = Bytes(TextPcd),
        ["binary PCD"] = [.. Bytes(PcdHeader + " binary\n"), .. Stored.SelectMany(PcdFields).SelectMany(field => field), 0, 0],
        ["compressed PCD"] = CompressedPcd(),
        ["text PLY"] = Bytes(TextPly),
        ["little-endian PLY"] = BinaryPly("little", bytes => bytes),
        ["big-endian PLY"] = BinaryPly("big", bytes => [.. Enumerable.Reverse(bytes)]),
    };

    private readonly TempFolder folder = new();

    public static TheoryData<string> Formats => [.. Files.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void Each_format_gives_the_points_that_have_depth(string format) =>
        Assert.Equal(WithDepth, CloudFile.Read(folder.Write("cloud", Files[format])).Points);

    [Theory]
    [MemberData(nameof(SavedForms.Names), MemberType = typeof(SavedForms))]
    public void Text_reads_however_it_is_saved(string form) =>
        Assert.All([TextPcd, TextPly], text => Assert.Equal(WithDepth, CloudFile.Parse(SavedForms.Save(text, form)).Points));

    [Theory]
    [InlineData("1 1 1\n0 0 0\n2 2 2", 3)]
    [InlineData("1 1 1\n0 0 0\n0 0 0", 1)]
    public void The_origin_is_a_point_unless_it_repeats(string rows, int count) =>
        Assert.Equal(count, CloudFile.Parse(Bytes($"COLUMNS x y z\nPOINTS 3\nDATA ascii\n{rows}")).Points.Length);

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_that_was_cut_short_is_refused(string format) =>
        Assert.Throws<EaikException>(() => CloudFile.Parse(Files[format].AsSpan(..^6)));

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_damaged_file_is_read_or_refused(string format) => Damage.IsReadOrRefused(
        Files[format], bytes => Assert.All(CloudFile.Parse(bytes).Points, point => Assert.True(double.IsFinite(point.X))));

    [Fact]
    public void A_broken_cloud_is_refused_by_name()
    {
        void Refused(string cause, byte[] bytes) => Assert.Matches(
            $"view.pcd: .*{cause}", Assert.Throws<EaikException>(() => CloudFile.Read(folder.Write("view.pcd", bytes))).Message);
        byte[] With(string text, string old, string replacement) => Bytes(text.Replace(old, replacement, StringComparison.Ordinal));
        Refused("is empty", []);
        Refused("Git LFS", Bytes("version https://git-lfs.github.com/spec/v1\n"));
        Refused("not a PCD file, a PLY file or an octomap", Bytes("1 2 3\n"));
        Refused("no field z", With(TextPcd, "normal z", "normal w"));
        Refused("announces 5 points, but also 2 by 2", With(TextPcd, "POINTS 4", "POINTS 5"));
        Refused("line 15: .*decimal point", With(TextPcd, "0.25", "0,25"));
        Refused("line 12: a point has 7 numbers, but this line has 8", With(TextPcd, "7 1 2", "7 7 1 2"));
        Refused("more than the 4 points", Bytes(TextPcd + "\n7 1 1 1 1 1 1"));
        Refused("more than the 4 points", [.. Files["binary PCD"], 1]);
        Refused("more than its header announces", Bytes(TextPly + "\n7 1 1 1"));
        Refused("limit of 4000000", With(TextPcd, "WIDTH 2", "WIDTH 2000001"));
        Refused("limit of 4000000", With(TextPly, "vertex 4", "vertex 4000001"));
        Refused("unpacked bytes", Bytes("FIELDS x y z w\nCOUNT 1 1 1 99\nPOINTS 4000000\nDATA binary_compressed\n"));
        Assert.EndsWith("no such file", Assert.Throws<EaikException>(() => CloudFile.Read(folder.PathOf("none"))).Message);
    }

    [Fact]
    public void A_file_past_the_limit_is_not_opened()
    {
        using (var file = File.OpenWrite(folder.PathOf("big.pcd")))
        {
            file.SetLength((256 << 20) + 1);
        }

        Assert.Contains("256 MiB", Assert.Throws<EaikException>(() => CloudFile.Read(folder.PathOf("big.pcd"))).Message);
    }

    [Fact]
    public void A_copy_may_overlap_what_it_writes() =>
        Assert.Equal(Bytes("abababab" + new string('b', 11)), Lzf.Unpack([1, 97, 98, 4 << 5, 1, 7 << 5, 2, 0], 19));

    [Fact]
    public void A_message_has_rows_with_gaps_and_numbers_of_any_type()
    {
        var layout = new PointLayout(new(ScalarType.Int16, 0), new(ScalarType.UInt8, 2), new(ScalarType.Int8, 3), 4, true);
        byte[] data = [0xFF, 0xFE, 200, 200, 9, 9, 1, 0, 0, 1];
        Assert.Equal([new(-2, 200, -56), new(256, 0, 1)], layout.Read(data, width: 1, height: 2, rowStep: 6));
        Assert.Throws<EaikException>(() => layout.Read(data, 1, 2, 7));
        Assert.Throws<EaikException>(() => layout.Read(data, 2, 2, 2));
        Assert.Throws<EaikException>(() => layout.Read(data, uint.MaxValue, uint.MaxValue, 0));
        Assert.Throws<EaikException>(() => (layout with { PointStep = 3 }).Read(data, 1, 1, 3));
        Assert.Throws<EaikException>(() => (layout with { X = new(0, 0) }).Read(data, 1, 1, 4));
    }

    /// <summary>The counts and the means are NumPy's.</summary>
    [SkippableTheory]
    [InlineData("table_mug.pcd", 104_444, 0.051327186328, 0.105857131647, 0.791498338582)]
    [InlineData("table_scene_mug_stereo_textured.pcd", 209_280, 0.095232157229, -0.046897542330, 1.264727422063)]
    public void Published_clouds_are_read(string name, int count, double x, double y, double z)
    {
        var points = CloudFile.Read(Repository.Shared($"motion/clouds/{name}")).Points;
        Assert.Equal(count, points.Length);
        Assert.True(((points.Aggregate((a, b) => a + b) * (1.0 / count)) - new Vec3(x, y, z)).Length < 1e-9);
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[][] PcdFields(Vec3 p) =>
        [[7, 0], BitConverter.GetBytes((float)p.X), BitConverter.GetBytes(p.Y), new byte[12], BitConverter.GetBytes((float)p.Z)];

    private static byte[] CompressedPcd()
    {
        byte[] Literal(int field) =>
            Stored.SelectMany(point => PcdFields(point)[field]).ToArray() is var run ? [(byte)(run.Length - 1), .. run] : [];

        // The 48 zeros of the normals are one literal and a copy of it.
        byte[] packed = [.. Literal(0), .. Literal(1), .. Literal(2), 0, 0, 7 << 5, 47 - 9, 0, .. Literal(4)];
        return
        [
            .. Bytes(PcdHeader + " binary_compressed\n"),
            .. BitConverter.GetBytes(packed.Length), .. BitConverter.GetBytes(4 * 30), .. packed,
        ];
    }

    private static byte[] BinaryPly(string order, Func<byte[], byte[]> arrange) =>
    [
        .. Bytes($"ply\r\nformat binary_{order}_endian 1.0\r\n{PlyHeader.ReplaceLineEndings("\r\n")}"), 2, 1, 1, 1, 1,
        .. Stored.SelectMany(p => PcdFields(p) is var f ? new[] { [7], f[1], f[2], f[4] } : []).SelectMany(arrange),
    ];
}
