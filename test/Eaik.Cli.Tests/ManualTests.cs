using System.Text.RegularExpressions;

namespace Eaik.Tests;

public sealed partial class ManualTests
{
    /// <summary>The commands that need no node, browser or file of the reader's own.</summary>
    public static TheoryData<string> Commands => new(Manual.Pages
        .SelectMany(page => Manual.Blocks(page, "sh", "bash", ""))
        .SelectMany(block => block.Replace("\\\n", " ").Split('\n'))
        .Select(line => line.TrimStart('$', ' '))
        .Where(line => SelfContained().IsMatch(line))
        .Distinct());

    /// <summary>Those of them that a console block shows with their output.</summary>
    public static TheoryData<string> Transcripts => new(Manual.Pages
        .SelectMany(page => Manual.Blocks(page, "console"))
        .SelectMany(block => $"\n{block.Replace("\\\n", " ")}".Split("\n$ ", StringSplitOptions.RemoveEmptyEntries))
        .Where(transcript => SelfContained().IsMatch(transcript.Split('\n')[0]))
        .Distinct());

    [Theory]
    [MemberData(nameof(Commands))]
    public void Its_commands_run(string command) => Assert.Empty(InShell(command).Succeeded().Error);

    /// <summary>Three dots stand for lines, or the end of a line, that are left out.</summary>
    [Theory]
    [MemberData(nameof(Transcripts))]
    public void Its_output_is_what_they_print(string transcript)
    {
        var lines = transcript.TrimEnd().Split('\n');
        var pattern = string.Join(".*", Comparable(string.Join('\n', lines[1..])).Split("...").Select(part => Regex.Escape(part.Trim())));
        var printed = Comparable(InShell($"exec 2>&1; {lines[0]}").Output);
        Assert.True(Regex.IsMatch(printed, $"^{pattern}$"), $"{lines[0]} prints: {printed}");
    }

    [Fact]
    public void Its_links_lead_to_files() => Assert.All(Manual.Pages, page =>
    {
        var path = Path.Combine(Repository.Root, page);
        Assert.All(RelativeLink().Matches(File.ReadAllText(path)), link => Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(path)!, link.Groups[1].Value)), link.Value));
    });

    private static Run InShell(string command)
    {
        using var folder = new TempFolder();
        Manual.LinkFilesInto(folder);
        var script = $"eaik() {{ dotnet \"$PROGRAM\" \"$@\"; }}; set -o pipefail; {command.Replace("./eaik", "eaik")}";
        return Run.Process(folder.Path, ["bash", "-c", script], ("PROGRAM", Run.Assembly));
    }

    /// <summary>The last digits of a number, and errors near zero, differ from processor to processor.</summary>
    private static string Comparable(string text) => string.Join(' ', Fraction()
        .Replace(text, number => TextTable.Number(double.Parse(number.Value, provider: null), "F6"))
        .Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"-?\d+(\.\d+)?([eE][-+]\d+)?")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"\beaik (inspect|fk|ik|path) (ur5|irb6640|panda|config/\S+|docs/\S+)( |$)(?!.*--input (?!-|docs/))")]
    private static partial Regex SelfContained();

    [GeneratedRegex(@"\]\(([\w./-]+)(#[\w-]+)?\)")]
    private static partial Regex RelativeLink();
}
