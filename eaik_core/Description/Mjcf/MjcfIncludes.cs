namespace Eaik.Description;

/// <summary>
/// Replaces each include element by what its file holds. The limits of one file hold for all of them together.
/// </summary>
internal sealed class MjcfIncludes
{
    private readonly string folder;
    private readonly string[] allowedFolders;
    private readonly HashSet<string> included;
    private long size;
    private int elements;

    private MjcfIncludes(string path, int length)
    {
        (folder, size) = (Path.GetDirectoryName(path)!, length);
        included = [RealPath.Of(path)];

        // An installed model may be a link to its source, like the files that it includes.
        allowedFolders =
            [RealPath.Of(Path.GetDirectoryName(Path.GetFullPath(path))!), Path.GetDirectoryName(RealPath.Of(path))!];
    }

    /// <param name="model">The root element.</param>
    /// <param name="path">Its file. Only files in that folder or below it are opened.</param>
    /// <param name="length">The length of its text.</param>
    public static void Expand(XmlTag model, string path, int length)
    {
        var includes = new MjcfIncludes(path, length);
        includes.ExpandIn(model, includes.folder, depth: 1);
    }

    /// <summary>A name that was written on Windows may have backslashes, and letters in another case than its file.</summary>
    private static string? Existing(string folder, string name)
    {
        var path = Path.Combine(folder, name.Replace('\\', '/'));
        if (Path.Exists(path))
        {
            return path;
        }

        var above = Path.GetDirectoryName(name.Replace('\\', '/')) is [_, ..] inner
            ? Existing(folder, inner)
            : Path.Combine(folder, ".");
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.Exists(above) && !name.AsSpan().ContainsAny('*', '?')
            && Directory.GetFileSystemEntries(above, Path.GetFileName(path), options) is [var only] ? only : null;
    }

    private void ExpandIn(XmlTag parent, string ownFolder, int depth)
    {
        List<XmlTag> children = [.. parent.Children];
        parent.Children.Clear();
        foreach (var child in children)
        {
            if (depth >= XmlFile.MaxMjcfDepth || ++elements > XmlFile.MaxElements)
            {
                throw child.Error(depth >= XmlFile.MaxMjcfDepth
                    ? $"elements and includes nest deeper than the limit of {XmlFile.MaxMjcfDepth}"
                    : $"the model and its includes have more elements than the limit of {XmlFile.MaxElements}");
            }

            if (child.Name == "include")
            {
                var path = Find(child, ownFolder);
                var content = Read(child, path);
                ExpandIn(content, Path.GetDirectoryName(path)!, depth + 1);
                parent.Children.AddRange(content.Children);
            }
            else
            {
                ExpandIn(child, ownFolder, depth + 1);
                parent.Children.Add(child);
            }
        }
    }

    /// <summary>Beside the model, or else beside the file that names it, as in MuJoCo.</summary>
    private string Find(XmlTag include, string ownFolder)
    {
        var name = include.Required("file");
        var quoted = Wording.Quote(name);
        var outside = include.Error($"the included file {quoted} is not below the model's folder");
        string[] folders =
            [.. new[] { folder, ownFolder }.Where(start => IsAllowed(Path.Combine(start, name.Replace('\\', '/'))))];
        var path = folders.Select(start => Existing(start, name)).FirstOrDefault(File.Exists)
            ?? throw (folders.Length == 0 ? outside : include.Error($"the included file {quoted} does not exist"));
        return !IsAllowed(path) ? throw outside
            : included.Add(RealPath.Of(path)) ? path
            : throw include.Error($"the file {quoted} is included a second time");
    }

    private bool IsAllowed(string path) =>
        RealPath.Of(path) is var real && Array.Exists(allowedFolders, allowed => RealPath.IsBelow(real, allowed));

    private XmlTag Read(XmlTag include, string path)
    {
        // A pipe or a device has no length, and reading it might never end.
        var text = new FileInfo(RealPath.Of(path)) is { Exists: true, Length: > 0 }
            ? TextFile.Read(path)
            : throw include.Error($"the included file {Wording.Quote(path)} is empty");
        if ((size += text.Length) > TextFile.MaxSize)
        {
            throw include.Error($"the model and its includes are larger than the limit of {TextFile.MaxSize >> 20} MiB");
        }

        return XmlFile.Parse(text, path, include.Source.Warnings);
    }
}
