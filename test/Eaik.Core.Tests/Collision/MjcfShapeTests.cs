using Eaik.Collision;

namespace Eaik.Tests;

/// <summary>Each verdict is the one that MuJoCo 3.12 gives.</summary>
public sealed class MjcfShapeTests : IDisposable
{
    private const string Folder = """
        <mujoco>
          <default><geom type="box" pos="0.15 0 0" size="0.17 0.02 0.02"/></default>
          <worldbody>
            <body name="l1"><joint name="j1"/><geom name="g1"/>
              <body name="l2" pos="0.3 0 0"><joint name="j2"/><geom name="g2"/>
                <body name="l3" pos="0.3 0 0"><joint name="j3"/><geom name="g3"/></body>
              </body>
            </body>
          </worldbody>
        </mujoco>
        """;

    /// <summary>An open corner of three faces, whose hull is the tetrahedron under x + y + z = 1.</summary>
    private const string Corner = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\n";

    private const string Assets = """
        <compiler meshdir="assets"/>
        <asset>
          <mesh file="corner.obj"/>
          <mesh name="moved" file="corner.obj" scale="1 -1 2" refpos="0 0 0.5" refquat="1 0 0 1"/>
          <mesh name="inline" vertex="0 0 0  1 0 0  0 1 0  0 0 1"/>
          <mesh name="shell" file="corner.obj" inertia="shell"/>
          <mesh name="wedge" vertex="0 0 0  0.1 0 0  0 0.2 0  0 0 0.6"/>
          <mesh name="gone" file="gone.stl"/>
        </asset>
        """;

    private readonly TempFolder folder = new();

    public MjcfShapeTests() => folder.Write("assets/corner.obj", Corner);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", "", "l1 l3")]
    [InlineData("name=\"g3\"", "name='g3' contype='2' conaffinity='2'", "")]
    [InlineData("name=\"g3\"", "name='g3' contype='2' conaffinity='1'", "l1 l3")]
    [InlineData("name=\"g3\"", "name='g3' contype='1' conaffinity='0'", "l1 l3")]
    [InlineData("</mujoco>", "<contact><exclude body1='l3' body2='l1'/></contact></mujoco>", "")]
    [InlineData("</mujoco>", "<contact><exclude body1='l3' body2='l1'/><pair geom1='g1' geom2='g3'/></contact></mujoco>", "l1 l3")]
    [InlineData("0.02\"/></default>", "0.02\" contype='0' conaffinity='0'/></default><contact><pair geom1='g3' geom2='g1'/></contact>", "l1 l3")]
    [InlineData("<joint name=\"j2\"/>", "<joint name='j2'/><body name='cover'><geom/></body>", "l1 l3")]
    [InlineData("<worldbody>", "<worldbody><geom type='plane' pos='0 -0.05 0' zaxis='0 1 0'/>", "l1 l3,world l3")]
    public void Links_collide_as_the_model_says(string old, string replacement, string pairs) =>
        Assert.Equal(pairs, Collisions(old.Length == 0 ? Folder : Folder.Replace(old, replacement), [0, 2.4, 2.4]));

    [Fact]
    public void The_floor_stops_the_first_link_too_and_is_solid_below() => Assert.Equal(
        "world l1,world l2,world l3",
        Collisions(Folder.Replace("<worldbody>", "<worldbody><geom type='plane' pos='0 -0.1 0' zaxis='0 1 0'/>"), [-1.5, 0, 0]));

    [Theory]
    [InlineData("size='0.5'", 0, 0, 0.499, 0, 0, 0.501)]
    [InlineData("type='capsule' size='0.1' fromto='0 0 0 1 0 0'", 1.099, 0, 0, 1.08, 0.08, 0)]
    [InlineData("type='cylinder' size='0.1 0.5'", 0.099, 0, 0.499, 0, 0, 0.501)]
    [InlineData("type='ellipsoid' size='0.1 0.2 0.3'", 0, 0.199, 0, 0, 0.15, 0.21)]
    [InlineData("type='box' size='0.1' fromto='0 0 0 0 0 1'", 0.099, 0.099, 0.001, 0, 0, -0.001)]
    [InlineData("type='mesh' mesh='corner'", 0.33, 0.33, 0.33, 0.34, 0.34, 0.34)]
    [InlineData("type='mesh' mesh='inline' pos='1 0 0'", 1.33, 0.33, 0.33, 1.34, 0.34, 0.34)]
    [InlineData("type='mesh' mesh='moved'", 0.33, 0.33, -0.34, 0.34, 0.34, -0.32)]
    public void A_geom_holds_one_point_and_not_another(string geom, double x, double y, double z, double u, double v, double w)
    {
        var placed = Assert.Single(Load(OneGeom(geom)).Shapes);
        bool Holds(Vec3 point) => Solids.Touch(placed.Shape, CollisionShape.Sphere(0), placed.Pose.Inverse() * new Pose(point, Quat.Identity));
        Assert.Equal((true, false), (Holds(new(x, y, z)), Holds(new(u, v, w))));
    }

