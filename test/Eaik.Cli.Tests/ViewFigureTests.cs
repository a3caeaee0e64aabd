using Eaik.Collision;

namespace Eaik.Tests;

public sealed class ViewFigureTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly MeshLocator finder;

    public ViewFigureTests()
    {
        foreach (var file in new[] { "src/checkout/meshes/own.stl", "src/gripper/finger.DAE", "share/sensor/eye.obj", "src/checkout/urdf/notes.txt" })
        {
            folder.Write(At(file), "solid");
        }

        File.WriteAllText(At("src/checkout/package.xml"), "<package><name> arm_description </name></package>");
        File.CreateSymbolicLink(At("src/checkout/urdf/linked.stl"), "../meshes/own.stl");
        File.CreateSymbolicLink(At("src/checkout/urdf/disguised.stl"), "notes.txt");
        File.CreateSymbolicLink(At("src/checkout/urdf/loop.stl"), "loop.stl");
        finder = new(At("src/checkout/urdf"), [At("share")]);
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("package://arm_description/meshes/own.stl", "src/checkout/meshes/own.stl")]
    [InlineData("package://gripper/finger.DAE", "src/gripper/finger.DAE")]
    [InlineData("package://sensor/eye.obj", "share/sensor/eye.obj")]
    [InlineData("../meshes/own.stl", "src/checkout/meshes/own.stl")]
    [InlineData("file://ROOT/share/sensor/eye.obj", "share/sensor/eye.obj")]
    [InlineData("linked.stl", "src/checkout/meshes/own.stl")]
    public void A_mesh_is_found_by_any_usual_name(string name, string file) => Assert.Equal(At(file), new ViewMeshes(finder).Find(name.Replace("ROOT", At(""))));

    [Theory]
    [InlineData("package://absent/meshes/own.stl")]
    [InlineData("package://own.stl")]
    [InlineData("http://localhost/own.stl")]
    [InlineData("notes.txt")]
    [InlineData("disguised.stl")]
    [InlineData("loop.stl")]
    public void What_is_not_a_mesh_on_this_disk_is_not_found(string name) => Assert.Null(new ViewMeshes(finder).Find(name));

    [Fact]
    public void Shapes_ride_on_their_bodies_in_a_chain_that_runs_towards_the_root()
    {
        var robot = Robot.FromUrdf(Repository.Config("irb6640.urdf"));
        int[] Bodies(string from, string to) => [.. new RobotFigure(new("", robot, robot.Chain(from, to)), finder).Description.Shapes.Select(shape => shape.Body)];
        var forward = Bodies("base_link", "tool0");
        Assert.Equal([0, 1, 2, 3, 4, 5, 6], forward.Distinct());
        Assert.Equal(forward.Select(body => 6 - body), Bodies("tool0", "base_link"));
    }

    [Fact]
    public void A_collision_shape_stands_in_for_a_missing_mesh_which_is_named()
    {
        var robot = Robot.ParseUrdf("""
            <robot name="arm"><link name="base"/><joint name="j" type="continuous"><parent link="base"/><child link="upper"/></joint>
            <link name="upper"><visual><geometry><mesh filename="absent.dae"/></geometry></visual>
            <collision><geometry><mesh filename="../meshes/own.stl"/></geometry></collision></link></robot>
            """);
        var description = new RobotFigure(new("", robot, robot.Chain()), finder).Description;
        Assert.Equal(("../meshes/own.stl", 0), (Assert.Single(description.Shapes).File, description.Shapes[0].Mesh));
        Assert.Equal(["absent.dae"], description.MissingMeshes);
    }

    [Fact]
    public void A_free_joint_gives_a_solution_exactly_where_its_slider_is_marked()
    {
        var robot = Robot.FromFile(Repository.Config("panda.urdf"));
        var solver = new ViewSolver(new(new("", robot, robot.Chain()), finder));
        double[] q = [0.3, -0.6, 0.2, -2.4, 0.1, 1.9, 0.8];
        var opening = solver.Answer(new(q));
        var (free, ranges) = (opening.Plan.FreeJoints.Single(), opening.Arcs.Single());
        var values = Enumerable.Range(0, 41).Select(step => robot.Chain().Joints[free].ValueAt(step / 40.0));
        var marks = values.Select(value =>
        {
            q[free] = value;
            var answer = solver.Answer(new(q, opening.Pose, Held: [free]));
            var isMarked = ranges.Any(range => value >= range[0] - 1e-6 && value <= range[1] + 1e-6);
            Assert.Equal(isMarked, answer.Solutions.Length > 0);
            Assert.True(isMarked || answer.Reason!.StartsWith("The pose is in reach", StringComparison.Ordinal));
            return isMarked;
        });
        Assert.Equal([false, true], marks.Distinct().Order());
    }

    [SkippableFact]
    public void Every_published_robot_opens_solved_and_explains_a_far_pose() => Assert.All(Repository.PublishedRobots(), published =>
    {
        var figure = new RobotFigure(new(published.Path, Robot.FromUrdf(published.Path), published.Chain()), finder);
        var (solver, opening) = (new ViewSolver(figure), new ViewQuery(figure.Description.Start, Goal: figure.Description.Goal));
        Assert.Equal(opening.Q, solver.Answer(opening).Solutions[0].Q);
        Assert.StartsWith("The goal is out of reach", solver.Answer(opening with { Pose = [30, 0, 0, 0, 0, 0, 1] }).Reason);
    });

    private string At(string relative) => folder.PathOf($"mes pièces/{relative}");
}
