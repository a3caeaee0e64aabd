using System.CommandLine;

namespace Eaik.Cli;

internal static class Program
{
    private static RootCommand Verbs() => new("Analytical inverse kinematics from a URDF. Metres, radians, and quaternions as x y z w.")
    {
        FkVerb.Create(),
        IkVerb.Create(),
        ReachVerb.Create(),
        ViewVerb.Create(),
        BenchVerb.Create(),
    };

    private static int Main(string[] args)
    {
        try
        {
            var parsed = Verbs().Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction
                ? Fail(parsed.Errors[0].Message)
                : parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error) when (error is EaikException or IOException or UnauthorizedAccessException)
        {
            return Fail(error.Message);
        }
    }

    private static int Fail(string cause)
    {
        Console.Error.WriteLine($"eaik: {Wording.OneLine(cause)}");
        return ExitCode.BadInput;
    }
}
