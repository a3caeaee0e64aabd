using System.ComponentModel;
using System.Diagnostics;

namespace Eaik.Description;

/// <summary>Runs the real xacro program, with no shell between.</summary>
internal static class XacroProgram
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static bool Handles(string path) => path.EndsWith(".xacro", StringComparison.OrdinalIgnoreCase);

    /// <summary>A URDF or SRDF file's text, expanded first if its name ends in .xacro. Arguments read name:=value.</summary>
    public static string ReadDescription(string path, IReadOnlyList<string> arguments) => Handles(path) ? Expand(path, arguments) : TextFile.Read(path);

    /// <summary>The robot of a URDF, MJCF or xacro file.</summary>
    public static Robot ReadRobot(string path, IReadOnlyList<string> arguments) =>
        Robot.Parse(ReadDescription(path, arguments), Handles(path) ? $"{path} (expanded)" : path, path);

    private static string Expand(string path, IReadOnlyList<string> arguments)
    {
        TextFile.Open(path).Dispose();

        // A full path cannot be taken for an option.
        var start = new ProcessStartInfo("xacro", [Path.GetFullPath(path), .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["PYTHONIOENCODING"] = "utf-8" },
        };
        using var xacro = Start(start, path);
        xacro.StandardInput.Close();
        var complaints = xacro.StandardError.ReadToEndAsync();
        var output = Task.Run(() => TextFile.Read(xacro.StandardOutput.BaseStream, $"{path} (expanded)"));
        try
        {
            var text = output.WaitAsync(Patience).GetAwaiter().GetResult();
            return !xacro.WaitForExit(Patience) ? throw new TimeoutException()
                : xacro.ExitCode == 0 ? text
                : throw new EaikException($"{path}: xacro failed: {Summary(complaints.GetAwaiter().GetResult())}");
        }
        catch (TimeoutException error)
        {
            throw new EaikException($"{path}: xacro did not finish in {Patience.TotalSeconds} s", error);
        }
        finally
        {
            xacro.Kill(entireProcessTree: true);
        }
    }

    private static Process Start(ProcessStartInfo start, string path)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new EaikException(
                $"{path}: the xacro program is not on the PATH; source your ROS 2 after 'apt install ros-<distro>-xacro', or run 'pip install xacro'", error);
        }
    }

    /// <summary>A Python traceback has its cause last; xacro's own messages have it first.</summary>
    private static string Summary(string complaints)
    {
        var lines = complaints.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var summary = complaints.Contains("Traceback (", StringComparison.Ordinal) ? lines[^1] : string.Join(" ", lines);
        return Wording.OneLine(summary[..Math.Min(summary.Length, 400)]);
    }
}
