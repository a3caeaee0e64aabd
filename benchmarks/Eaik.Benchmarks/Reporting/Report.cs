namespace Eaik.Benchmarks;

/// <summary>Prints results and, when asked, puts them into docs/ between a section's two markers.</summary>
internal sealed class Report(Settings settings)
{
    public void Section(string name, string markdown, string page = "performance.md")
    {
        Console.WriteLine($"## {name}\n\n{markdown}");
        if (!settings.Write)
        {
            return;
        }

        var path = Path.Combine(Settings.Root, "docs", page);
        var text = File.ReadAllText(path);
        var opening = $"<!-- benchmarks/run: {name} -->\n";
        var start = text.IndexOf(opening, StringComparison.Ordinal);
        var end = start < 0 ? -1 : text.IndexOf("<!-- end -->", start, StringComparison.Ordinal);
        File.WriteAllText(path, end >= 0 ? text[..start] + opening + markdown + text[end..] : throw new InvalidDataException($"{path} has no section '{name}'"));
    }

    public void Image(string file, Svg image)
    {
        if (settings.Write)
        {
            File.WriteAllText(Path.Combine(Settings.Root, "docs/images", file), image.ToString());
        }
    }
}
