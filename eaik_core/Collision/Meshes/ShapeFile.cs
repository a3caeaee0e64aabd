using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Opens the file of a mesh or a cloud.</summary>
internal static class ShapeFile
{
    /// <exception cref="EaikException">It cannot be read. The message leaves its name to the caller.</exception>
    public static byte[] Read(string path, int mostBytes)
    {
        try
        {
            // Pipes and devices have no length, and opening one could block for ever.
            var bytes = new FileInfo(RealPath.Of(path)).Length switch
            {
                0 => throw new EaikException("the file is empty"),
                var length when length > mostBytes =>
                    throw new EaikException($"larger than the limit of {mostBytes >> 20} MiB"),
                _ => File.ReadAllBytes(path),
            };
            return bytes.AsSpan().StartsWith("version https://git-lfs"u8)
                ? throw new EaikException("this is a Git LFS pointer, not the file itself; run 'git lfs pull'")
                : bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                UnauthorizedAccessException => "permission denied",
                _ => Wording.OneLine(error.Message),
            };
            throw new EaikException(cause, error);
        }
    }
}
