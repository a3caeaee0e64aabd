using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Reads JSON, and YAML as programs and people write it: blocks, brackets, quotes, comments, anchors and tags. The core
/// has no dependencies, so the C library can read scenes too. What it does not know, it refuses.
/// </summary>
internal sealed class DataReader
{
    public const int MaxDepth = 32;

    /// <summary>An alias counts as all that it stands for.</summary>
    public const int MaxValues = 2_000_000;

    private readonly Dictionary<string, (DataNode Node, int Values)> anchors = [];
    private readonly DataScanner text;
    private readonly string? source;
    private int values;

    private DataReader(string text, string? source) => (this.text, this.source) = (new(text, source), source);

    /// <param name="text">One document.</param>
    /// <param name="source">The file's name; null leaves the place out of messages.</param>
    /// <param name="key">What messages call the whole.</param>
    public static DataNode Read(string text, string? source, string key) => new DataReader(text, source).ReadDocument(key);

    private DataNode ReadDocument(string key)
    {
        SkipBoundaries();
        var root = ReadBlock(-1, key, 0);
        text.SkipBlanks();
        var isDone = text.IsAtBoundary;
        SkipBoundaries();
        return text.IsAtEnd ? root : throw (isDone ? text.Error("a second document starts here") : Unexpected());
    }

    private void SkipBoundaries()
    {
        bool IsAtDirective() => text.Column == 0 && text.Current == '%';
        for (text.SkipBlanks(); !text.IsAtEnd && (text.IsAtBoundary || IsAtDirective()); text.SkipBlanks())
        {
            _ = text.Current == '%' ? text.RestOfLine() : text.Word();
        }
    }

    private EaikException Unexpected() => text.IsAtEnd
        ? text.Error("the text ends inside a bracket")
        : text.Error($"unexpected {Wording.Quote(text.RestOfLine())}; check the indentation, commas and brackets");

    /// <summary>The value after a key or a dash in the given column.</summary>
    private DataNode ReadBlock(int owner, string key, int depth, bool isAfterKey = false)
    {
        var line = text.Line;
        var (anchor, before) = (ReadProperties(), values);
        var isBelow = text.Line > line || !isAfterKey;
        var isOwn = text.Line == line || text.Column > owner || (isAfterKey && text.Column == owner && text.IsAtDash);
        Count(1, depth);
        var node = text.IsAtBoundary || !isOwn ? new(source, line) { Key = key }
            : isBelow && text.IsAtDash ? ReadDashes(key, depth)
            : isBelow && text.IsAtKey() ? ReadKeys(key, depth)
            : text.Current is '|' or '>' ? ReadLines(owner, key)
            : ReadInline(key, depth, inBrackets: false);
        return Anchored(node, anchor, before);
    }

    private DataNode ReadDashes(string key, int depth)
    {
        var (column, node) = (text.Indent(), new DataNode(source, text.Line) { Key = key, List = [] });
        do
        {
            text.Step();
            node.List.Add(ReadBlock(column, key, depth + 1));
        }
        while (Continues(column) && text.IsAtDash);
        return node;
    }

    private DataNode ReadKeys(string key, int depth)
    {
        var (column, node) = (text.Indent(), new DataNode(source, text.Line) { Key = key, Map = [] });
        do
        {
            var name = text.IsAtKey() && !text.IsAtDash ? ReadKey(node, inBrackets: false) : throw Unexpected();
            node.Map.Add(name, ReadBlock(column, name, depth + 1, isAfterKey: true));
        }
        while (Continues(column));
        return node;
    }

    /// <summary>Whether the next thing starts in this column.</summary>
    private bool Continues(int column)
    {
        text.SkipBlanks();
        return !text.IsAtBoundary
            && text.Indent() is var indent
            && (indent > column ? throw Unexpected() : indent == column);
    }

    private string ReadKey(DataNode map, bool inBrackets)
    {
        var name = text.Scalar(inBrackets)?.Trim().ToLowerInvariant();
        text.SkipBlanks();
        if (name is null || text.Current != ':')
        {
            throw Unexpected();
        }

        text.Step();
        return map.Map!.ContainsKey(name) ? throw text.Error($"duplicate key {Wording.Quote(name)}") : name;
    }

    /// <summary>A block scalar. No scene needs its line breaks.</summary>
    private DataNode ReadLines(int owner, string key)
    {
        var line = text.Line;
        List<string> lines = [];
        text.RestOfLine();
        for (text.SkipBlanks(); !text.IsAtBoundary && text.Column > owner; text.SkipBlanks())
        {
            lines.Add(text.RestOfLine().TrimEnd());
        }

        return new(source, line) { Key = key, Scalar = string.Join(' ', lines) };
    }

    private DataNode ReadInline(string key, int depth, bool inBrackets)
    {
        if (text.Current == '*')
        {
            var name = text.Word()[1..];
            var (node, size) = anchors.TryGetValue(name, out var known)
                ? known
                : throw text.Error($"no anchor {Wording.Quote(name)} above");
            Count(size, depth);
            return node;
        }

        return text.Current is '[' or '{'
            ? ReadBrackets(key, depth)
            : new(source, text.Line) { Key = key, Scalar = text.Scalar(inBrackets) };
    }

    private DataNode ReadBrackets(string key, int depth)
    {
        var isList = text.Current == '[';
        var closing = isList ? ']' : '}';
        var node = new DataNode(source, text.Line) { Key = key, List = isList ? [] : null, Map = isList ? null : [] };
        text.Step();
        for (text.SkipBlanks(); text.Current != closing; text.SkipBlanks())
        {
            var name = isList ? key : ReadKey(node, inBrackets: true);
            var (anchor, before) = (ReadProperties(), values);
            Count(1, depth);
            var value = Anchored(ReadInline(name, depth + 1, inBrackets: true), anchor, before);
            node.List?.Add(value);
            node.Map?.Add(name, value);
            text.SkipBlanks();
            text.Step(text.Current == ',' ? 1 : text.Current == closing ? 0 : throw Unexpected());
        }

        text.Step();
        return node;
    }

    /// <summary>Moves to the value, past its tag and its anchor, which it returns.</summary>
    private string? ReadProperties()
    {
        string? anchor = null;
        for (text.SkipBlanks(); text.Current is '&' or '!'; text.SkipBlanks())
        {
            anchor = text.Word() is ['&', .. var name] ? name : anchor;
        }

        return anchor;
    }

    private DataNode Anchored(DataNode node, string? anchor, int valuesBefore)
    {
        if (anchor is not null)
        {
            anchors[anchor] = (node, values - valuesBefore);
        }

        return node;
    }

    private void Count(int more, int depth)
    {
        values += more;
        if (values > MaxValues || depth > MaxDepth)
        {
            throw text.Error(
                depth > MaxDepth
                    ? $"values nest deeper than the limit of {MaxDepth}"
                    : $"more values than the limit of {MaxValues}");
        }
    }
}
