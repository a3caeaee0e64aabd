using static Eaik.Tests.Solids;

namespace Eaik.Tests;

/// <summary>What MoveIt's padding and scale parameters become. The flat arm's hand is a ball of 0.1 m at x = 2.</summary>
public sealed class PaddingTests
{
    private const double Hair = 1e-6;

    private static readonly Robot Flat = Robot.ParseUrdf(FlatArm());
    private static readonly CollisionChecker Alone = new(CollisionModel.Load(Flat), Flat.Chain("base", "hand"));

    [Fact]
    public void The_padding_of_objects_adds_to_the_links()
    {
        AssertReach(Scene.Empty.WithObjectPadding(0.03), 0.13);
        AssertReach(Scene.Empty.WithObjectPadding(0.03).WithLinkPadding("hand", 0.02), 0.15);
    }

    [Fact]
    public void The_padding_of_attached_bodies_leaves_links_alone()
    {
        var padded = Scene.Empty.WithAttachedPadding(0.03);
        AssertReach(padded, 0.1);
        AssertReach(padded.With(Carried(CollisionShape.Sphere(0.1))), 0.63);
        AssertReach(padded.With(Carried(CollisionShape.Sphere(0.1))).WithLinkPadding("hand", 0.05), 0.65);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(3)]
    public void A_scale_grows_each_shape_about_its_centre(double factor)
    {
        var scaled = Scene.Empty.WithLinkScale("hand", factor);
        AssertReach(scaled, 0.1 * factor);
        AssertReach(scaled.With(Carried(CollisionShape.Capsule(0.05, 0.1))), 0.5 + (0.1 * factor));
        AssertReach(scaled.With(Carried(Mesh(Cube(0.2, new(0, 0, 1))))), 1.5 + (0.1 * factor));
        AssertReach(scaled.WithLinkScale("hand", 1), 0.1);
    }

    [Fact]
    public void A_scale_does_not_apply_between_links() =>
        Assert.False(Alone.With(Scene.Empty.WithLinkScale("hand", 30)).Collides([0, 0, 0]));

    [Fact]
    public void A_planning_scene_keeps_where_its_base_was()
    {
        var scene = Scene.Parse(
            """
            robot_state:
              multi_dof_joint_state: {joint_names: [virtual], transforms: [{translation: {x: 2}}]}
            world:
              collision_objects:
              - {id: crate, primitives: [{type: sphere, dimensions: [0.1]}], pose: {position: {x: 2.45}}}
            """,
            Flat);
        Assert.Equal(0.45, scene.Find("crate")!.Pose.Position.X, 12);
        Assert.Equal(2.45, (scene.SavedRootPose * scene.Find("crate")!.Pose).Position.X, 12);
    }

    private static SceneObject Carried(CollisionShape shape) =>
        new SceneObject("part", shape, Pose.Identity).AttachedTo("hand", At(0, 0, 0.5));

    /// <summary>A point above the hand collides up to this height.</summary>
    private static void AssertReach(Scene scene, double height)
    {
        bool Collides(double z) =>
            Alone.With(scene.With(new("point", CollisionShape.Sphere(0), At(2, 0, z)))).Collides([0, 0, 0]);
        Assert.True(Collides(height - Hair));
        Assert.False(Collides(height + Hair));
    }
}
