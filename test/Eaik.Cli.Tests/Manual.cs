using System.Text.RegularExpressions;

namespace Eaik.Tests;

/// <summary>The examples in the README, the guide for contributors and docs/.</summary>
internal static partial class Manual
{
    public static string[] Pages => ["README.md", "CONTRIBUTING.md", .. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Select(page => $"docs/{Path.GetFileName(page)}").Order()];

    public static List<string> Blocks(string page, params string[] languages) =>
        [.. Fenced().Matches(File.ReadAllText(Path.Combine(Repository.Root, page))).Where(block => languages.Contains(block.Groups[1].Value)).Select(block => block.Groups[2].Value)];

    /// <summary>Lets examples find the checkout's files by their relative paths, and write nothing there.</summary>
    public static void LinkFilesInto(TempFolder folder)
    {
        foreach (var name in new[] { "config", "docs" })
        {
            Directory.CreateSymbolicLink(folder.PathOf(name), Path.Combine(Repository.Root, name));
        }
    }

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fenced();
}
