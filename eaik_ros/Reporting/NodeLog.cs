using System.Runtime.CompilerServices;
using Eaik.Description;
using Eaik.Ros.Messages;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Reporting;

/// <summary>The levels of <c>rcl_interfaces/Log</c>.</summary>
internal enum Severity : byte
{
    Debug = 10,
    Info = 20,
    Warn = 30,
    Error = 40,
    Fatal = 50,
}

/// <summary>Logs to the console in ROS 2's format, and to <c>/rosout</c>. Safe to use from any thread.</summary>
internal sealed class NodeLog : IDisposable
{
    private const int MaxLength = 1000;

    private static readonly TimeSpan RepeatPeriod = TimeSpan.FromSeconds(5);

    private readonly string name;
    private readonly Severity threshold;
    private readonly TextWriter console;
    private readonly IPublisher? rosout;
    private readonly RepeatThrottle repeats;
    private readonly Lock gate = new();
    private bool isClosed;

    /// <param name="console">Must be synchronised, as <see cref="Console.Error"/> is.</param>
    public NodeLog(string name, Severity threshold, TextWriter console, IPublisher? rosout)
    {
        (this.name, this.threshold, this.console, this.rosout) = (name, threshold, console, rosout);
        repeats = new RepeatThrottle(RepeatPeriod, (severity, line) => Write(severity, line, nameof(RepeatThrottle)));
    }

    /// <summary>The node's full name with dots, as ROS names its logger.</summary>
    public static string NameOf(NodeIdentity node) => node.FullName[1..].Replace('/', '.');

    /// <summary>Messages quote names from the network, which may be huge or hold line breaks and terminal codes.</summary>
    public static string OneLine(string text) =>
        Wording.OneLine(text.Length <= MaxLength ? text : $"{text[..(MaxLength / 2)]} ... {text[^(MaxLength / 2)..]}");

    /// <summary>For a line that a peer can cause again and again. Repeats are counted, except at the debug level.</summary>
    public void WriteThrottled(Severity severity, string message, [CallerMemberName] string function = "")
    {
        if (severity >= threshold && (threshold == Severity.Debug || repeats.Admit(severity, OneLine(message))))
        {
            Write(severity, message, function);
        }
    }

    public void Write(Severity severity, string message, [CallerMemberName] string function = "")
    {
        if (severity < threshold)
        {
            return;
        }

        var entry = new LogMsg { Stamp = NodeClock.SystemTime, Level = (byte)severity, Name = name, Msg = OneLine(message), Function = function };
        lock (gate)
        {
            if (isClosed)
            {
                return;
            }

            console.WriteLine($"[{severity.ToString().ToUpperInvariant()}] [{entry.Stamp.Sec}.{entry.Stamp.Nanosec:D9}] [{name}]: {entry.Msg}");
        }

        try
        {
            rosout?.Publish(entry);
        }
        catch (TransportException)
        {
            // The console has the line, and there is nowhere else to report that a report failed.
        }
    }

    /// <summary>Writes the counts that are outstanding. Requests that end later write nothing.</summary>
    public void Dispose()
    {
        repeats.Dispose();
        lock (gate)
        {
            isClosed = true;
        }
    }
}
