using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Client;

/// <summary>A .NET program that runs on a private network until it is stopped, and what it has logged.</summary>
internal sealed partial class NodeProcess : IDisposable
{
    public const int Interrupt = 2;
    public const int Terminate = 15;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly ConcurrentQueue<string> log = new();

    /// <param name="program">A program that lies beside this one, without an extension, such as eaik_node.</param>
    public NodeProcess(IReadOnlyDictionary<string, string> environment, string program, IEnumerable<string> arguments)
    {
        var self = Environment.ProcessPath ?? "dotnet";
        var start = Path.GetFileName(self) == program
            ? new ProcessStartInfo(self, arguments)
            : new ProcessStartInfo(Path.GetFileName(self) == "dotnet" ? self : "dotnet", arguments.Prepend(Path.Combine(AppContext.BaseDirectory, program + ".dll")));
        start.RedirectStandardError = true;
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        Process = Process.Start(start)!;
        Process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data is not null)
            {
                log.Enqueue(line.Data);
            }
        };
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public IReadOnlyCollection<string> Log => log;

    /// <summary>Waits until the client has found this process's service.</summary>
    /// <exception cref="TransportException">The process ended or the time ran out first.</exception>
    public void WaitFor(ServiceClient client, TimeSpan timeout)
    {
        var started = Stopwatch.GetTimestamp();
        while (!client.WaitForServer(TimeSpan.FromMilliseconds(100)))
        {
            if (Process.HasExited || Stopwatch.GetElapsedTime(started) > timeout)
            {
                Stop();
                throw new TransportException($"the node's service did not appear; its last words were: {log.LastOrDefault()}");
            }
        }
    }

    /// <summary>Sends a signal, and kills the process if that does not end it.</summary>
    /// <returns>The exit code.</returns>
    public int Stop(int signal = Terminate)
    {
        if (!Process.HasExited && (Signal(Process.Id, signal) != 0 || !Process.WaitForExit(Patience)))
        {
            Process.Kill();
        }

        Process.WaitForExit();
        return Process.ExitCode;
    }

    public void Dispose()
    {
        Stop();
        Process.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "kill")]
    internal static partial int Signal(int process, int signal);
}
