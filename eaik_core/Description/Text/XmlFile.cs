using System.Xml;

namespace Eaik.Description;

/// <summary>
/// Parses URDF, SRDF and MJCF text as tolerantly as ROS does, with no entities and nothing from outside the text.
/// </summary>
internal static class XmlFile
{
    public const int MaxDepth = 64;
    public const int MaxElements = 500_000;
    public const string UnexpandedXacro =
        "this is unexpanded xacro, not URDF; expand it with the xacro program, or give the command line a file name that ends in .xacro";

    /// <summary>MJCF nests an element for every body of a chain, and perhaps a frame around each.</summary>
    public const int MaxMjcfDepth = 256;

    /// <summary>The root element, which must be a robot, and free of xacro elements that would change it.</summary>
    public static XmlTag ParseRobot(string text, string source)
    {
        var root = Parse(text, source, new());
        root.MustBe("robot");
        return root.Descendants().FirstOrDefault(tag => tag.IsXacro) is { } xacro ? throw xacro.Error(UnexpandedXacro) : root;
    }

    /// <summary>The root element, whatever its name.</summary>
    public static XmlTag Parse(string text, string source, WarningList warnings)
    {
        TextFile.CheckSize(text.Length, source);
        if (text.AsSpan().Trim().IsEmpty)
        {
            throw new EaikException($"{source}: the description is empty");
        }

        try
        {
            return ReadTree(LooseXml.Mend(text.TrimStart('\uFEFF'), source, warnings), new(source, warnings));
        }
        catch (XmlException error)
        {
            var cause = error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "", StringComparison.Ordinal);
            var note = cause.Contains("undeclared entity", StringComparison.Ordinal) ? " Entities are not expanded." : "";
            var shortened = Wording.OneLine(cause[..Math.Min(cause.Length, 200)]);
            throw new EaikException($"{source}:{Math.Max(1, error.LineNumber)}: malformed XML: {shortened}{note}", error);
        }
    }

    private static XmlTag ReadTree(string text, XmlSource source)
    {
        // Gazebo tags often carry prefixes that nothing declares, and only this reader can turn namespaces off.
        using var reader = new XmlTextReader(new StringReader(text))
        {
            Namespaces = false,
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            EntityHandling = EntityHandling.ExpandEntities,
            WhitespaceHandling = WhitespaceHandling.None,
        };
        reader.MoveToContent();
        var isOpen = !reader.IsEmptyElement;
        var root = ReadTag(reader, source);
        if (isOpen)
        {
            ReadContent(reader, root, source);
        }

        var line = reader.LineNumber;
        if (!IsAtEnd(reader) || text.Contains('\0'))
        {
            source.Warnings.Add(
                $"{source.Name}:{line}: what follows </{root.Name}>, such as a NUL or another element, is ignored");
        }

        return root;
    }

    private static void ReadContent(XmlTextReader reader, XmlTag root, XmlSource source)
    {
        var open = new XmlTag[root.Name == "robot" ? MaxDepth : MaxMjcfDepth];
        open[0] = root;
        for (var count = 1; reader.Read() && reader.Depth > 0;)
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            var depth = reader.Depth;
            var tag = ReadTag(reader, source);
            if (depth >= open.Length)
            {
                throw tag.Error($"elements nest deeper than the limit of {open.Length}");
            }

            open[depth] = ++count <= MaxElements ? tag : throw tag.Error($"more elements than the limit of {MaxElements}");
            open[depth - 1].Children.Add(tag);
        }
    }

    private static bool IsAtEnd(XmlTextReader reader)
    {
        try
        {
            return !reader.Read();
        }
        catch (XmlException)
        {
            return false;
        }
    }

    public static XmlTag ReadTag(XmlTextReader reader, XmlSource source)
    {
        var (line, name) = (reader.LineNumber, reader.Name);
        var attributes = new KeyValuePair<string, string>[reader.AttributeCount];
        for (var i = 0; reader.MoveToNextAttribute(); i++)
        {
            attributes[i] = new(reader.Name, reader.Value);
        }

        return new(source, line, name, attributes);
    }
}
