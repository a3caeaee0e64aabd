using System.Globalization;
using System.Xml.Linq;

namespace Eaik.Tests;

public sealed class ReachTests : IDisposable
{
    /// <summary>Links of 0.6 m and 0.35 m in the plane z = 0, so it reaches a ring.</summary>
    private const string TwoLinks = """
        <robot name="planar"><link name="base"/><link name="upper"/><link name="fore"/><link name="tip"/>
          <joint name="shoulder" type="continuous"><parent link="base"/><child link="upper"/><axis xyz="0 0 1"/></joint>
          <joint name="elbow" type="revolute"><parent link="upper"/><child link="fore"/><origin xyz="0.6 0 0"/><axis xyz="0 0 1"/><limit lower="0" upper="1.5707963" effort="1" velocity="1"/></joint>
          <joint name="end" type="fixed"><parent link="fore"/><child link="tip"/><origin xyz="0.35 0 0"/></joint>
        </robot>
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--ignore-limits", 0.25)]
    [InlineData("", 0.6946)]
    public void A_planar_arm_reaches_its_ring_and_the_picture_shows_it(string flag, double inner)
    {
        var (map, picture) = (folder.PathOf("map.csv"), folder.PathOf("map.svg"));
        Run.Eaik($"reach --step 0.1 --z -0.1 0.1 --slice z=0 {flag} --output", map, "--picture", picture, folder.Write("arm.urdf", TwoLinks)).Succeeded();
        var rows = Rows(File.ReadAllLines(map));
        Assert.Equal(21 * 21 * 3, rows.Length);
        Assert.All(rows, row => Assert.Equal(row[2] == 0 && double.Hypot(row[0], row[1]) is var r && r > inner && r < 0.95 ? 1 : 0, row[3]));

        var cells = XDocument.Load(picture).Root!.Elements().Count(shape => (string?)shape.Attribute("fill") == "#1e327d" && (double)shape.Attribute("width")! > 20);
        Assert.Equal(rows.Sum(row => row[3]), cells);
    }

    [Theory]
    [InlineData("ur5", "base_link", "tool0", 0.2, 600)]
    [InlineData("panda", "panda_link0", "panda_link8", 0.5, 3)]
    public void Counts_agree_with_single_solves_across_blocks(string name, string from, string to, double step, int orientations)
    {
        var solver = IkSolver.For(Robot.FromUrdf(Repository.Config($"{name}.urdf")).Chain(from, to));
        var rows = Rows(Run.Eaik($"reach {name} --tip {to} --step {step} --x -1.4 1.4 --y 0.1 --z -0.6 1.4 --orientations {orientations}").Succeeded().Lines);
        var tried = Orientations.For(IkGoal.Pose, orientations);
        Assert.All(rows, row => Assert.Equal(tried.Count(turn => solver.Solve(new(new(row[0], row[1], row[2]), turn)).Status == IkStatus.Solved), row[3]));
        Assert.Contains(rows, row => row[3] > 0 && row[3] < orientations);
    }

    [Fact]
    public void One_orientation_can_be_given()
    {
        string Row(string quaternion) => Run.Eaik($"reach ur5 --x 0 --y 0.11 --z 0.95 --orientation {quaternion}").Succeeded().Lines[1];
        Assert.Equal("0,0.11,0.95,1,1", Row("0 0 0 1"));
        Assert.Equal("0,0.11,0.95,0,1", Row("1 0 0 0"));
    }

    [Theory]
    [InlineData(IkGoal.Pose)]
    [InlineData(IkGoal.ToolAxis)]
    public void Orientations_point_every_way_alike(IkGoal goal)
    {
        var octants = Orientations.For(goal, 800).Select(turn => turn * Vec3.UnitZ).CountBy(z => (z.X > 0, z.Y > 0, z.Z > 0)).ToList();
        Assert.Equal(8, octants.Count);
        Assert.All(octants, octant => Assert.InRange(octant.Value, 90, 110));
    }

    [SkippableFact]
    public void No_published_arm_leaves_its_ball() => Assert.All(Repository.PublishedRobots().Select(robot => robot.Chain()), chain =>
    {
        var (centre, radius) = chain.Ball();
        Assert.InRange(new PoseSample(chain, 300).Poses.Max(pose => (pose.Position - centre).Length), 0, radius + 1e-9);
    });

    [Theory]
    [InlineData("--step 0", "--step")]
    [InlineData("--step NaN", "--step")]
    [InlineData("--step 0.0001", "more than")]
    [InlineData("--x 1 0", "--x")]
    [InlineData("--x 0 1 2", "--x")]
    [InlineData("--orientations 0", "--orientations")]
    [InlineData("--orientation 0 0 0 0", "quaternion")]
    [InlineData("--orientation 0 0 0 1 --orientations 4", "not both")]
    [InlineData("--goal position --orientations 4", "position alone")]
    [InlineData("--slice z=0", "--picture")]
    [InlineData("--picture DIR/map.png", ".svg")]
    [InlineData("--picture DIR/map.svg --slice w=0", "--slice")]
    [InlineData("--picture DIR/map.svg --slice z=40", "outside the grid")]
    [InlineData("--picture DIR/map.svg --output DIR/map.svg", "different files")]
    public void Bad_input_is_named_and_writes_nothing(string flags, string cause)
    {
        Assert.Empty(Run.Eaik("reach ur5", [.. flags.Split(' ').Select(word => word.Replace("DIR", folder.Path))]).Failed(cause).Output);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    private static double[][] Rows(string[] lines)
    {
        Assert.Equal("x,y,z,reached,tried", lines[0]);
        return [.. lines.Skip(1).Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
    }
}
