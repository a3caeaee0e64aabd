using System.CommandLine;
using Eaik.Description;
using Eaik.Selection;

namespace Eaik.Cli;

/// <summary>A flag for each row of the core's table of options, for ik and path.</summary>
internal sealed class SolveFlags
{
    private readonly List<(SolveOption Row, Option Flag)> flags = [];
    private readonly NumberOption tolerance;

    public SolveFlags(Command verb, bool isPath)
    {
        foreach (var row in OptionTable.All.Where(row => !(isPath && row.IsForSinglePoses)))
        {
            // Under the flag's name, so that errors name the flag.
            var spelled = row with { Name = FlagOf(row), Description = row.Description + RemarkOn(row) };
            flags.Add((spelled, Add(verb, spelled)));
        }

        tolerance = new(verb, "--tolerance", "BOTH", "Both tolerances at once.");
    }

    public static string FlagOf(SolveOption row) => row.Name switch
    {
        "nearest_only" => "--nearest",
        "self_motion_samples" => "--samples",
        var name => $"--{Hyphenated(name)}",
    };

    /// <summary>Null unless the user named one.</summary>
    public IkGoal? Goal(ParseResult parsed)
    {
        var (row, flag) = flags.Find(pair => pair.Row.Name == "--goal");
        return Word(parsed, row, (Option<string>)flag) is { } word ? ChoiceNames.Goal(word) : null;
    }

    /// <summary>Checked here, so that a bad flag is not blamed on every line.</summary>
    public IkOptions Read(ParseResult parsed, QueryForm form)
    {
        var (chain, both) = (form.Chain, tolerance.Amount(parsed) ?? 0);
        var options = new IkOptions
        {
            PositionTolerance = form.Units.Length.ToSi(both),
            RotationTolerance = form.Units.Angle.ToSi(both),
        };
        foreach (var (row, flag) in flags)
        {
            options = flag switch
            {
                Option<bool> on when parsed.GetValue(on) => row.With(options, [1], chain),
                Option<string> text when Word(parsed, row, text) is { } word => row.With(options, word),
                NumberOption numbers when numbers.List(parsed) is { } given =>
                    row.With(options, InSi(parsed, row.Kind, numbers, form) ?? given, chain),
                _ => options,
            };
        }

        CheckAgainst(chain, options);
        return options;
    }

    private static string Hyphenated(string name) => name.Replace('_', '-');

    private static string RemarkOn(SolveOption row) => row.Name switch
    {
        "goal" => " Default: what is given.",
        "rank" => " Clearance implies --avoid-collisions.",
        _ => "",
    };

    private static Option Add(Command verb, SolveOption row)
    {
        string[] words = [.. row.Words.Select(Hyphenated)];
        Option Numbers(string placeholder) => new NumberOption(verb, row.Name, placeholder, row.Description);
        var flag = row.Kind switch
        {
            OptionKind.Switch => verb.AddSwitch(row.Name, row.Description),
            OptionKind.Count => Numbers("N"),
            OptionKind.Length => Numbers("METRES"),
            OptionKind.Angle => Numbers("RADIANS"),
            OptionKind.Seconds => Numbers("SECONDS"),
            OptionKind.JointFactors => Numbers("W..."),
            OptionKind.JointDistances => Numbers("Q..."),
            _ => verb.AddWord(row.Name, row.Placeholder ?? string.Join('|', words), row.Description),
        };
        if (words.Length > 0)
        {
            flag.CompletionSources.Add(words);
        }

        return flag;
    }

    /// <summary>A wrong choice is answered with the choices as they are spelt here.</summary>
    private static string? Word(ParseResult parsed, SolveOption row, Option<string> flag)
    {
        var word = parsed.GetValue(flag);
        if (word is not null && row.Kind == OptionKind.Choice && ChoiceNames.IndexOf(row.Words, word) < 0)
        {
            var choices = Hyphenated($"{string.Join(", ", row.Words[..^1])} or {row.Words[^1]}");
            throw new EaikException($"{flag.Name} is {choices}, not {Wording.Quote(word)}");
        }

        return word;
    }

    /// <summary>Null for numbers that have no unit.</summary>
    private static double[]? InSi(ParseResult parsed, OptionKind kind, NumberOption flag, QueryForm form) => kind switch
    {
        OptionKind.Length => [form.Units.Length.ToSi(flag.Amount(parsed)!.Value)],
        OptionKind.Angle => [form.Units.Angle.ToSi(flag.Amount(parsed)!.Value)],
        OptionKind.Seconds => [flag.Amount(parsed)!.Value],
        OptionKind.JointDistances => flag.Joints(parsed, form),
        _ => null,
    };

    private static void CheckAgainst(Chain chain, IkOptions options)
    {
        if (options.FreeJoint is { } free && chain.Joints[chain.IndexOf(free)].LockedAt is not null)
        {
            throw new EaikException($"joint '{free}' cannot be both locked and free");
        }

        if ((options.KeepPosture || options.Posture != Posture.None) && !chain.HasPostures())
        {
            throw new EaikException(
                "--posture needs six revolute joints that form a shoulder, an elbow and a wrist; "
                + "this arm's postures have no names");
        }

        if (!options.IgnoreLimits)
        {
            chain.CheckLimits();
        }
    }
}
