namespace Eaik.Tests;

public sealed class PostureTests
{
    private const string Ik = "ik ur5 --position 0.4 0.1 0.3 --orientation 1 0 0 0";

    private static readonly Chain Ur5 = Answers.Shipped("ur5");

    [Theory]
    [InlineData("front,up,noflip", new[] { "front,up,noflip" })]
    [InlineData("Flip,BACK", new[] { "back,down,flip", "back,up,flip" })]
    [InlineData("seed --seed -2,-2,-1,0,1,0", new[] { "back,up,noflip" })]
    [InlineData("seed,down --seed -2,-2,-1,0,1,0", new[] { "back,down,noflip" })]
    public void Labels_filter_the_solutions(string flags, string[] expected) => Assert.Equal(
        expected,
        Run.Eaik($"{Ik} --json --posture {flags}").Succeeded().Answers[0].Solutions().Select(solution => solution.GetProperty("posture").GetString()).Order());

    [Fact]
    public void The_table_and_the_csv_name_the_posture_last()
    {
        Assert.EndsWith("exact  front,up,flip", Run.Eaik($"{Ik} --posture front,up,flip").Succeeded().Lines[2]);
        var rows = Run.Eaik($"{Ik} --posture front,up,flip --csv").Succeeded().Lines;
        Assert.EndsWith(",message,posture", rows[0]);
        Assert.EndsWith(",,front up flip", rows[1]);
        Assert.DoesNotContain("posture", Run.Eaik("ik panda --position 0.4 0 0.4 --orientation 1 0 0 0 --nearest --csv").Succeeded().Output);
    }

    [Fact]
    public void A_path_keeps_the_posture_asked_for()
    {
        var points = Run.Eaik("path ur5 --posture back,down,flip --input", Path.Combine(Repository.Root, "docs/examples/poses.csv")).Succeeded().Answers;
        var rule = IkSolver.For(Ur5).Engine.Facts.Postures!;
        Assert.Equal([Posture.Back | Posture.Down | Posture.Flip], points.Select(point => rule.Of(point.Numbers("q"))).Distinct());
    }

    [Theory]
    [InlineData($"{Ik} --posture left", "not 'left'", ExitCode.BadInput)]
    [InlineData($"{Ik} --posture seed", "needs a seed", ExitCode.BadInput)]
    [InlineData($"{Ik} --rank best", "not 'best'", ExitCode.BadInput)]
    [InlineData("ik panda --position 0.4 0 0.4 --posture up", "have no names", ExitCode.BadInput)]
    [InlineData("ik irb6640 --position 1.5 0 1.2 --orientation 1 0 0 0 --posture front,down", "has the posture front,down", ExitCode.NoSolution)]
    public void What_cannot_be_met_says_why(string command, string cause, int exit) => Run.Eaik(command).Failed(cause, exit);

    [Fact]
    public void Solutions_are_ranked_by_what_is_asked()
    {
        // For a UR5, up to a constant factor that its shoulder adds at one pose.
        static double Manipulability(double[] q) => Math.Abs(Math.Sin(q[2]) * Math.Sin(q[4]));
        static double Room(double[] q) => Ur5.Joints.Zip(q).Min(at => Math.Min(at.Second - at.First.Lower, at.First.Upper - at.Second) / (at.First.Upper - at.First.Lower));
        foreach (var (rank, score) in new (string, Func<double[], double>)[] { ("manipulability", Manipulability), ("limits", Room) })
        {
            double[] scores = [.. Run.Eaik($"{Ik} --json --rank {rank}").Succeeded().Answers[0].Solutions().Select(solution => Math.Round(score(solution.Numbers("q")), 9))];
            Assert.Equal(scores.OrderDescending(), scores);
            Assert.True(scores[0] > scores[^1]);
        }
    }
}
