using System.CommandLine;

namespace Eaik.Cli;

/// <summary>Where the queries of fk, ik, path and check come from, what they are written in, and how answers are written.</summary>
internal sealed class StreamOptions(Command verb, AnswerKind kind)
{
    private const int MostThreads = 1024;

    private readonly Option<string> input = verb.AddWord("--input", "FILE", "Read JSON Lines or CSV from a file, or from stdin for '-'.");
    private readonly Option<bool> degrees = verb.AddSwitch("--degrees", "Every angle that you give is in degrees. JSON and CSV answers stay in radians.");
    private readonly Option<bool> millimetres = verb.AddSwitch("--mm", "Every length that you give is in millimetres. JSON and CSV answers stay in metres.");
    private readonly Option<string>? angles = kind is AnswerKind.Pose or AnswerKind.Verdict ? null : AddAngles(verb);
    private readonly Option<bool> json = verb.AddSwitch("--json", "Write JSON Lines. The default with --input.");
    private readonly Option<bool> csv = verb.AddSwitch("--csv", "Write CSV.");
    private readonly Option<bool> decimalComma = verb.AddSwitch("--decimal-comma", "Write CSV with decimal commas, and semicolons between cells.");
    private readonly NumberOption? threads = kind == AnswerKind.PathPoint ? null : new(verb, "--threads", "N", "Threads for --input. Default: every core.");

    /// <summary>What the answers are, which a verb's flags may change before any is written.</summary>
    public AnswerKind Kind { get; set; } = kind;

    /// <summary>The place of a query that is given by flags.</summary>
    public static Place OnlyQuery => new(1, 1);

    public Units Units(ParseResult parsed) => new(parsed.GetValue(millimetres) ? Unit.Millimetre : Unit.Metre, parsed.GetValue(degrees) ? Unit.Degree : Unit.Radian);

    public bool HasInput(ParseResult parsed) => parsed.GetValue(input) is not null;

    public QueryFile OpenInput(ParseResult parsed, QueryForm form)
    {
        var path = parsed.GetValue(input) ?? throw new EaikException($"{verb.Name} needs --input FILE");
        return QueryFile.Open(path, form with { Angles = Angles(parsed) }, Streams.Of(parsed));
    }

    /// <summary>Null for a table, which only a query from flags gets.</summary>
    public IAnswerFormat? Format(ParseResult parsed, Chain chain, Labels labels = default) => (parsed.GetValue(json), WantsCsv(parsed)) switch
    {
        _ when Angles(parsed) is not null && !HasInput(parsed) => throw new EaikException("--angles names the columns of a CSV file; add --input FILE"),
        (true, true) => throw new EaikException("choose either --json or --csv"),
        (_, true) => new CsvAnswers(Kind, chain, parsed.GetValue(decimalComma), labels),
        (var wantsJson, _) => wantsJson || HasInput(parsed) ? new JsonAnswers(Kind) : null,
    };

    /// <summary>Streams an answer for each query of the input.</summary>
    public int AnswerInput(ParseResult parsed, QueryForm form, Func<IAnswerFormat, Answerer> newAnswerer)
    {
        // Bad flags are refused before the first line of a pipe is awaited.
        var (_, count) = (Format(parsed, form.Chain), threads?.Count(parsed, 1, MostThreads) ?? Environment.ProcessorCount);
        using var queries = OpenInput(parsed, form);
        var format = Format(parsed, form.Chain, queries.FirstLabels)!;
        using var output = Streams.Of(parsed).OpenOutput();
        new AnswerPump(queries, output, format).Run(count, () => newAnswerer(format));

        // An empty pipe is ordinary; an empty file is what a failed export leaves.
        return queries.Count > 0 || parsed.GetValue(input) == "-" ? ExitCode.Success : throw new EaikException($"{queries.Name}: there is no query");
    }

    private static Option<string> AddAngles(Command verb)
    {
        var option = verb.AddWord("--angles", "MAKER", "Whose columns hold the CSV's orientation: kuka (A B C), fanuc (W P R), abb (q1 to q4) or ur (Rx Ry Rz).");
        option.CompletionSources.Add([.. AngleConvention.All.Select(maker => maker.Name)]);
        return option;
    }

    private AngleConvention? Angles(ParseResult parsed) => angles is not null && parsed.GetValue(angles) is { } name ? AngleConvention.Named(name) : null;

    private bool WantsCsv(ParseResult parsed) => parsed.GetValue(csv) || parsed.GetValue(decimalComma);
}
