using Eaik.Collision;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

/// <summary>The shapes of a URDF, as tools and people write them.</summary>
public sealed class LinkShapeTests : IDisposable
{
    private const string Bar = "<box size='0.3 0.04 0.04'/>";

    private readonly TempFolder folder = new();

    public LinkShapeTests()
    {
        WriteBar("metres.obj", 1);
        WriteBar("millimetres.obj", 1000);
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("<capsule radius='0.15' length='0'/>")]
    [InlineData("<drake:capsule radius='0.15' length='1'/>")]
    [InlineData("<drake:ellipsoid a='0.15' b='0.02' c='0.03'/>")]
    [InlineData("<drake:declare_convex/><mesh filename='metres.obj'/>")]
    [InlineData("<mesh filename='package://metres.obj'/>")]
    [InlineData("<mesh filename='millimetres.obj' scale='0.001'/>")]
    public void Each_reaches_15_cm_along_x(string geometry)
    {
        var model = Load(Link("a", geometry));
        bool Hits(double x) => Touch(model.Shapes[0].Shape, CollisionShape.Sphere(0), At(x, 0, 0));
        Assert.Equal((true, false), (Hits(0.1499), Hits(0.151)));
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void A_capsule_has_its_caps_beyond_its_length()
    {
        var capsule = Load(Link("a", "<capsule radius='0.1' length='1'/>")).Shapes[0].Shape;
        bool Hits(double x, double z) => Touch(capsule, CollisionShape.Sphere(0), At(x, 0, z));
        Assert.Equal((true, false, false), (Hits(0, 0.599), Hits(0, 0.601), Hits(0.08, 0.58)));
    }

    [Theory]
    [InlineData(Bar + Bar, "holds one shape")]
    [InlineData(Bar + "<drake:capsule radius='1' length='1'/>", "holds one shape")]
    [InlineData("<tesseract:cone radius='1' length='1'/>", "not 'tesseract:cone'")]
    [InlineData("<mesh filename='metres.obj' scale='1 1'/>", "is not 3 finite numbers")]
    public void A_shape_that_would_be_lost_is_refused(string geometry, string cause) =>
        Assert.Contains(cause, Assert.Throws<EaikException>(() => Load(Link("a", geometry))).Message);

    [Fact]
    public void An_stl_of_no_triangle_is_left_out_with_a_warning() =>
        Assert.All<byte[]>([new byte[80], new byte[84], [.. "solid a\nendsolid a\n"u8]], bytes =>
        {
            folder.Write("marker.STL", bytes);
            var marker = Link("tool", "<mesh filename='marker.STL'/>");
            var model = Load(Link("a", Bar) + marker + Joint("a", "tool", "fixed", "0 0 0"));
            Assert.Equal("a", Assert.Single(model.Shapes).Link.Name);
            Assert.Equal(["mesh 'marker.STL' has no triangle, and is left out"], model.Warnings);
            Assert.Contains("only meshes with no triangle", Assert.Throws<EaikException>(() => Load(marker)).Message);
        });

    [Fact]
    public void Meshes_in_millimetres_are_warned_of_and_never_called_free()
    {
        var model = Load(ThreeLinks("<mesh filename='millimetres.obj'/>"));
        Assert.Matches("of 'a', 'b', 'c' reach 15.* m, out of proportion.*millimetres", Assert.Single(model.Warnings));
        Assert.True(new CollisionChecker(model, model.Robot.Chain()).Collides([0, 2.4, 2.4]));
    }

    [Fact]
    public void Meshes_in_metres_that_are_scaled_as_millimetres_are_warned_of() => Assert.Matches(
        "of 'a', 'b', 'c' span at most 0.3.* mm, out of proportion",
        Assert.Single(Load(ThreeLinks("<mesh filename='metres.obj' scale='0.001'/>")).Warnings));

    [Fact]
    public void A_floor_and_a_placeholder_are_in_proportion() => Assert.Empty(Load(
        Link("floor", "<box size='100 100 0.1'/>") + Link("a", "<box size='2 0.1 0.1'/>") + Link("tip", "<sphere radius='1e-5'/>")
        + Joint("floor", "a", "revolute", "0 0 0") + Joint("a", "tip", "fixed", "0 0 0")).Warnings);

    [Fact]
    public void A_gantrys_beam_is_in_proportion() => Assert.Empty(Load(
        "<link name='base'/>" + Link("beam", "<box size='6 0.2 0.2'/>", "3 0 0") + Link("carriage", Bar)
        + Joint("base", "beam", "prismatic", "0 0 0", "0 1 0") + Joint("beam", "carriage", "prismatic", "0 0 0", "1 0 0")).Warnings);

    [Theory]
    [InlineData("1", "0.01", 0.3, null)]
    [InlineData("0.01", "1", 0.3, "unit of 0.01 m is applied; MoveIt drops it")]
    [InlineData("0,010000", "1 -1 1", 0.3, "unit of 0.01 m is applied; MoveIt drops it")]
    [InlineData("0.01", "1.1", 0.33, "unit of 0.01 m is applied; MoveIt drops it")]
    public void A_collada_unit_is_applied_with_a_warning(string unit, string scale, double length, string? warning)
    {
        var model = LoadCollada(unit, scale);
        Assert.Equal(length, Extent(model.Shapes[0].Shape).High.X, 1e-12);
        Assert.Equal(warning is null ? 0 : 1, model.Warnings.Count);
        Assert.All(model.Warnings, line => Assert.Contains(warning!, line));
    }

    [Fact]
    public void A_collada_unit_and_a_scale_that_both_shrink_are_refused() => Assert.Matches(
        "mesh 'bar.dae': its COLLADA unit of 0.01 m and its scale .* would both shrink it",
        Assert.Throws<EaikException>(() => LoadCollada("0.01", "0.01 0.01 0.01")).Message);

    private static string ThreeLinks(string geometry) =>
        "<link name='base'/>" + Link("a", geometry, "0.15 0 0") + Link("b", geometry, "0.15 0 0") + Link("c", geometry, "0.15 0 0")
        + Joint("base", "a", "revolute", "0 0 0") + Joint("a", "b", "revolute", "0.3 0 0") + Joint("b", "c", "revolute", "0.3 0 0");

    private void WriteBar(string name, double perMetre) => folder.Write(
        name,
        string.Concat(CubeCorners(perMetre).Select(v => $"v {0.3 * v.X} {0.04 * v.Y} {0.04 * v.Z}\n"))
        + string.Concat(CubeFaces.Select(face => $"f {string.Join(' ', face.Select(corner => corner + 1))}\n")));

    private CollisionModel LoadCollada(string unit, string scale)
    {
        folder.Write("bar.dae", $"""
            <COLLADA><asset><unit meter="{unit}"/></asset><library_geometries><geometry><mesh>
              <source id="p"><float_array>0 0 0 30 0 0 0 4 0</float_array>
                <technique_common><accessor count="3" stride="3"/></technique_common></source>
              <vertices><input semantic="POSITION" source="#p"/></vertices>
              <triangles count="1"><input semantic="VERTEX"/><p>0 1 2</p></triangles>
            </mesh></geometry></library_geometries></COLLADA>
            """);
        return Load(Link("a", $"<mesh filename='bar.dae' scale='{scale}'/>"));
    }

    private CollisionModel Load(string content) =>
        CollisionModel.Load(Robot.FromFile(folder.Write("robot.urdf", $"<robot name='r'>{content}</robot>")));
}
