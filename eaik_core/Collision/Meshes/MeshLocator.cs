using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Finds the file behind a mesh's name: package://, file://, or a path.</summary>
/// <param name="folder">That of the file which names the meshes; null for text that came from no file.</param>
/// <param name="packagePaths">Packages, or folders that hold packages. They come before the installed ones.</param>
/// <param name="confined">
/// Whether to keep to installed packages and the folders above, as for text from the network.
/// </param>
internal sealed class MeshLocator(string? folder, IEnumerable<string> packagePaths, bool confined = false)
{
    private readonly string[] holders = [.. packagePaths.Where(IsPath).Select(FullPath)];
    private readonly string[] sourced = Listed("ROS_PACKAGE_PATH");

    public string[] InstallPrefixes { get; init; } = Listed("AMENT_PREFIX_PATH");

    private IEnumerable<string> Shares => InstallPrefixes.Select(prefix => Path.Join(prefix, "share"));

    public static string? PackageOf(string name) =>
        Split(name) is ("package" or "model", var rest) && rest.Split('/') is [var package, _, ..] ? package : null;

    /// <summary>The real path of a file that exists.</summary>
    /// <param name="name">As written.</param>
    /// <param name="isOwnPackage">
    /// Whether the description's folder, or its parent, may be the package under another name.
    /// </param>
    /// <exception cref="EaikException">There is no such file, or it may not be opened.</exception>
    public string Find(string name, bool isOwnPackage = false) =>
        TryFind(name, isOwnPackage) ?? throw new EaikException(PackageOf(name) switch
        {
            _ when confined => "no such file in the installed packages or the package paths, and no other may be opened",
            null => "no such file",
            var package =>
                $"no such file; source the workspace of {Wording.Quote(package)}, or give its folder as a package path",
        });

    public string? TryFind(string name, bool isOwnPackage = false)
    {
        try
        {
            return Candidates(name, isOwnPackage)
                .Where(IsPath)
                .Select(FullPath)
                .Select(FileAt)
                .FirstOrDefault(path => path is not null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or EaikException)
        {
            return null;
        }
    }

    private static bool IsPath(string path) => path.Length > 0 && !path.Contains('\0');

    private static string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static string[] Listed(string variable) =>
        [.. (Environment.GetEnvironmentVariable(variable) ?? "").Split(Path.PathSeparator).Where(IsPath).Select(FullPath)];

    private static (string Scheme, string Location) Split(string name)
    {
        var parts = name.Trim().Replace('\\', '/').Split("://", 2);
        return parts.Length == 2 ? (parts[0].ToLowerInvariant(), parts[1]) : ("file", parts[0]);
    }

    private static string FirstStep(string from, string to) =>
        Path.GetRelativePath(from, to).Split(Path.DirectorySeparatorChar)[0];

    private static bool IsPackage(string candidate, string package) =>
        Path.GetFileName(candidate) == package || NameIn(new(RealPath.Of(Path.Join(candidate, "package.xml")))) == package;

    private static string? NameIn(FileInfo manifest)
    {
        var text = manifest is { Exists: true, Length: > 0 and < 1 << 20 } ? File.ReadAllText(manifest.FullName) : "";
        return text.Split(["<name>", "</name>"], 3, StringSplitOptions.TrimEntries) is [_, var name, _] ? name : null;
    }

    /// <summary>Descriptions made on Windows often spell a file's name in another case.</summary>
    private static string InAnyCase(string path)
    {
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        var (parent, name) = (Path.GetDirectoryName(path), Path.GetFileName(path));
        return !File.Exists(path) && Directory.Exists(parent) && !name.AsSpan().ContainsAny('*', '?')
            && Directory.GetFiles(parent, name, options) is [var only] ? only : path;
    }

    private string? FileAt(string path)
    {
        path = InAnyCase(path);
        var real = RealPath.Of(path);
        return File.Exists(real) && (!confined || AllowedFolders(path).Any(allowed => RealPath.IsBelow(real, allowed)))
            ? real
            : null;
    }

    private IEnumerable<string> AllowedFolders(string path)
    {
        foreach (var named in holders.Concat(sourced).Append(folder).OfType<string>())
        {
            yield return RealPath.Of(named);
        }

        // A workspace often holds a package as a symbolic link to its checkout.
        foreach (var holder in holders.Concat(sourced).Where(holder => RealPath.IsBelow(path, holder)))
        {
            yield return RealPath.Of(Path.Join(holder, FirstStep(holder, path)));
        }

        foreach (var share in Shares.Where(share => RealPath.IsBelow(path, share)))
        {
            var package = FirstStep(share, path);
            var manifest = Path.Join(share, package, "package.xml");
            if (File.Exists(manifest) || File.Exists(Path.Join(share, "ament_index/resource_index/packages", package)))
            {
                yield return RealPath.Of(Path.Join(share, package));

                // colcon's --symlink-install links a package's files, its manifest too, to its sources.
                yield return Path.GetDirectoryName(RealPath.Of(manifest))!;
            }
        }
    }

    private IEnumerable<string> Candidates(string name, bool isOwnPackage) => Split(name) switch
    {
        ("package" or "model", var rest) when rest.Split('/', 2) is [var package, var file] && IsPath(rest) =>
            PackageRoots(package, isOwnPackage)
                .SelectMany(root => Spellings(file).Select(spelled => Path.Join(root, spelled))),
        ("file", var path) when Path.IsPathRooted(path) => Spellings(path),
        ("file" or "package", var path) =>
            (folder is null ? holders : [folder, .. holders])
                .SelectMany(start => Spellings(path).Select(spelled => Path.Join(start, spelled))),
        _ => [],
    };

    private static string[] Spellings(string path) => path.Contains('%') ? [path, Uri.UnescapeDataString(path)] : [path];

    private IEnumerable<string> PackageRoots(string package, bool isOwnPackage)
    {
        List<string> places = [.. holders, .. Shares, .. sourced];
        for (var above = folder; above is not null; above = Path.GetDirectoryName(above))
        {
            places.Add(above);
        }

        foreach (var place in places)
        {
            yield return Path.Join(place, package);
            if (IsPackage(place, package))
            {
                yield return place;
            }
        }

        if (isOwnPackage && folder is not null)
        {
            yield return folder;
            yield return Path.GetDirectoryName(folder) ?? folder;
        }
    }
}
