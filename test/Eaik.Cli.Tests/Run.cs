using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Eaik.Tests;

/// <summary>What a command line came to.</summary>
internal sealed record Run(int Exit, string Output, string Error)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    /// <summary>The built program, for `dotnet` to run.</summary>
    public static string Assembly { get; } = Path.Combine(Repository.Root, "artifacts", "bin", "eaik_cli", Path.GetFileName(AppContext.BaseDirectory.TrimEnd('/')), "eaik.dll");

    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public JsonElement[] Answers => Array.ConvertAll(Lines, line => JsonElement.Parse(line));

    /// <summary>Runs eaik in this process. The command is split at spaces, and further words are passed whole.</summary>
    public static Run Eaik(string command, params string[] more) => Eaik([], command, more);

    public static Run EaikOn(string stdin, string command, params string[] more) => Eaik(Encoding.UTF8.GetBytes(stdin), command, [.. more, "--input", "-"]);

    public static Run Eaik(byte[] stdin, string command, params string[] more)
    {
        using var output = new MemoryStream();
        using StringWriter help = new(), error = new();
        var streams = new Streams { OpenInput = () => new MemoryStream(stdin), OpenOutput = () => output, Output = help, Error = error };
        var exit = Program.Run([.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more], streams);
        return new(exit, Encoding.UTF8.GetString(output.ToArray()) + help, error.ToString());
    }

    /// <summary>Runs a program as a process.</summary>
    public static Run Process(string folder, string[] words, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(words[0], words[1..]) { WorkingDirectory = folder, RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        using var process = System.Diagnostics.Process.Start(start)!;
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
        }

        return new(process.HasExited ? process.ExitCode : -1, output.Result, error.Result);
    }

    public static bool IsOnPath(string program) => Environment.GetEnvironmentVariable("PATH")!.Split(':').Any(folder => File.Exists(Path.Combine(folder, program)));

    public Run Succeeded()
    {
        Assert.True(Exit == 0, $"exit {Exit}\n{Error}\n{Output}");
        return this;
    }

    /// <summary>Asserts one line on stderr that names the cause, and the exit code.</summary>
    public Run Failed(string cause, int exit = ExitCode.BadInput)
    {
        Assert.Matches(@"\Aeaik: [^\n]+\n\z", Error);
        Assert.Contains(cause, Error);
        Assert.Equal(exit, Exit);
        return this;
    }
}
