using static Eaik.Tests.Solids;

namespace Eaik.Tests;

/// <summary>An arm with a finger that is in its guard while it is closed.</summary>
public sealed class UnpartedPairTests
{
    private const string Cube = "<box size='0.1 0.1 0.1'/>";
    private const string Stroke = "<limit lower='-0.5' upper='0.5' effort='1' velocity='1'/>";

    private static readonly Robot Arm = Robot.ParseUrdf(
        $"<robot name='r'>{Link("base", Cube)}{Link("hand", Cube, "1 0 0")}{Link("guard", Cube)}{Link("finger", Cube)}"
        + Joint("base", "hand", "revolute", "0 0 0") + Joint("hand", "guard", "fixed", "2 0 0")
        + Joint("hand", "finger", "prismatic", "2.05 0 0", "0 1 0", Stroke) + "</robot>");

    [Fact]
    public void Without_an_SRDF_the_pair_is_left_out_with_a_warning()
    {
        var checker = new CollisionChecker(CollisionModel.Load(Arm), Arm.Chain("base", "hand"));
        Assert.False(checker.Collides([0]));
        Assert.InRange(checker.Distance([0]), 0.5, 2);
        Assert.Contains("'finger' and 'guard'", Assert.Single(checker.Warnings));
        Assert.True(checker.With(Scene.Empty.Allow("guard", "finger", false)).Collides([0]));
    }

    [Fact]
    public void With_an_SRDF_only_a_solve_passes_over_it()
    {
        using var folder = new TempFolder();
        var srdf = folder.Write("r.srdf", "<robot name='r'><disable_collisions link1='base' link2='hand'/></robot>");
        var checker = new CollisionChecker(CollisionModel.Load(Arm, srdf), Arm.Chain("base", "hand"));
        Assert.Equal([new CollisionPair("finger", "guard")], checker.AllCollisions([0]));
        var (solver, options) = (IkSolver.For(checker.Chain), new IkOptions { Collisions = checker });
        Assert.Equal(IkStatus.Solved, solver.Solve(checker.Chain.Forward([0.3]), [0], options).Status);
        Assert.False(checker.ForSolve.With(Scene.Empty.WithPadding(0.01)).Collides([0]));
        Assert.True(checker.ForSolve.With(Scene.Empty.With(new("post", CollisionShape.Sphere(0.1), At(2, 0, 0)))).Collides([0]));
        Assert.Contains("a solve passes over them", Assert.Single(checker.Warnings));
    }
}
