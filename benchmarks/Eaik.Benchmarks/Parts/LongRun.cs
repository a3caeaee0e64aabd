using Eaik.Tests;

namespace Eaik.Benchmarks;

/// <summary>The EAIK paper's design experiment: many random arms, and whether each pose gives back the configuration that made it.</summary>
internal static class LongRun
{
    private const int PosesPerArm = 100;
    private const double Same = 1e-6;
    private const double Wanted = 0.9999;

    /// <exception cref="InvalidDataException">Too few are recovered, or an answer is wrong. The table is written first.</exception>
    public static void Run(Settings settings, Report report)
    {
        var arms = ParallelEnumerable.Range(0, settings.Quick ? 1000 : 10_000).Select(Try).ToList();
        report.Section("long-run", Markdown.Table(
            ["Joints", ">Families", ">Arms", ">Poses", ">Unsolved", ">Not recovered", ">Recovered", ">Wrong solutions"],
            [.. arms.GroupBy(arm => arm.Family.Length + 1).OrderBy(group => group.Key).Select(group => Row($"{group.Key}", [.. group])), Row("All", arms)]));
        foreach (var arm in arms.Where(arm => arm.Lost + arm.Wrong > 0).OrderByDescending(arm => (arm.Wrong, arm.Lost)).Take(10))
        {
            Console.WriteLine(arm);
        }

        if (arms.Any(arm => arm.Wrong > 0) || Recovered(arms) < Wanted)
        {
            throw new InvalidDataException($"the long run must recover {Markdown.Share(Wanted)} of its poses, with no wrong solution");
        }
    }

    private static double Recovered(List<Tally> arms) => 1 - (arms.Average(arm => arm.Lost) / PosesPerArm);

    private static string[] Row(string name, List<Tally> arms) =>
    [
        name, $"{arms.DistinctBy(arm => arm.Family).Count()}", $"{arms.Count:N0}", $"{arms.Count * PosesPerArm:N0}",
        $"{arms.Sum(arm => arm.Unsolved):N0}", $"{arms.Sum(arm => arm.Lost):N0}", Markdown.Share(Recovered(arms)), $"{arms.Sum(arm => arm.Wrong):N0}",
    ];

    /// <summary>Each arm has its own seed, so that one can be repeated alone.</summary>
    private static Tally Try(int seed)
    {
        var random = new Random(seed);
        var family = RandomArms.Families[seed % RandomArms.Families.Count];
        var chain = RandomArms.Make(family, random);
        var (solver, solutions, referee) = (IkSolver.For(chain), new IkSolutions(), new Referee(chain));
        var (unsolved, lost, wrong) = (0, 0, 0);
        for (var i = 0; i < PosesPerArm; i++)
        {
            var q = RandomArms.Configuration(chain, random);
            var pose = chain.Forward(q);
            unsolved += solver.Solve(pose, default, null, solutions) == IkStatus.Solved ? 0 : 1;
            lost += solutions.Any(solution => solution.IsExact && IsSame(solution.Q, q)) ? 0 : 1;
            wrong += solutions.Count(solution => solution.IsExact && referee.ErrorOf(solution.Q, pose) is not ( <= Audit.Exact, <= Audit.Exact));
        }

        return new(seed, family, unsolved, lost, wrong);
    }

    private static bool IsSame(ReadOnlySpan<double> found, double[] q) => found.ToArray().Zip(q).All(pair => Math.Abs(Math.IEEERemainder(pair.First - pair.Second, Math.Tau)) <= Same);

    private sealed record Tally(int Seed, string Family, int Unsolved, int Lost, int Wrong);
}
