using System.Runtime.Intrinsics;
using Eaik.Geometry;
using Eaik.Wide128;

namespace Eaik.Tests.Solver;

/// <summary>The least-squares answers and their flags. The exact answers are covered by the families that use them.</summary>
public class SubproblemTests
{
    private static readonly Vector128<double> BothSigns = Vector128.Create(1.0, -1.0);
    private static readonly LinkShape Square = new(default, 0, 1);

    private GuardedMode mode = new(new(1e-12, 0));

    [Theory]
    [InlineData(2, 1, 0)]
    [InlineData(3, 1, 1)]
    [InlineData(2, 1.5, 0.5)]
    public void Subproblem_1_turns_a_point_toward_another(double radius, double height, double shortfall)
    {
        var turn = PointAndCircle.Solve(new Vec3(2, 0, 1), new Vec3(0, radius, height), 0, ref mode);
        Assert.Equal(Math.PI / 2, turn.Angle()[0], 1e-15);
        Assert.Equal(shortfall, mode.Shortfall[0], 1e-15);
    }

    [Fact]
    public void Subproblem_1_flags_a_point_on_the_axis_as_free()
    {
        mode.Fallback[3] = TurnWide.FromAngle(Vector128.Create(0.4));
        Assert.Equal(0.4, PointAndCircle.Solve(Vec3.UnitZ, Vec3.UnitZ, 3, ref mode).Angle()[0], 1e-15);
        Assert.Equal(1 << 3, mode.Free.AsInt64()[0]);
    }

    [Fact]
    public void Subproblem_2_gives_the_nearest_points_of_cones_that_miss()
    {
        // The cones have half-angles of 0.3 and 0.4 about axes a right angle apart.
        Vec3Wide target = new Vec3(Math.Sin(0.3), 0, Math.Cos(0.3)), point = new Vec3(Math.Sin(0.4), 0, Math.Cos(0.4));
        TwoCones.Solve(target, Square, point, BothSigns, 0, ref mode, out var a, out var b);
        Assert.Equal(Math.Sin(0.7), point.PointBefore(b, Square).Turned(a).Dot(target)[0], 1e-15);
        Assert.True(mode.Shortfall[0] > 0.1);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.01, true)]
    public void Subproblem_2E_flags_a_target_off_its_surface(double lift, bool isLeastSquares)
    {
        LinkShape link = new(new(0.5, 0, 0.1), 0.6, 0.8);
        Vec3Wide point = new Vec3(0.3, 0.1, 0.2);
        var target = point.PointBefore(TurnWide.FromAngle(Vector128.Create(-1.1)), link).Turned(TurnWide.FromAngle(Vector128.Create(2.0))) + new Vec3(0, 0, lift);
        TwoOffsetCones.Solve(target, link, point, 0, ref mode, out var a, out var b);
        Assert.Equal(2.0, a.Angle()[0], 1e-14 + (10 * lift));
        Assert.Equal(-1.1, b.Angle()[0], 1e-14 + (10 * lift));
        Assert.Equal(isLeastSquares, mode.Shortfall[0] > 1e-12);
    }

    [Theory]
    [InlineData(5, Math.PI / 2, false)]
    [InlineData(9, Math.PI, false)]
    [InlineData(16, Math.PI, true)]
    [InlineData(0.25, 0, true)]
    public void Subproblem_3_comes_as_near_the_distance_as_it_can(double squaredDistance, double angle, bool isLeastSquares)
    {
        var turn = ConeAndSphere.Solve(Vec3.UnitX, new Vec3(2, 0, 0), Vector128.Create(squaredDistance), BothSigns, 0, ref mode).Angle();
        Assert.Equal(angle, Math.Abs(turn[0]), 1e-15);
        Assert.Equal(0, Math.IEEERemainder(turn[0] + turn[1], Math.Tau), 1e-15);
        Assert.Equal(isLeastSquares, mode.Shortfall[0] > 1e-12);
    }

    [Theory]
    [InlineData(0.5, Math.PI / 3, 0)]
    [InlineData(1, 0, 0)]
    [InlineData(1.25, 0, 0.25)]
    public void Subproblem_4_comes_as_near_the_plane_as_it_can(double height, double angle, double shortfall)
    {
        var turn = ConeAndPlane.Solve(HarmonicWide.Height(Vec3.UnitX, Vec3.UnitX), Vector128.Create(height), BothSigns, 0, ref mode).Angle();
        Assert.Equal(-angle, turn[0], 1e-15);
        Assert.Equal(angle, turn[1], 1e-15);
        Assert.Equal(shortfall, mode.Shortfall[0], 1e-15);
    }

    [Fact]
    public void The_vector_arc_tangent_agrees_with_the_scalar_one() => Expect.ForSeeds(2000, random =>
    {
        var angle = random.Next(4) == 0 ? random.Next(-8, 9) * Math.PI / 8 : Math.Tau * (random.NextDouble() - 0.5) * Math.Pow(10, -random.Next(3) * 6);
        var (sin, cos) = Math.SinCos(angle);
        var length = Math.Pow(10, random.Next(-9, 9));
        var expected = Math.Atan2(sin * length, cos * length);
        Assert.Equal(expected, new TurnWide(Vector128.Create(cos * length), Vector128.Create(sin * length)).Angle()[0], 5e-16 * Math.Abs(expected));
    });
}
