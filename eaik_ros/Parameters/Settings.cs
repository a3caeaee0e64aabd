using System.Collections.Immutable;
using Eaik.Ros.Arguments;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Parameters;

/// <summary>An immutable set of parameter values, each of the right type and in its range.</summary>
internal sealed class Settings
{
    private const int MaxParameters = 1000;

    private Settings(ImmutableSortedDictionary<string, object> values) => Values = values;

    public static Settings Defaults { get; } = new(
        NodeParameters.All.Where(spec => !spec.IsFamily).ToImmutableSortedDictionary(spec => spec.Name, spec => spec.Default, StringComparer.Ordinal));

    public ImmutableSortedDictionary<string, object> Values { get; }

    /// <summary>
    /// A node that stands alone serves <c>check_state_validity</c> itself, and must not take that for move_group.
    /// </summary>
    public CollisionJudge Judge => Flag(NodeParameters.Standalone) ? CollisionJudge.Own : ChosenJudge;

    private CollisionJudge ChosenJudge => NodeParameters.Judges[Text(NodeParameters.CollisionCheck)];

    /// <summary>Other names only get a warning: launch files often give every node the same parameters.</summary>
    /// <exception cref="EaikException">A value is not allowed.</exception>
    public static Settings From(IEnumerable<ParameterOverride> overrides, Action<string> warn)
    {
        var given = overrides.ToList();
        var settings = Defaults;
        var unknown = new List<string>();
        foreach (var (name, text, isList) in LimitsFromFile(given).Concat(given))
        {
            if (NodeParameters.Find(name) is { } spec)
            {
                settings = settings.With(name, spec.Read(name, text, isList));
            }
            else if (NodeParameters.BearsOnCollisions(name))
            {
                warn($"the collision check does not apply the parameter '{name}'{NodeParameters.Hint(name)}");
            }
            else if (!name.StartsWith(NodeParameters.Planning, StringComparison.Ordinal))
            {
                unknown.Add(name);
            }
        }

        if (unknown.Count > 0)
        {
            var first = unknown.Find(name => NodeParameters.Hint(name).Length > 0) ?? unknown[0];
            warn($"ignored the unknown parameter '{first}'{(unknown.Count > 1 ? $" and {unknown.Count - 1} more" : "")}{NodeParameters.Hint(first)}");
        }

        return settings.Consistent();
    }

    public string Text(ParameterSpec spec) => (string)Values[spec.Name];

    public string? TextOrNull(ParameterSpec spec) => Text(spec) is { Length: > 0 } text ? text : null;

    public double Number(ParameterSpec spec) => (double)Values[spec.Name];

    public bool Flag(ParameterSpec spec) => (bool)Values[spec.Name];

    public string[] Folders(ParameterSpec spec) => Text(spec).Split(':', StringSplitOptions.RemoveEmptyEntries);

    /// <returns>Null for no offset.</returns>
    public Pose? Offset(ParameterSpec spec) =>
        Values[spec.Name] is Placement pose && pose != Placement.None ? pose.Pose : null;

    /// <summary>A family's values by the name of the joint or link.</summary>
    public Dictionary<string, double> Members(ParameterSpec family) =>
        Values.Where(entry => family.Covers(entry.Key))
            .ToDictionary(entry => family.MemberOf(entry.Key), entry => (double)entry.Value);

    /// <summary>The groups that have a setting of their own.</summary>
    public IEnumerable<string> Groups =>
        from name in Values.Keys
        from setting in NodeParameters.PerGroup
        where setting.Family.Covers(name)
        select setting.Family.MemberOf(name);

    /// <summary>The settings that hold for a group: its own, and otherwise the shared ones.</summary>
    public Settings For(string group) => NodeParameters.PerGroup.Aggregate(this, (settings, setting) =>
        Values.TryGetValue(setting.Family.NameFor(group), out var own) ? settings.With(setting.Shared.Name, own) : settings);

    /// <exception cref="EaikException">The parameter is unknown or the value is not allowed.</exception>
    public Settings With(Parameter change)
    {
        var spec = NodeParameters.Find(change.Name) ?? throw new EaikException($"no parameter '{change.Name}'{NodeParameters.Hint(change.Name)}");
        var value = spec.Read(change.Name, change.Value);
        return !spec.IsReadOnly || Values[spec.Name].Equals(value)
            ? With(change.Name, value).Consistent()
            : throw new EaikException($"{spec.Name} can only be set at the start");
    }

    private static List<ParameterOverride> LimitsFromFile(List<ParameterOverride> given)
    {
        if (given.FindLast(entry => entry.Name == NodeParameters.JointLimitsFile.Name).Text is not { Length: > 0 } path)
        {
            return [];
        }

        var entries = ParameterFile.ReadBare(path, NodeParameters.Planning);
        return entries.Exists(entry => entry.Name.StartsWith(NodeParameters.MinPosition.Name, StringComparison.Ordinal))
            ? entries
            : throw new EaikException(
                $"{path} has no joint_limits at its top; give a ROS parameter file with --params-file");
    }

    private Settings Consistent() => Flag(NodeParameters.Standalone) && ChosenJudge == CollisionJudge.MoveGroup
        ? throw new EaikException("collision_check cannot be move_group with standalone, which takes move_group's names")
        : this;

    private Settings With(string name, object? value)
    {
        var values = value is null ? Values.Remove(name) : Values.SetItem(name, value);
        return values.Count <= MaxParameters ? new Settings(values) : throw new EaikException($"the node holds at most {MaxParameters} parameters");
    }
}
