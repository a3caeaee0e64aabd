using System.Text.Json;
using static Eaik.Tests.Solids;

namespace Eaik.Tests;

public sealed class PublishedSceneTests
{
    [SkippableTheory]
    [InlineData("panda", "panda_link8")]
    [InlineData("ur5", "ee_link")]
    public void Every_published_start_and_goal_is_free(string name, string tip)
    {
        var (robot, model) = Load(name);
        var checker = new CollisionChecker(model, robot.Chain(null, tip));
        var lines = File.ReadAllLines(Repository.Shared($"collision/{name}/problems.jsonl"));
        Assert.Equal(700, lines.Length);
        foreach (var line in lines)
        {
            var among = checker.With(Scene.Parse(line, robot));
            Assert.InRange(among.Scene.Objects.Count(), 7, 21);
            Assert.Empty(among.AllCollisions(Joints(line, "start")));
            Assert.Empty(among.AllCollisions(Joints(line, "goal")));
        }
    }

    [SkippableTheory]
    [InlineData("panda", "panda_bookshelf", "bookshelf_small/0001")]
    [InlineData("ur5", "ur5_cage", "cage/0001")]
    [InlineData("ur5", "ur5_table", "table_pick/0001")]
    public void A_planning_scene_holds_the_obstacles_of_its_problem(string name, string file, string problem)
    {
        var robot = Robot.FromUrdf(Repository.Shared($"collision/{name}/{name}.urdf"));
        var line = File.ReadLines(Repository.Shared($"collision/{name}/problems.jsonl"))
            .First(text => text.Contains(problem, StringComparison.Ordinal));
        var (expected, read) =
            (Scene.Parse(line, robot), Scene.FromFile(Repository.Shared($"collision/scenes/{file}.yaml"), robot));
        Assert.Equal(expected.Objects.Select(item => item.Id), read.Objects.Select(item => item.Id));
        foreach (var (want, have) in expected.Objects.Zip(read.Objects))
        {
            var (shape, pose) = have.Shapes.Single();
            Assert.Equal(want.Shapes[0].Shape.Kind, shape.Kind);
            Assert.InRange((want.Shapes[0].Shape.Size - shape.Size).Length, 0, 1e-8);
            Assert.True(want.Pose.ErrorTo(have.Pose * pose) is ( < 1e-8, < 1e-8), have.Id);
        }
    }

    [SkippableTheory]
    [InlineData("panda")]
    [InlineData("ur5")]
    public void A_shipped_robots_shapes_enclose_its_real_links(string name)
    {
        var (real, meshes) = Load(name);
        var shipped = Robot.FromUrdf(Repository.Config($"{name}.urdf"));
        var simple = CollisionModel.Load(shipped).Shapes.ToLookup(shape => shape.Link.Name);
        Pose AtZero(Robot robot, string link) =>
            robot.Chain(shipped.Root.Name, link) is var chain ? chain.Forward(new double[chain.Joints.Length]) : default;
        var point = CollisionShape.Sphere(0);
        Assert.True(simple.Count >= 7);
        foreach (var solids in simple)
        {
            var mesh = meshes.Shapes.Single(shape => shape.Link.Name == solids.Key);
            var frame = AtZero(shipped, solids.Key).Inverse() * AtZero(real, solids.Key) * mesh.Pose;
            foreach (var corners in mesh.Shape.Triangles!.Indices.Select(i => frame * mesh.Shape.Triangles.Vertices[i]).Chunk(3))
            {
                Assert.All(
                    [.. corners, (corners[0] + corners[1]) * 0.5, (corners[0] + corners[1] + corners[2]) * (1.0 / 3)],
                    at => Assert.True(
                        solids.Any(solid => Touch(solid.Shape, point, solid.Pose.Inverse() * new Pose(at, Quat.Identity))),
                        $"{solids.Key} {at}"));
            }
        }
    }

    [Theory]
    [InlineData("ur5", new[] { 0, -1.5, 1.5, -1.5, -1.5, 0 }, new[] { 0, -1.5, 3, 0, 0, 0 })]
    [InlineData("panda", new[] { 0, -0.785, 0, -2.356, 0, 1.571, 0.785 }, new[] { 0, 1.2, 0, -3, 0, 1.5, 0 })]
    [InlineData("irb6640", new double[] { 0, 0, 0, 0, 0, 0 }, new[] { 0, 1.4, 1.2, 0, 0, 0 })]
    public void A_shipped_robot_is_free_at_home_and_collides_when_folded(string name, double[] home, double[] folded)
    {
        var robot = Robot.FromUrdf(Repository.Config($"{name}.urdf"));
        var model = CollisionModel.Load(robot);
        var checker = new CollisionChecker(model, robot.Chain());
        Assert.All(model.DisabledPairs, pair => Assert.Equal("neighbours", pair.Reason));
        Assert.Equal((false, true), (checker.Collides(home), checker.Collides(folded)));
    }

    private static (Robot, CollisionModel) Load(string name) =>
        Robot.FromUrdf(Repository.Shared($"collision/{name}/{name}.urdf")) is var robot
        ? (robot, CollisionModel.Load(robot, Repository.Shared($"collision/{name}/{name}.srdf")))
        : default;

    private static double[] Joints(string line, string key) =>
        [.. JsonElement.Parse(line).GetProperty(key).EnumerateArray().Select(value => value.GetDouble())];
}
