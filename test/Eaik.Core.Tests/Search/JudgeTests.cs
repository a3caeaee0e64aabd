using Eaik.Decomposition;
using Eaik.Selection;
using Eaik.Tests.Solver;

namespace Eaik.Tests.Search;

/// <summary>What the judge makes of candidates, with no search around it.</summary>
public class JudgeTests
{
    private static readonly Chain Arm = Arms.Kr16;
    private static readonly double[] Known = [0.3, -0.5, 0.4, 0.2, 0.01, -0.2];

    [Fact]
    public void It_files_a_candidate_by_what_forward_kinematics_and_the_limits_show()
    {
        double[] outside = [0.3, -0.5, 0.4, 0.2, 2.5, -0.2];
        var (judge, answer) = Open(Arm.Forward(outside), Known, new());
        judge.OfferIsolated([.. Known], 0b111111);
        Assert.Equal((1, 0, IkStatus.OutOfReach), (judge.Misses.Count, judge.Outsiders.Count, judge.Conclude(answer, false)));
        judge.OfferIsolated(outside, 0b111111);
        Assert.Equal(2.5 - 2.2689, judge.Outsiders.LeastKey, 1e-12);
        Assert.Equal((IkStatus.OutsideLimits, IkStatus.TimedOut), (judge.Conclude(answer, false), judge.Conclude(answer, true)));
    }

    [Fact]
    public void A_solution_that_is_offered_twice_and_at_another_turn_is_listed_once_at_the_nearest()
    {
        var (judge, _) = Open(Arm.Forward(Known), new double[6], new());
        judge.OfferIsolated([Known[0] + Math.Tau, .. Known[1..]], 0b111111);
        judge.OfferProved([.. Known], 0b111111, Regularity.Regular);
        Assert.Equal(1, judge.Solutions.Count);
        Assert.InRange(Expect.Motion(judge.Solutions[0], Known), 0, 1e-14);
    }

    /// <summary>With the wrist all but straight, joints 4 and 6 trade a turn for an error of a hundredth of it.</summary>
    [Theory]
    [InlineData(0.012, true)]
    [InlineData(1, false)]
    public void An_inexact_answer_wins_only_if_the_exact_one_is_not_its_neighbour(double turn, bool isExact)
    {
        double[] seed = [.. Known[..3], Known[3] + turn, Known[4], Known[5] - turn];
        var (judge, answer) = Open(Arm.Forward(Known), seed, new() { PositionTolerance = 0.01, RotationTolerance = 0.02 });
        judge.OfferMinimum([.. seed]);
        judge.OfferIsolated([.. Known], 0b111111);
        Assert.Equal(IkStatus.Solved, judge.Conclude(answer, false));
        judge.WriteTo(answer);
        Assert.Equal(isExact ? [true] : [false, true], answer.Select(solution => solution.IsExact));
    }

    [Fact]
    public void An_inexact_answer_gets_its_turn_once_its_exact_neighbour_is_refused()
    {
        double[] seed = [.. Known[..3], Known[3] + 0.012, Known[4], Known[5] - 0.012];
        IkOptions options = new() { PositionTolerance = 0.01, RotationTolerance = 0.02, Accept = solution => !solution.IsExact };
        var (judge, answer) = Open(Arm.Forward(Known), seed, options);
        judge.OfferMinimum([.. seed]);
        judge.OfferIsolated([.. Known], 0b111111);
        Assert.Equal(IkStatus.Solved, judge.Conclude(answer, false));
        Assert.Equal((1, Outcome.WithinTolerances), (judge.Rejected.Count, judge.First.Outcome));
    }

    private static (Judge Judge, IkSolutions Answer) Open(Pose pose, double[] seed, IkOptions options)
    {
        var (facts, request, answer) = (new ChainFacts(Arm), new Request(), new IkSolutions());
        request.Fill(facts, new(facts.Unlocked), pose, seed, options);
        answer.Begin(facts, pose, options.Goal);
        Judge judge = new(request);
        judge.Reset();
        return (judge, answer);
    }
}
