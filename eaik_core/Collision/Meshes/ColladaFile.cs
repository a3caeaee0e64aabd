using System.Xml;
using Eaik.Description;

namespace Eaik.Collision;

/// <summary>The elements of a COLLADA file, with their text and their ids. Nothing outside the file is read.</summary>
internal sealed class ColladaFile
{
    private readonly Dictionary<XmlTag, string> texts = [];
    private readonly Dictionary<(string Name, string Id), XmlTag> byId = [];

    public ColladaFile(string text)
    {
        using var reader = new XmlTextReader(new StringReader(text.TrimStart()))
        {
            Namespaces = false,
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            EntityHandling = EntityHandling.ExpandEntities,
            WhitespaceHandling = WhitespaceHandling.Significant,
        };
        try
        {
            Root = ReadTree(reader);
        }
        catch (XmlException error)
        {
            throw new EaikException(
                $"malformed XML: {Wording.OneLine(error.Message[..Math.Min(error.Message.Length, 200)])}", error);
        }

        Root.MustBe("COLLADA");
    }

    public XmlTag Root { get; }

    public static XmlTag Child(XmlTag tag, string name) =>
        tag.Child(name) ?? throw tag.Error($"<{tag.Name}> has no <{name}>");

    public Words WordsOf(XmlTag tag) => new(texts.GetValueOrDefault(tag), $"{tag.Source.Name}:", tag.Line);

    /// <summary>The element of this name that an attribute such as url="#id" points to.</summary>
    public XmlTag Follow(XmlTag tag, string attribute, string name) =>
        tag[attribute] is var url && url is not null && byId.TryGetValue((name, url.TrimStart('#')), out var target)
            ? target
            : throw tag.Error($"<{tag.Name}> {attribute} {Wording.Quote(url ?? "")} names no <{name}> in this file");

    private XmlTag ReadTree(XmlTextReader reader)
    {
        var source = new XmlSource("COLLADA", new());
        var open = new XmlTag[XmlFile.MaxMjcfDepth];
        for (var count = 0; reader.Read();)
        {
            var depth = reader.Depth;
            if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA
                && depth > 0
                && !texts.TryAdd(open[depth - 1], reader.Value))
            {
                // A comment has split the text. Each split copies it, so they count as many elements.
                texts[open[depth - 1]] += " " + reader.Value;
                count += XmlFile.MaxElements / 200;
            }
            else if (reader.NodeType == XmlNodeType.Element)
            {
                CollisionLimits.Check(depth + 1, open.Length, "levels of elements");
                var tag = open[depth] = XmlFile.ReadTag(reader, source);
                open.ElementAtOrDefault(depth - 1)?.Children.Add(tag);
                byId.TryAdd((tag.Name, tag["id"] ?? ""), tag);
                count++;
            }

            CollisionLimits.Check(count, XmlFile.MaxElements, "elements");
        }

        return open[0] ?? throw new EaikException("the file is empty");
    }
}
