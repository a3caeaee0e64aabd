using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Eaik.Description;

namespace Eaik.Cli;

internal static class Program
{
    private const int BrokenPipe = 32;

    /// <summary>Runs a command line. Bad input ends in one line on stderr.</summary>
    public static int Run(string[] args, Streams streams)
    {
        try
        {
            var parsed = Verbs().Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            return parsed.Action is ParseErrorAction ? throw new EaikException(Complaint(parsed)) : parsed.Invoke(streams);
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            return ExitCode.ReaderGone;
        }
        catch (Exception error) when (error is EaikException or IOException or UnauthorizedAccessException)
        {
            streams.Say(error.Message);
            return ExitCode.BadInput;
        }
    }

    private static RootCommand Verbs() => new("Analytical inverse kinematics from a URDF. Metres, radians, and quaternions as x y z w.")
    {
        InspectVerb.Create(),
        FkVerb.Create(),
        IkVerb.Create(),
        PathVerb.Create(),
        CheckVerb.Create(),
        ReachVerb.Create(),
        ViewVerb.Create(),
        BenchVerb.Create(),
        CompletionVerb.Create(),
        ServeVerb.Create(),
        CallVerb.Create(),
        DemoVerb.Create(),
    };

    private static int Main(string[] args) => Run(args, new());

    /// <summary>The parser names neither an argument that is missing nor the verb that was meant.</summary>
    private static string Complaint(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command is RootCommand && parsed.UnmatchedTokens is [var word, ..])
        {
            return $"unknown verb or option {Wording.Quote(word)}{(NearName.Hint(word, command.Subcommands.Select(verb => verb.Name)) is [_, ..] hint ? hint : "; see 'eaik --help'")}";
        }

        return parsed.Errors[0].SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing
            ? $"{command.Name} needs {missing.Argument.Name}; see 'eaik {command.Name} --help'"
            : parsed.Errors[0].Message;
    }
}
