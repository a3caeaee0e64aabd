namespace Eaik.Tests;

public sealed class ViewFigureTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly MeshFinder finder;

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
        finder = new(At("src/checkout/urdf/arm.urdf"), [At("share")]);
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("package://arm_description/meshes/own.stl", "src/checkout/meshes/own.stl")]
    [InlineData("package://gripper/finger.DAE", "src/gripper/finger.DAE")]
    [InlineData("package://sensor/eye.obj", "share/sensor/eye.obj")]
    [InlineData("../meshes/own.stl", "src/checkout/meshes/own.stl")]
    [InlineData("file://ROOT/share/sensor/eye.obj", "share/sensor/eye.obj")]
    [InlineData("linked.stl", "src/checkout/meshes/own.stl")]
    public void A_mesh_is_found_by_any_usual_name(string name, string file) => Assert.Equal(At(file), finder.Find(name.Replace("ROOT", At(""))));

    [Theory]
    [InlineData("package://absent/meshes/own.stl")]
    [InlineData("package://own.stl")]
    [InlineData("http://localhost/own.stl")]
    [InlineData("notes.txt")]
    [InlineData("disguised.stl")]
    [InlineData("loop.stl")]
    public void What_is_not_a_mesh_on_this_disk_is_not_found(string name) => Assert.Null(finder.Find(name));

    [Fact]
    public void Shapes_ride_on_their_bodies_in_a_chain_that_runs_towards_the_root()
    {
        var robot = Robot.FromUrdf(Repository.Config("irb6640.urdf"));
        int[] Bodies(string from, string to) => [.. new RobotFigure(new("", robot, robot.Chain(from, to)), finder).Description.Visuals.Select(visual => visual.Body)];
        var forward = Bodies("base_link", "tool0");
        Assert.Equal([0, 1, 2, 3, 4, 5, 6], forward.Distinct());
        Assert.Equal(forward.Select(body => 6 - body), Bodies("tool0", "base_link"));
    }

    [SkippableFact]
    public void Every_published_robot_opens_solved_and_explains_a_far_pose() => Assert.All(Repository.PublishedRobots(), published =>
    {
        var figure = new RobotFigure(new(published.Path, Robot.FromUrdf(published.Path), published.Chain()), finder);
        var (solver, opening) = (new ViewSolver(figure), new ViewQuery(figure.Description.Start, Goal: figure.Description.Goal));
        Assert.Equal(opening.Q, solver.Answer(opening).Solutions[0].Q);
        Assert.StartsWith("Out of reach", solver.Answer(opening with { Pose = [30, 0, 0, 0, 0, 0, 1] }).Reason);
    });

    private string At(string relative) => folder.PathOf($"mes pièces/{relative}");
}
