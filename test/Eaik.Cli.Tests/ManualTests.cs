using System.Text.RegularExpressions;

namespace Eaik.Tests;

public sealed partial class ManualTests
{
    /// <summary>The commands that need no node, browser or file of the reader's own.</summary>
    public static TheoryData<string> Commands => new(Manual.Pages
        .SelectMany(page => Manual.Blocks(page, "sh", "bash", "console", ""))
        .SelectMany(block => block.Replace("\\\n", " ").Split('\n'))
        .Select(line => line.TrimStart('$', ' '))
        .Where(line => SelfContained().IsMatch(line))
        .Distinct());

    [Theory]
    [MemberData(nameof(Commands))]
    public void Its_commands_run(string command)
    {
        using var folder = new TempFolder();
        Manual.LinkFilesInto(folder);
        var script = $"eaik() {{ dotnet \"$PROGRAM\" \"$@\"; }}; set -o pipefail; {command.Replace("./eaik", "eaik")}";
        Assert.Empty(Run.Process(folder.Path, ["bash", "-c", script], ("PROGRAM", Run.Assembly)).Succeeded().Error);
    }

    [Fact]
    public void Its_links_lead_to_files() => Assert.All(Manual.Pages, page =>
    {
        var path = Path.Combine(Repository.Root, page);
        Assert.All(RelativeLink().Matches(File.ReadAllText(path)), link => Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(path)!, link.Groups[1].Value)), link.Value));
    });

    [GeneratedRegex(@"\beaik (inspect|fk|ik|path) (ur5|irb6640|panda|config/\S+|docs/\S+)( |$)(?!.*--input (?!-|docs/))")]
    private static partial Regex SelfContained();

    [GeneratedRegex(@"\]\(([\w./-]+)(#[\w-]+)?\)")]
    private static partial Regex RelativeLink();
}
