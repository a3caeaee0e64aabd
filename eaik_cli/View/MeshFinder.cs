using System.Text.RegularExpressions;

namespace Eaik.Cli;

/// <summary>Finds the file behind a URDF's mesh name.</summary>
/// <param name="description">The URDF's path. Relative names and packages are looked for around it.</param>
/// <param name="packageFolders">Further folders that hold packages.</param>
internal sealed partial class MeshFinder(string description, IEnumerable<string> packageFolders)
{
    private const long MaxBytes = 256 << 20;

    private readonly string folder = Path.GetDirectoryName(Path.GetFullPath(description))!;

    /// <summary>Where a sourced ROS keeps its packages.</summary>
    public static IEnumerable<string> SourcedFolders() => [.. Folders("AMENT_PREFIX_PATH").Select(prefix => Path.Combine(prefix, "share")), .. Folders("ROS_PACKAGE_PATH")];

    /// <summary>The formats that the page can draw; null for any other.</summary>
    public static string? FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() is (".stl" or ".dae" or ".obj" or ".glb") and var extension ? extension[1..] : null;

    /// <summary>Null if there is no such file or it is not a mesh, so that a URDF cannot have just any file served.</summary>
    public string? Find(string name) => FormatOf(name) is null ? null : Candidates(name).Select(MeshAt).FirstOrDefault(path => path is not null);

    private static string[] Folders(string variable) => Environment.GetEnvironmentVariable(variable)?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>Links are followed, since colcon installs them, but must end at a mesh too. Devices and pipes have no length.</summary>
    private static string? MeshAt(string path)
    {
        try
        {
            var file = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path) : null;
            return file is FileInfo { Exists: true, Length: > 0 and <= MaxBytes } && FormatOf(file.Name) is not null ? file.FullName : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static bool IsPackage(string candidate, string package)
    {
        var manifest = new FileInfo(Path.Combine(candidate, "package.xml"));
        return Path.GetFileName(candidate) == package
            || (manifest is { Exists: true, Length: > 0 and < 1 << 20 } && PackageName().Match(File.ReadAllText(manifest.FullName)).Groups[1].Value == package);
    }

    [GeneratedRegex(@"<name>\s*([^<\s]+)\s*</name>")]
    private static partial Regex PackageName();

    private IEnumerable<string> Candidates(string name) => name.Split("://", 2) switch
    {
        ["package" or "model", var rest] when rest.Split('/', 2) is [var package, var file] => PackageRoots(package).Select(root => Path.Join(root, file)),
        ["file", var path] => [Path.Combine(folder, path), Path.Combine(folder, Uri.UnescapeDataString(path))],
        [var path] => [Path.Combine(folder, path)],
        _ => [],
    };

    private IEnumerable<string> PackageRoots(string package)
    {
        for (var above = folder; above is not null; above = Path.GetDirectoryName(above))
        {
            yield return IsPackage(above, package) ? above : Path.Join(above, package);
        }

        foreach (var holder in packageFolders)
        {
            yield return IsPackage(Path.TrimEndingDirectorySeparator(holder), package) ? holder : Path.Join(holder, package);
        }
    }
}
