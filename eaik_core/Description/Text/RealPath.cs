namespace Eaik.Description;

/// <summary>Says where a path leads, so that a file named by a description can be kept inside a folder.</summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>The full path with every symbolic link on it followed. The file need not exist.</summary>
    /// <exception cref="EaikException">The links form a cycle.</exception>
    public static string Of(string path)
    {
        var full = Path.Combine(Environment.CurrentDirectory, path);
        var real = Path.GetPathRoot(full)!;
        var pending = new Stack<string>(PartsLastFirst(full));
        for (var links = 0; pending.TryPop(out var part);)
        {
            var next = Path.GetFullPath(Path.Join(real, part));
            if (TargetOf(next) is not { } target)
            {
                real = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new EaikException($"{Wording.OneLine(path)}: too many levels of symbolic links");
            }

            real = Path.IsPathRooted(target) ? Path.GetPathRoot(target)! : real;
            PartsLastFirst(target).ForEach(pending.Push);
        }

        return real;
    }

    /// <summary>Both are real paths.</summary>
    public static bool IsBelow(string path, string folder) =>
        path.StartsWith(Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private static List<string> PartsLastFirst(string path) => path[Path.GetPathRoot(path)!.Length..]
        .Split([Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries)
        .Reverse()
        .ToList();

    private static string? TargetOf(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
