using Eaik.Decomposition;
using Eaik.Geometry;
using Eaik.Goals;
using Eaik.Numerics;
using Eaik.Tests.Solver;

namespace Eaik.Tests.Search;

/// <summary>The parts that iterate, each on a bare problem.</summary>
public class NumericsTests
{
    public static TheoryData<IkGoal> Kinds => new(Enum.GetValues<IkGoal>());

    internal static Problem ProblemOf(Chain chain, Goal goal, double[] seed)
    {
        var (facts, problem) = (new ChainFacts(chain), new Problem());
        problem.Fill(facts, new(facts.Unlocked, Math.Max(0, facts.Unlocked.Size() - goal.Dimension)), goal, seed);
        return problem;
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_goals_derivative_is_that_of_its_residual_and_vanishes_for_what_it_ignores(IkGoal kind)
    {
        const double Step = 1e-6;
        Pose tip = new(new(0.3, -0.2, 0.5), Quat.FromRollPitchYaw(0.4, -1, 2));
        Goal goal = new(kind, tip);
        Twist motion = new(new(0.2, 0.5, -0.3), new Vec3(1, -2, 0.5).Normalized());
        Pose moved = new(tip.Position + (motion.Linear * Step), Quat.FromAxisAngle(motion.Angular, Step) * tip.Orientation);
        Assert.InRange(goal.Derivative(motion, tip).Plus(goal.Residual(moved), 1 / Step).Length, 0, 1e-5);

        var ignored = new Twist[3];
        var count = goal.IgnoredMotions(tip, ignored);
        Assert.Equal(6, goal.Dimension + count);
        Assert.All(ignored[..count], twist => Assert.Equal(0, goal.Derivative(twist, tip).Length, 1e-15));
    }

    [Fact]
    public void What_lies_beyond_the_tolerances_is_the_residual_less_its_projection()
    {
        Goal goal = new(IkGoal.Pose, Pose.Identity, positionTolerance: 1, rotationTolerance: 0.5);
        Twist residual = new(new(0, 3, 0), new(0.2, 0, 0));
        Assert.Equal(new(new(0, 2, 0), default), goal.Beyond(residual, share: 1, scale: 1).Residual.Plus(default, 0));
        Assert.False(goal.Contains(residual));
        Assert.True(goal.Contains(residual.Weighted(0.3, 1)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_screen_brings_starts_to_the_goal_and_toward_the_seed_at_every_width(IkGoal kind) => Expect.ForSeeds(10, random =>
    {
        var (chain, known) = (Arms.OffsetSeven, Arms.OffsetSeven.Around([0, 0.8, 0, 1.2, 0, 0.9, 0], 0.3, random));
        var problem = ProblemOf(chain, new(kind, chain.Forward(known)), chain.Around(known, 0.2, random));
        double[] q = [.. known], nearest = [.. known];
        Assert.True(NullSpaceDescent.TrySlide(ModelOf(problem), nearest, problem.Moving));
        foreach (var lanes in (int[])[2, 4, 8])
        {
            var screen = StartScreen.For(problem, lanes);
            for (var start = 0; start < StartScreen.Size; start++)
            {
                screen.Set(start, chain.Around(known, 0.3, random));
            }

            screen.Run(problem.Moving, Screening.Sliding);
            for (var start = 0; start < StartScreen.Size; start++)
            {
                screen.CopyTo(start, q);
                Assert.InRange(screen.ErrorOf(start), 0, 1e-3);
                Assert.Equal(problem.SizeOf(problem.Residual(q)), screen.ErrorOf(start), 1e-6);
                Assert.InRange(Expect.Motion(q, nearest), 0, 0.05);
            }
        }
    });

    [Fact]
    public void Both_descents_end_on_the_same_minimum() => Expect.ForSeeds(30, random =>
    {
        var (chain, known) = (Arms.FreePanda, Arms.FreePanda.Around([0, -0.6, 0, -2, 0, 1.9, 0.8], 0.3, random));
        var problem = ProblemOf(chain, new(IkGoal.Pose, chain.Forward(known)), chain.Around(known, 0.1, random));
        double[] fast = [.. problem.Reference], guarded = [.. fast];
        Assert.Equal(DescentEnd.Minimum, NewtonDescent.Run(ModelOf(problem), fast, problem.Moving, new SortedRows()));
        Assert.True(NullSpaceDescent.TryFrom(new(ModelOf(problem), problem.Moving), guarded));
        Assert.InRange(Expect.Motion(fast, guarded), 0, 1e-5);
        Assert.InRange(problem.Distance(fast), 0, problem.Distance(known));
    });

    [Fact]
    public void The_valley_search_reaches_a_double_root_at_which_polishing_stalls()
    {
        double[] known = [-Math.PI / 2, -1.188, 0, 0, -Math.PI / 2, 0.461, Math.PI / 2];
        var problem = ProblemOf(Arms.SidestepSeven, new(IkGoal.Pose, Arms.SidestepSeven.Forward(known)), known);
        Polisher polisher = new(problem, problem.Moving, IsBounded: true);
        double[] q = [.. known];
        (q[2], q[4]) = (q[2] + 0.9, q[4] - 0.9);
        Assert.InRange(polisher.Run(q).LargerPart, 1e-8, ValleySearch.Shallow);
        ValleySearch.Run(polisher, q);
        Assert.InRange(problem.Error(q), 0, 1e-9);
    }

    [Theory]
    [InlineData(7, false)]
    [InlineData(64, true)]
    public void A_spent_budget_stops_polishing_within_a_step_where_steps_are_expensive(int joints, bool stops)
    {
        var chain = Arms.Snake(joints);
        var problem = ProblemOf(chain, new(IkGoal.Pose, new(new(1, 1, 1), Quat.Identity)), new double[joints]);
        Polisher polisher = new(problem, problem.Moving, IsBounded: false);
        double[] late = new double[joints], twoSteps = new double[joints];
        (polisher with { Steps = 2 }).Run(twoSteps);
        problem.Budget.Start(TimeSpan.Zero);
        polisher.Run(late);
        Assert.Equal((stops, stops), (late.SequenceEqual(twoSteps), problem.Budget.HasStoppedWork));
    }

    [Fact]
    public void Rows_stay_sorted_with_their_tags_as_the_list_grows_and_shrinks() => Expect.ForSeeds(5, random =>
    {
        (SortedRows<int> rows, List<int> expected) = (new(), []);
        rows.Reset(20);
        for (var count = 0; count < 400; count++)
        {
            var key = random.Next(1000);
            rows.Add([.. Enumerable.Repeat((double)key, 20)], key, -key);
            expected.Add(key);
            expected.Sort();
            if (random.Next(3) == 0 && random.Next(rows.Count) is var rank)
            {
                rows.RemoveAt(rank);
                expected.RemoveAt(rank);
            }
        }

        Assert.Equal(
            expected.Select(key => ((double)key, (double)key, -key)),
            Enumerable.Range(0, rows.Count).Select(rank => (rows.KeyOf(rank), rows[rank][19], rows.TagOf(rank))));
    });

    private static LocalModel ModelOf(Problem problem)
    {
        LocalModel model = new(problem);
        model.Begin();
        return model;
    }
}
