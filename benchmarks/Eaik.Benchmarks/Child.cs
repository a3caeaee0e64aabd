using System.Diagnostics;

namespace Eaik.Benchmarks;

/// <summary>Runs this program again, under runtime settings that are read only at start-up.</summary>
internal static class Child
{
    public static string Run(string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Child).Assembly.Location, .. arguments]) { RedirectStandardOutput = true };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidDataException($"the run of '{arguments[0]}' failed");
    }
}
