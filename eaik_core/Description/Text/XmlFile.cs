using System.Xml;
using Eaik.Geometry;

namespace Eaik.Description;

/// <summary>Parses URDF and SRDF text as tolerantly as ROS does, with no entities and nothing from outside the text.</summary>
internal static class XmlFile
{
    public const int MaxDepth = 64;
    public const int MaxElements = 500_000;
    public const string UnexpandedXacro = "this is unexpanded xacro, not URDF; expand it with the xacro program, or give the command line a file name that ends in .xacro";

    /// <summary>The root element, which must be a robot.</summary>
    public static XmlTag ParseRobot(string text, string source)
    {
        TextFile.CheckSize(text.Length, source);
        if (text.AsSpan().Trim().IsEmpty)
        {
            throw new EaikException($"{source}: the description is empty");
        }

        try
        {
            var root = ReadTree(WithoutComments(text.TrimStart('\uFEFF')), source);
            return root.Name == "robot" ? root : throw root.Error($"the root element is {Wording.Quote(root.Name)}, not 'robot'");
        }
        catch (XmlException error)
        {
            var cause = error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "", StringComparison.Ordinal);
            var note = cause.Contains("undeclared entity", StringComparison.Ordinal) ? " Entities are not expanded." : "";
            throw new EaikException($"{source}:{Math.Max(1, error.LineNumber)}: malformed XML: {Wording.OneLine(cause[..Math.Min(cause.Length, 200)])}{note}", error);
        }
    }

    private static XmlTag ReadTree(string text, string source)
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
        var open = new XmlTag[MaxDepth];
        var count = 0;
        while (reader.Read())
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            var depth = reader.Depth;
            var tag = ReadTag(reader, source);
            if (depth >= MaxDepth || ++count > MaxElements)
            {
                throw tag.Error(depth >= MaxDepth ? $"elements nest deeper than the limit of {MaxDepth}" : $"more elements than the limit of {MaxElements}");
            }

            // Published URDFs carry leftover definitions. They change nothing unless they are used, and a use is caught where it is read.
            if (tag.Name.StartsWith("xacro:", StringComparison.Ordinal) && tag.Name is not ("xacro:property" or "xacro:arg"))
            {
                throw tag.Error(UnexpandedXacro);
            }

            open[depth] = tag;
            if (depth > 0)
            {
                open[depth - 1].Children.Add(tag);
            }
        }

        return open[0];
    }

    private static XmlTag ReadTag(XmlTextReader reader, string source)
    {
        var (line, name) = (reader.LineNumber, reader.Name);
        var attributes = new KeyValuePair<string, string>[reader.AttributeCount];
        for (var i = 0; reader.MoveToNextAttribute(); i++)
        {
            attributes[i] = new(reader.Name, reader.Value);
        }

        return new(source, line, name, attributes);
    }

    /// <summary>Blanks comments and declarations but keeps their lines. ROS accepts "--" in a comment and text above the declaration; System.Xml does not.</summary>
    private static string WithoutComments(string text) => string.Create(text.Length, text, static (rest, text) =>
    {
        text.CopyTo(rest);
        while (rest.IndexOf('<') is >= 0 and var start)
        {
            rest = rest[start..];
            var (opening, closing) = rest switch
            {
                ['<', '!', '-', '-', ..] => (4, "-->"),
                ['<', '?', ..] => (2, "?>"),
                ['<', '!', '[', ..] => (3, "]]>"),
                _ => (1, ""),
            };
            var inside = rest[opening..].IndexOf(closing);
            if (inside < 0)
            {
                return;
            }

            var length = opening + inside + closing.Length;
            for (var i = 0; i < length && (closing is "-->" or "?>"); i++)
            {
                rest[i] = rest[i] is '\n' or '\r' ? rest[i] : ' ';
            }

            rest = rest[length..];
        }
    });
}
