using System.Text.Json;

namespace Eaik.Tests;

/// <summary>An entry of the published robots' index.</summary>
internal sealed record PublishedRobot(string Name, string Set, string Path, string Base, string Tip, IReadOnlyDictionary<string, double> Locks)
{
    public Chain Chain() => Robot.FromUrdf(Path).Chain(Base, Tip);

    public Chain LockedChain() => Locks.Aggregate(Chain(), (chain, held) => chain.Lock(held.Key, held.Value));
}

/// <summary>Where the tests find their files.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>A shipped file, such as "ur5.urdf".</summary>
    public static string Config(string name) => Path.Combine(Root, "config", name);

    /// <summary>A path under ../shared. Where that folder is absent, the calling SkippableFact is skipped.</summary>
    public static string Shared(string relative)
    {
        var shared = Path.GetFullPath(Path.Combine(Root, "..", "shared"));
        Skip.IfNot(Directory.Exists(shared), "../shared is absent");
        return Path.Combine(shared, relative);
    }

    /// <summary>The published robots with these names or in these sets; all of them by default.</summary>
    public static List<PublishedRobot> PublishedRobots(params string[] only)
    {
        using var index = JsonDocument.Parse(File.ReadAllText(Shared("robots/robots.json")));
        return [.. index.RootElement.EnumerateArray().Select(Read).Where(robot => only.Length == 0 || only.Contains(robot.Name) || only.Contains(robot.Set))];
    }

    private static PublishedRobot Read(JsonElement entry)
    {
        string Text(string key) => entry.GetProperty(key).GetString()!;
        var locks = entry.TryGetProperty("lock", out var held) ? held.EnumerateObject().ToDictionary(joint => joint.Name, joint => joint.Value.GetDouble()) : [];
        return new(Text("name"), Text("set"), Shared($"robots/{Text("file")}"), Text("base"), Text("tip"), locks);
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "eaik.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("no eaik.slnx above the tests"));
}
