using Eaik.Selection;

namespace Eaik.Tests;

/// <summary>Every row of the table of options, in each front end that reads it.</summary>
public sealed class OptionTableTests
{
    private static readonly Pose Near = new(new(0.3, 0.2, 0.4), new(0, 1, 0, 0));
    private static readonly double[] Seed = [0.3, -1.1, 0.9, -1.4, 1.3, 0.8, 0.2];

    /// <summary>For each option, a request whose answer it changes.</summary>
    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["goal"] = new("tool-axis", new() { Goal = IkGoal.ToolAxis }),
        ["position_tolerance"] = new("0.01", new() { PositionTolerance = 0.01 }) { Pose = Stretched(0.001) },
        ["rotation_tolerance"] = new("0.5", new() { RotationTolerance = 0.5 }) { Pose = Stretched(0.001) },
        ["ignore_limits"] = new("", new() { IgnoreLimits = true }) { Robot = "panda" },
        ["posture"] = new("front,up", new() { Posture = Posture.Front | Posture.Up }),
        ["weights"] = new("0 0 0 0 0 1", new() { Weights = (double[])[0, 0, 0, 0, 0, 1] }),
        ["max_motion"] = new("9 9 9 9 1 9", new() { MaxMotion = (double[])[9, 9, 9, 9, 1, 9] }),
        ["free_joint"] = new("panda_joint7", new() { FreeJoint = "panda_joint7" }) { Robot = "panda" },
        ["timeout"] = new("0", new() { Timeout = TimeSpan.Zero }) { Robot = "panda" },
        ["nearest_only"] = new("", new() { NearestOnly = true }),
        ["rank"] = new("limits", new() { Rank = IkRank.Limits }),
        ["all_turns"] = new("", new() { AllTurns = true }),
        ["approximate"] = new("", new() { Approximate = true }) { Pose = Stretched(1) },
        ["self_motion_samples"] = new("20", new() { SelfMotionSamples = 20 }) { Robot = "panda" },
        ["local"] = new("", new() { Local = true }) { Pose = Answers.Shipped("ur5").Forward(Seed.AsSpan(0, 6)) },
    };

    public static TheoryData<string> Names => new(OptionTable.All.Select(option => option.Name));

    [Theory]
    [MemberData(nameof(Names))]
    public void Its_flag_gives_the_librarys_answer(string name)
    {
        var sample = Cases[name];
        var solver = IkSolver.For(Answers.Shipped(sample.Robot));
        var seed = Seed[..solver.Chain.Joints.Length];
        double[] Solve(IkOptions options) =>
            [.. solver.Solve(sample.Pose, seed, options).SelectMany(solution => solution.Q.ToArray())];
        var flag = SolveFlags.FlagOf(OptionTable.Named(name));
        var request = $"{Answers.PoseFlags(sample.Pose)} --seed {string.Join(' ', seed)}";
        var answer = Run.Eaik($"ik {sample.Robot} --json {request} {flag} {sample.Value}").Answers[0];
        Assert.NotEqual(Solve(new()), Solve(sample.Options));
        Assert.Equal(Solve(sample.Options), answer.Solutions().SelectMany(solution => solution.Numbers("q")));
    }

    /// <summary>The suites of C and Python cannot read the table, so this holds them to it.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void The_other_front_ends_declare_and_test_it(string name)
    {
        static string Text(string path) => File.ReadAllText(Path.Combine(Repository.Root, path));
        Assert.Matches($@"\n \*   .*: .*\b{name}\b", Text("eaik_native/include/eaik.h"));
        Assert.Contains($"\"{name}\"", Text("eaik_native/test/options_test.c"));
        Assert.Contains($"`{name}`", Text("docs/c-library.md"));
        Assert.Contains($"\n    {name}: ", Text("eaik_python/eaik_core/_options.py"));
        Assert.Contains($"`{name}`", Text("docs/python.md"));
    }

    [Fact]
    public void The_words_of_a_choice_are_its_members()
    {
        static IEnumerable<string> Spelt(string[] members) => members.Select(StatusNames.Spell);
        Assert.Equal(Spelt(Enum.GetNames<IkGoal>()), ChoiceNames.Goals);
        Assert.Equal(Spelt(Enum.GetNames<IkRank>()), ChoiceNames.Ranks);
    }

    [Theory]
    [InlineData("--weights 1 1", "--weights has 2 values, but the chain has 6 joints")]
    [InlineData("--weights 1 1 -1 1 1 1", "--weights is -1 for joint 'elbow_joint'; it must not be negative")]
    [InlineData("--samples 1.5", "--samples is 1.5; it must be a whole number from 0 to 10000")]
    [InlineData("--goal point", "--goal is pose, position, orientation or tool-axis, not 'point'")]
    public void A_bad_value_is_blamed_on_its_flag(string flags, string cause) =>
        Run.Eaik($"ik ur5 --position 0 0 1 {flags}").Failed(cause);

    /// <summary>The UR5's tip, that many metres beyond where its straight elbow puts it.</summary>
    private static Pose Stretched(double metres)
    {
        var pose = Answers.Shipped("ur5").Forward([0, 0, 0, -1, 1, 0]);
        return new(pose.Position + new Vec3(metres, 0, 0), pose.Orientation);
    }

    private sealed record Case(string Value, IkOptions Options)
    {
        public string Robot { get; init; } = "ur5";

        public Pose Pose { get; init; } = Near;
    }
}
