using Eaik.Geometry;
using Eaik.Tests.Solver;

namespace Eaik.Tests;

public class CubicTests
{
    [Fact]
    public void The_inverse_cube_root_agrees_with_the_runtimes() => Expect.ForSeeds(2000, random =>
    {
        var x = Math.Pow(10, (560 * random.NextDouble()) - 280);
        Assert.Equal(1, Cubic.InverseCubeRoot(x) * Math.Cbrt(x), 1e-15);
    });

    [Theory]
    [InlineData(-6, 11, -6, 3)]
    [InlineData(6, 11, 6, -1)]
    [InlineData(-2, 1, -2, 2)]
    [InlineData(3, 4, 12, -3)]
    [InlineData(0, -3, 2, 1)]
    [InlineData(-3, 3, -1, 1)]
    [InlineData(0, 0, 0, 0)]
    public void The_largest_root_is_found_among_one_three_or_repeated_roots(double a, double b, double c, double root) =>
        Assert.Equal(root, Cubic.LargestRoot(a, b, c), 1e-14);
}
