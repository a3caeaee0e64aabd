using System.CommandLine;

namespace Eaik.Cli;

/// <summary>Prints a script that has the shell ask this program, through the parser's [suggest] directive.</summary>
internal static class CompletionVerb
{
    public static Command Create()
    {
        var shell = new Argument<string>("SHELL") { Description = "bash, zsh or fish." };
        shell.AcceptOnlyFromAmong("bash", "zsh", "fish");
        var verb = new Command("completion", "Print a shell's completion script. For bash: source <(eaik completion bash)") { shell };
        verb.SetAction(parsed =>
        {
            using var script = typeof(CompletionVerb).Assembly.GetManifestResourceStream($"eaik.{parsed.GetValue(shell)}")!;
            using var output = Streams.Of(parsed).OpenOutput();
            script.CopyTo(output);
        });
        return verb;
    }
}
