using System.Globalization;
using Eaik.Description;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Eaik.Ros.Arguments;

/// <summary>Reads one node's parameters from a ROS 2 parameter file.</summary>
internal static class ParameterFile
{
    private const string Section = "ros__parameters";
    private const int MaxDepth = 64;

    /// <exception cref="EaikException">The file is missing or is not a parameter file.</exception>
    public static List<ParameterOverride> Read(string path, string node, Action<string> warn)
    {
        var overrides = Parse(TextFile.Read(path), path, node);
        if (overrides.Count == 0)
        {
            warn($"{path} has no parameters for the node {node}; the key /** matches a node in any namespace");
        }

        return overrides;
    }

    /// <summary>The text inside YAML's quotes, if it has them. Other text stays as it is, so that XML needs no quoting.</summary>
    public static string Unquote(string text)
    {
        if (text is not (['"', .., '"'] or ['\'', .., '\'']))
        {
            return text;
        }

        try
        {
            var parser = new Parser(new StringReader(text));
            parser.Consume<StreamStart>();
            parser.Consume<DocumentStart>();
            var value = parser.Consume<Scalar>().Value;
            parser.Consume<DocumentEnd>();
            return value;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            return text[1..^1];
        }
    }

    /// <summary>Reads a file with no node's name above its keys, such as MoveIt's <c>joint_limits.yaml</c>.</summary>
    /// <exception cref="EaikException">The file is missing or is not a YAML mapping.</exception>
    public static List<ParameterOverride> ReadBare(string path, string prefix) =>
        Parse(TextFile.Read(path), path, (_, keys) => prefix + string.Join('.', keys));

    internal static List<ParameterOverride> Parse(string yaml, string path, string node) =>
        Parse(yaml, path, (parser, keys) => NameFor(node, parser, keys));

    /// <returns>Null for another node's parameter.</returns>
    private static string? NameFor(string node, Parser parser, List<string> keys)
    {
        var section = keys.IndexOf(Section);
        if (section < 1 || section == keys.Count - 1)
        {
            throw Fault(parser, $"'{keys[^1]}' is not a parameter under a node's name and '{Section}'");
        }

        var isThisNodes = Matches(Tokens(string.Join('/', keys[..section])), Tokens(node));
        return isThisNodes ? string.Join('.', keys[(section + 1)..]) : null;
    }

    /// <param name="nameOf">The parameter that a path of keys stands for, or null to pass over it.</param>
    private static List<ParameterOverride> Parse(string yaml, string path, Func<Parser, List<string>, string?> nameOf)
    {
        var overrides = new List<ParameterOverride>();
        var parser = new Parser(new StringReader(yaml));
        try
        {
            parser.Consume<StreamStart>();
            if (parser.TryConsume<DocumentStart>(out _))
            {
                parser.Consume<MappingStart>();
                ReadMapping(parser, [], keys =>
                {
                    if (nameOf(parser, keys) is { } name)
                    {
                        overrides.Add(ReadValue(parser, name));
                    }
                    else
                    {
                        parser.SkipThisAndNestedEvents();
                    }
                });
            }
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var line = (error as YamlException)?.Start.Line ?? parser.Current?.Start.Line;
            throw new EaikException($"{path}:{line}: not a valid parameter file: {error.Message.ReplaceLineEndings(" ")}", error);
        }

        return overrides;
    }

    private static void ReadMapping(Parser parser, List<string> keys, Action<List<string>> readValue)
    {
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            keys.Add(parser.Consume<Scalar>().Value);
            if (keys.Count > MaxDepth || parser.Accept<AnchorAlias>(out _))
            {
                throw Fault(parser, $"aliases, and nesting deeper than {MaxDepth}, are not read");
            }

            if (parser.TryConsume<MappingStart>(out _))
            {
                ReadMapping(parser, keys, readValue);
            }
            else
            {
                readValue(keys);
            }

            keys.RemoveAt(keys.Count - 1);
        }
    }

    private static ParameterOverride ReadValue(Parser parser, string name)
    {
        if (!parser.TryConsume<SequenceStart>(out _))
        {
            return new ParameterOverride(name, TextOf(parser.Consume<Scalar>()));
        }

        var items = new List<string>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(parser.Current is Scalar item ? TextOf(item) : "...");
            parser.SkipThisAndNestedEvents();
        }

        return new ParameterOverride(name, string.Join(' ', items), IsList: true);
    }

    /// <summary>MoveIt's launch files, and the robot makers' limits that they load, may mark an angle as degrees.</summary>
    private static string TextOf(Scalar scalar) =>
        scalar.Tag == "!degrees"
        && double.TryParse(scalar.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var degrees)
            ? double.DegreesToRadians(degrees).ToString(CultureInfo.InvariantCulture)
            : scalar.Value;

    private static YamlException Fault(Parser parser, string message) =>
        new(parser.Current?.Start ?? Mark.Empty, parser.Current?.End ?? Mark.Empty, message);

    private static string[] Tokens(string name) => name.Split('/', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A <c>*</c> stands for one token of the node's name, and <c>**</c> for any number.</summary>
    private static bool Matches(string[] pattern, string[] name)
    {
        IEnumerable<int> consumed = [0];
        foreach (var token in pattern)
        {
            consumed = token == "**"
                ? [.. consumed.Take(1).SelectMany(first => Enumerable.Range(first, name.Length - first + 1))]
                : [.. consumed.Where(count => count < name.Length && (token == "*" || token == name[count])).Select(count => count + 1)];
        }

        return consumed.Contains(name.Length);
    }
}
