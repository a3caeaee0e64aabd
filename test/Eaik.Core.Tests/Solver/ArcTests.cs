namespace Eaik.Tests.Solver;

public class ArcTests
{
    private static readonly double[] Bent = [0.3, -0.6, 0.2, -2.2, 0.1, 1.7, 0.9];

    [Theory]
    [InlineData("FreePanda", 6, true)]
    [InlineData("Iiwa", 2, true)]
    [InlineData("Ur5OnRail", 0, true)]
    [InlineData("OffsetSeven", 2, false)]
    public void The_arcs_are_exact_unbroken_and_hold_every_solution_of_a_dense_sweep(string arm, int joint, bool hasMargins)
    {
        var (chain, solver, complete) = (Arms.Named(arm), IkSolver.For(Arms.Named(arm)), 0);
        Expect.ForSeeds(5, random =>
        {
            var (pose, seed) =
                (chain.Forward(RandomArms.Configuration(chain, random)), RandomArms.Configuration(chain, random));
            var arcs = solver.SolveArcs(pose, seed);
            var points = arcs.SelectMany(Points).ToList();
            complete += arcs.IsComplete ? 1 : 0;
            Assert.All(points, q => Assert.True(chain.Forward(q).ErrorTo(pose) is ( <= 1e-9, <= 1e-9)));
            Assert.All(
                points, q => Assert.All(chain.Joints, (limits, i) => Assert.InRange(q[i], limits.Lower, limits.Upper)));
            Assert.All(
                arcs,
                arc =>
                    Assert.All(
                        Points(arc).Zip(Points(arc).Skip(1)),
                        pair => Assert.InRange(Expect.Motion(pair.First, pair.Second), 0, 0.05)));
            Assert.Contains(Points(arcs[0]), q => Expect.Gap(chain, q, solver.Solve(pose, seed)[0].Q) < 0.03);
            Assert.All(
                Expect.BruteForce(chain, pose, seed, joint, 12), known => Assert.Contains(points, q => IsBeside(q, known)));
        });
        Assert.InRange(complete, hasMargins ? 4 : 0, hasMargins ? 5 : 0);
    }

    [Fact]
    public void An_open_arc_ends_on_limits_and_one_with_no_limits_comes_round()
    {
        var (solver, pose) = (IkSolver.For(Arms.FreePanda), Arms.FreePanda.Forward(Bent));
        var ends = solver.SolveArcs(pose).SelectMany(arc => (double[][])[arc[0].ToArray(), arc[arc.Count - 1].ToArray()]);
        Assert.All(
            ends,
            q =>
                Assert.Contains(
                    Arms.FreePanda.Joints.Zip(q),
                    joint => joint.Second == joint.First.Lower || joint.Second == joint.First.Upper));
        Assert.All(
            solver.SolveArcs(pose, options: Expect.AnyJoints),
            arc => Assert.True(arc.IsClosed && Expect.Gap(Arms.FreePanda, arc[0], arc[arc.Count - 1]) < 1e-12));
    }

    [Fact]
    public void Isolated_solutions_are_arcs_of_one_point_and_a_straight_wrist_is_a_long_one()
    {
        var solver = IkSolver.For(Arms.Irb6640);
        var regular = Arms.Irb6640.Forward([0.3, 0.2, -0.4, 0.5, 0.6, 0.5]);
        var arcs = solver.SolveArcs(regular);
        Assert.Equal(Enumerable.Repeat(1, solver.Solve(regular).Count), arcs.Select(arc => arc.Count));
        Assert.True(arcs.IsComplete);

        double[] straight = [0.3, 0.2, -0.4, 0.5, 0, 0.5];
        var line = solver.SolveArcs(Arms.Irb6640.Forward(straight), straight);
        Assert.InRange(line[0].Count, 100, 1000);
        Assert.False(line.IsComplete);
    }

    [Fact]
    public void A_filter_cuts_the_arcs_and_then_they_are_not_called_complete()
    {
        var arcs = IkSolver.For(Arms.FreePanda).SolveArcs(
            Arms.FreePanda.Forward(Bent), Bent, new() { Accept = offer => Math.Abs(offer.Q[0]) > 0.5 });
        Assert.Equal((IkStatus.Solved, false), (arcs.Status, arcs.IsComplete));
        Assert.All(arcs.SelectMany(Points), q => Assert.True(Math.Abs(q[0]) > 0.5));
    }

    [Fact]
    public void A_failure_has_its_reason_and_a_surface_is_refused()
    {
        var solver = IkSolver.For(Arms.FreePanda);
        var none = solver.SolveArcs(new(new(3, 0, 0), Quat.Identity));
        Assert.Equal((IkStatus.OutOfReach, 0, true), (none.Status, none.Count, none.IsComplete));
        Assert.Contains("out of reach", none.Reason);
        Assert.Contains(
            "lock 2 more",
            Assert.Throws<EaikException>(() => solver.SolveArcs(Arms.FreePanda.Forward(Bent), options: new() { Goal = IkGoal.Position })).Message);
    }

    private static IEnumerable<double[]> Points(IkArc arc) =>
        Enumerable.Range(0, arc.Count).Select(point => arc[point].ToArray());

    private static bool IsBeside(double[] a, double[] b) =>
        a.Index().All(joint => Math.Abs(Math.IEEERemainder(joint.Item - b[joint.Index], Math.Tau)) < 0.03);
}
