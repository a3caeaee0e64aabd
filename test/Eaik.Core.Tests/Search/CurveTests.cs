using Eaik.Curves;
using Eaik.Search;
using Eaik.Tests.Solver;

namespace Eaik.Tests.Search;

/// <summary>The parts that follow curves of solutions, with no judge.</summary>
public class CurveTests
{
    [Theory]
    [InlineData("FreePanda", IkGoal.Pose)]
    [InlineData("Ur5OnRail", IkGoal.Pose)]
    [InlineData("Irb6640", IkGoal.ToolAxis)]
    public void A_sweep_leaves_a_start_that_promises_no_more_than_a_known_solution(string arm, IkGoal goal)
    {
        var chain = Arms.Named(arm).WithTool(new(new(0.05, 0, 0.1), Quat.Identity));
        var swept = ((RedundantMethod)IkSolver.For(chain).Engine.MethodFor(new() { Goal = goal })).Swept!;
        Assert.Equal(goal == IkGoal.ToolAxis, swept.Joint == SweepParameter.Roll);
        Expect.ForSeeds(50, random =>
        {
            double[] known = RandomArms.Configuration(chain, random), start = [.. known];
            var problem = NumericsTests.ProblemOf(chain, new(goal, chain.Forward(known)), chain.Around(known, 1, random));
            BranchSweep sweep = new(problem);
            swept.Drive(problem, sweep.Parameter);
            Assert.True(new ReachSurvey(sweep.Parameter, start).TryFind(isPeriodic: arm != "Ur5OnRail"));
            Assert.InRange(problem.Error(start), 0, 1e-9);

            sweep.Starts.Reset(known.Length, double.PositiveInfinity, 0, tightens: false);
            sweep.Cover(CurveSweep.Coarse);
            sweep.Refine();
            Assert.True(sweep.Starts.TryTake(problem.Distance(known), start, out _));
        });
    }

    [Fact]
    public void Joints_on_one_axis_share_the_way_from_the_seed_evenly()
    {
        double[] q = [0.3, -0.5, 0.4, 1, 0, 0], seed = [.. q[..3], 0, 0, 0];
        Numerics.LocalModel model = new(NumericsTests.ProblemOf(Arms.Kr16, new(IkGoal.Pose, Arms.Kr16.Forward(q)), seed));
        model.Begin();
        Assert.True(Coaxial.TryMoveToNearest(model, q, free: 0b001000, partners: 0b111111, barred: 0, out var isProved));
        Assert.True(isProved);
        Assert.InRange(Expect.Motion(q, [.. seed[..3], 0.5, 0, 0.5]), 0, 1e-12);
    }
}
