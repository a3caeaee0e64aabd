using System.CommandLine;
using Eaik.Description;
using Microsoft.Win32.SafeHandles;

namespace Eaik.Cli;

/// <summary>Where a verb reads and writes bytes. Tests put their own streams here.</summary>
internal sealed class Streams : InvocationConfiguration
{
    public Streams()
    {
        EnableDefaultExceptionHandler = false;
        ProcessTerminationTimeout = null;
    }

    public Func<Stream> OpenInput { get; init; } = () => OperatingSystem.IsWindows() ? Console.OpenStandardInput() : Descriptor(0, FileAccess.Read);

    public Func<Stream> OpenOutput { get; init; } = OpenStandardOutput;

    public static Streams Of(ParseResult parsed) => (Streams)parsed.InvocationConfiguration;

    public void Write(Utf8Text text)
    {
        using var output = OpenOutput();
        output.Write(text.Bytes);
    }

    /// <summary>One line on stderr.</summary>
    public void Say(string message) => Error.WriteLine($"eaik: {Wording.OneLine(message)}");

    /// <summary>One line on stderr about input that is used all the same.</summary>
    public void Warn(string message) => Say($"warning: {message}");

    /// <summary>The warnings of a query that flags give.</summary>
    public void Warn(Query query) => query.Warnings.ForEach(warning => Warn(warning.Text));

    /// <summary>The console's stream hides a closed pipe, and a file stream does not move a shared file's offset: each is used where it is right.</summary>
    private static Stream OpenStandardOutput() =>
        !OperatingSystem.IsWindows() && Descriptor(1, FileAccess.Write) is { CanSeek: false } pipe ? pipe : Console.OpenStandardOutput();

    private static FileStream Descriptor(int number, FileAccess access) => new(new SafeFileHandle(number, ownsHandle: false), access, bufferSize: 0);
}
