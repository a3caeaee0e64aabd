using Eaik.Ros.Reporting;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Arguments;

/// <summary>A parameter's first value, as text: the parameter's own type decides how to read it.</summary>
/// <param name="IsList">The text is then the list's items, with spaces between them.</param>
internal readonly record struct ParameterOverride(string Name, string? Text, bool IsList = false);

/// <summary>What follows <c>--ros-args</c>. It is read here rather than by rcl, so that both transports act alike.</summary>
internal sealed class RosArguments
{
    private readonly List<(string Flag, string Value)> entries = [];

    /// <exception cref="EaikException">A flag is unknown or lacks its value.</exception>
    public RosArguments(IReadOnlyList<string> arguments)
    {
        for (var i = 0; i < arguments.Count; i++)
        {
            var flag = arguments[i];
            if (!TrySwitch(flag))
            {
                entries.Add((LongName(flag), ++i < arguments.Count ? arguments[i] : throw new EaikException($"{flag} needs a value")));
            }
        }
    }

    public bool LogsToRosout { get; private set; } = true;

    public bool LogsToConsole { get; private set; } = true;

    /// <summary>The node's name and namespace, and its rules for other names.</summary>
    public NameResolver Names(string defaultName)
    {
        var name = Rules("--remap", defaultName).FirstOrDefault(rule => rule.Key is "__node" or "__name").Value ?? defaultName;
        var rules = Rules("--remap", name).ToList();
        var space = rules.FirstOrDefault(rule => rule.Key == "__ns").Value ?? "/";
        return new NameResolver(
            new NodeIdentity(name, space, Values("--enclave").LastOrDefault() ?? ""),
            rules.Where(rule => rule.Key is not ("__node" or "__name" or "__ns")));
    }

    /// <summary>In order: a later value replaces an earlier one.</summary>
    public List<ParameterOverride> Parameters(NodeIdentity node, Action<string> warn)
    {
        var overrides = new List<ParameterOverride>();
        foreach (var (flag, value) in entries)
        {
            if (flag == "--params-file")
            {
                overrides.AddRange(ParameterFile.Read(value, node.FullName, warn));
            }
            else if (flag == "--param" && Rule(flag, value, node.Name) is { } rule)
            {
                overrides.Add(new ParameterOverride(rule.Key, ParameterFile.Unquote(rule.Value)));
            }
        }

        return overrides;
    }

    /// <summary>A level for this logger outranks one for all.</summary>
    public Severity LogLevel(string logger)
    {
        var levels = Values("--log-level").Select(value => value.Split(":=", 2)).Where(parts => parts.Length == 1 || parts[0] == logger);
        var level = levels.OrderBy(parts => parts.Length).LastOrDefault()?[^1] ?? nameof(Severity.Info);
        return Enum.TryParse<Severity>(level, ignoreCase: true, out var severity) && Enum.IsDefined(severity)
            ? severity
            : throw new EaikException($"unknown log level '{level}'; use debug, info, warn, error or fatal");
    }

    private static string LongName(string flag) => flag switch
    {
        "-p" => "--param",
        "-r" => "--remap",
        "-e" => "--enclave",
        "--param" or "--remap" or "--enclave" or "--params-file" or "--log-level" or "--log-config-file" or "--log-file-name" => flag,
        _ => throw new EaikException($"unknown ROS argument '{flag}'; --ros-args takes -p, --params-file, -r, --log-level and --enclave"),
    };

    /// <summary>Reads <c>[node:]key:=value</c>. A rule for another node gives null.</summary>
    private static KeyValuePair<string, string>? Rule(string flag, string text, string node)
    {
        if (text.Split(":=", 2) is not [{ Length: > 0 } key, var value])
        {
            throw new EaikException($"{flag} takes NAME:=VALUE, not '{text}'");
        }

        var colon = key.IndexOf(':', StringComparison.Ordinal);
        var namesNode = colon >= 0 && !key.AsSpan(colon).StartsWith("://");
        return !namesNode ? new(key, value) : key[..colon] == node ? new(key[(colon + 1)..], value) : null;
    }

    private bool TrySwitch(string flag)
    {
        var enable = flag.StartsWith("--enable-", StringComparison.Ordinal);
        switch (flag)
        {
            case "--enable-rosout-logs" or "--disable-rosout-logs":
                LogsToRosout = enable;
                return true;
            case "--enable-stdout-logs" or "--disable-stdout-logs":
                LogsToConsole = enable;
                return true;
            default:
                // Launch files repeat --ros-args, and -- may close it.
                return flag is "--ros-args" or "--" or "--enable-external-lib-logs" or "--disable-external-lib-logs";
        }
    }

    private IEnumerable<string> Values(string flag) => entries.Where(entry => entry.Flag == flag).Select(entry => entry.Value);

    private IEnumerable<KeyValuePair<string, string>> Rules(string flag, string node) =>
        Values(flag).Select(value => Rule(flag, value, node)).OfType<KeyValuePair<string, string>>();
}
