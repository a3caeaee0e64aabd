using System.Text.RegularExpressions;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Arguments;

/// <summary>Turns a topic's or service's name into its fully qualified, remapped form, by ROS 2's rules.</summary>
internal sealed partial class NameResolver
{
    private const string TopicScheme = "rostopic://";
    private const string ServiceScheme = "rosservice://";

    // DDS allows 255 characters, of which ROS keeps some for its prefixes.
    private const int MaxLength = 245;

    private readonly List<(string Scheme, string From, string To)> rules = [];

    /// <exception cref="EaikException">A name is not a valid ROS name.</exception>
    public NameResolver(NodeIdentity node, IEnumerable<KeyValuePair<string, string>> remappings)
    {
        if (node.Name.Contains('/', StringComparison.Ordinal) || !FullName().IsMatch("/" + node.Name))
        {
            throw new EaikException($"'{node.Name}' is not a valid node name: use letters, digits and underscores, and no digit first");
        }

        if (node.Namespace != "/" && !FullName().IsMatch(node.Namespace))
        {
            throw new EaikException($"'{node.Namespace}' is not a valid namespace: write it as /name or /name/name");
        }

        Node = node;
        foreach (var (from, to) in remappings)
        {
            var scheme = Array.Find([TopicScheme, ServiceScheme], prefix => from.StartsWith(prefix, StringComparison.Ordinal)) ?? "";
            rules.Add((scheme, Expand(from[scheme.Length..]), Expand(to)));
        }
    }

    public NodeIdentity Node { get; }

    public string Topic(string name) => Remap(TopicScheme, Expand(name));

    public string Service(string name) => Remap(ServiceScheme, Expand(name));

    [GeneratedRegex(@"\A(/[A-Za-z_][A-Za-z0-9_]*)+\z")]
    private static partial Regex FullName();

    private string Remap(string scheme, string name) =>
        rules.Find(rule => rule.From == name && (rule.Scheme.Length == 0 || rule.Scheme == scheme)).To ?? name;

    private string Expand(string name)
    {
        var text = name.Replace("{node}", Node.Name, StringComparison.Ordinal);
        var full = text == "~" || text.StartsWith("~/", StringComparison.Ordinal) ? Node.FullName + text[1..]
            : text.StartsWith('/') ? text
            : Node.Qualify(text);
        return full.Length <= MaxLength && FullName().IsMatch(full)
            ? full
            : throw new EaikException($"'{name}' is not a valid topic or service name: use letters, digits and underscores between single slashes");
    }
}