    [Theory]
    [InlineData("sphere", 0.196340, 0.196340, 0.196340)]
    [InlineData("capsule", 0.091609, 0.091609, 0.719992)]
    [InlineData("cylinder", 0.091609, 0.091609, 0.811602)]
    [InlineData("box", 0.105230, 0.261207, 0.811602)]
    public void A_primitive_is_fitted_to_the_inertia_of_its_mesh(string type, double x, double y, double z)
    {
        var fit = Assert.Single(Load(OneGeom($"type='{type}' mesh='wedge' fitscale='2' pos='1 0 0'")).Shapes);
        Assert.True((fit.Shape.Size - new Vec3(x, y, z)).Length < 1e-5, $"{fit.Shape.Size}");
        Assert.True((fit.Pose.Position - new Vec3(1.025, 0.05, 0.15)).Length < 1e-9);
        Assert.Equal(1, Math.Abs((fit.Pose.Orientation * Vec3.UnitZ).Dot(new(-0.053440, -0.120556, 0.991267))), 1e-5);
    }

    [Fact]
    public void One_geom_of_a_body_may_collide_where_another_does_not()
    {
        string With(string pos) => Folder.Replace(
            "<geom name=\"g3\"/>", $"<geom contype='2' conaffinity='2'/><geom type='sphere' size='0.01' pos='{pos}'/>");
        Assert.Equal(("", "l1 l3"), (Collisions(With("0.05 0 0"), [0, 2.4, 2.4]), Collisions(With("0.2 0 0"), [0, 2.4, 2.4])));
    }

    [Theory]
    [InlineData("type='hfield'", "type 'hfield' is not read")]
    [InlineData("type='capsule' mesh='shell'", "give the geom a size")]
    [InlineData("type='mesh' mesh='cornet'", "did you mean 'corner'")]
    [InlineData("type='mesh' mesh='gone'", "mesh 'assets/gone.stl': no such file")]
    [InlineData("type='box' size='1 1'", "needs a size")]
    [InlineData("size='1' contype='0.5'", "not a mask")]
    [InlineData("size='1' contype='0' conaffinity='0'", "no geom that collides")]
    [InlineData("size='1'/><replicate count='2'", "<replicate> is not read")]
    public void A_geom_that_would_be_lost_stops_checks_but_not_kinematics(string geom, string cause)
    {
        var robot = Robot.FromFile(folder.Write("model.xml", OneGeom(geom)));
        Assert.Single(robot.Chain().Joints);
        Assert.Contains(cause, Assert.Throws<EaikException>(() => CollisionModel.Load(robot)).Message);
    }

    [Fact]
    public void A_mesh_may_lie_beside_the_included_file_that_names_it()
    {
        folder.Write("tool/tip.obj", Corner);
        folder.Write("tool/tool.xml", "<mujoco><asset><mesh file='tip.obj'/></asset></mujoco>");
        var text = OneGeom("type='mesh' mesh='tip'").Replace(Assets, "<include file='tool/tool.xml'/>");
        Assert.Equal(4, Assert.Single(Load(text).Shapes).Shape.TriangleCount);
    }

    [Fact]
    public void A_mesh_that_is_only_drawn_is_not_opened() =>
        Assert.Single(Load(OneGeom("size='1'/><geom type='mesh' mesh='gone' contype='0' conaffinity='0'")).Shapes);

    [Fact]
    public void A_damaged_model_is_loaded_or_refused() => Damage.IsReadOrRefused(
        OneGeom("name='a' type='mesh' mesh='inline' contype='3'/><body name='c'><geom name='b' type='capsule' size='1 1'/></body><geom size='1'")
            .Replace("</mujoco>", "<contact><pair geom1='a' geom2='b'/><exclude body1='b' body2='c'/></contact></mujoco>"),
        text => CollisionModel.Load(Robot.Parse(text, "model.xml", folder.PathOf("model.xml"))));

    private static string OneGeom(string attributes) =>
        $"<mujoco>{Assets}<worldbody><body name='b'><joint/><geom {attributes}/></body></worldbody></mujoco>";

    private CollisionModel Load(string text) => CollisionModel.Load(Robot.FromFile(folder.Write("model.xml", text)));

    private string Collisions(string text, double[] q)
    {
        var model = Load(text);
        var pairs = new CollisionChecker(model, model.Robot.Chain(null, "l3")).AllCollisions(q);
        return string.Join(',', pairs.Select(pair => $"{pair.First} {pair.Second}").Order());
    }
}
