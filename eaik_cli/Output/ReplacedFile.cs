using System.Runtime.InteropServices;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>
/// An output file that takes the place of the old one only once it is whole. Until then it is a hidden file beside it.
/// </summary>
internal sealed class ReplacedFile : IDisposable
{
    private readonly string name, target;
    private readonly string? draft;
    private readonly FileStream stream;
    private readonly PosixSignalRegistration[] signals = [];

    /// <exception cref="EaikException">The file cannot be written.</exception>
    public ReplacedFile(string path)
    {
        (name, target) = (path, RealPath.Of(path));
        try
        {
            var old = OpenOld(path);
            if (old is not null && (!old.CanSeek || IsDevice(path)))
            {
                stream = old;
                return;
            }

            old?.Dispose();
            draft = Path.Combine(Path.GetDirectoryName(target)!, $".eaik-{Path.GetRandomFileName()}");
            stream = new(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            if (old is not null && !OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
            signals = Array.ConvertAll(endings, signal => PosixSignalRegistration.Create(signal, _ => File.Delete(draft)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(error);
        }
    }

    /// <summary>Writes the content, and then puts the file in its place.</summary>
    /// <exception cref="EaikException">A write failed. The old file is as it was.</exception>
    public void Write(Action<Stream> content)
    {
        try
        {
            content(stream);
            if (draft is not null)
            {
                stream.Flush(flushToDisk: true);
                File.Move(draft, target, overwrite: true);
            }
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            throw Failure(error);
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        if (draft is not null)
        {
            File.Delete(draft);
        }

        Array.ForEach(signals, signal => signal.Dispose());
    }

    /// <summary>
    /// Opening it, without emptying it, shows whether it may be written and whether it is a pipe. Null if there is
    /// none.
    /// </summary>
    private static FileStream? OpenOld(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Such as /dev/null or /dev/stdout, which must be written and never replaced.</summary>
    private bool IsDevice(string path) =>
        Array.Exists([Path.GetFullPath(path), target], full => Path.GetDirectoryName(full) is "/dev" or "/dev/fd");

    /// <summary>
    /// The runtime's messages name the hidden file, and it reports a file that is too large as a bad argument.
    /// </summary>
    private EaikException Failure(Exception error)
    {
        var cause = error switch
        {
            _ when Directory.Exists(target) => "it is a directory",
            DirectoryNotFoundException => "its folder does not exist",
            UnauthorizedAccessException => "permission denied",
            ArgumentOutOfRangeException => "the file is too large",
            _ => error.Message.Split(" : '")[0],
        };
        return new($"cannot write {name}: {cause}", error);
    }
}
