using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// A scalar, list or mapping of a YAML or JSON text. It knows its line and its key, for every complaint.
/// </summary>
internal sealed class DataNode(string? source, int line)
{
    /// <summary>Null for a list, a mapping, and a value that is left out or written as null.</summary>
    public string? Scalar { get; init; }

    public List<DataNode>? List { get; init; }

    public OrderedDictionary<string, DataNode>? Map { get; init; }

    /// <summary>The key that it stands under, directly or in a list.</summary>
    public required string Key { get; init; }

    public bool IsNull => Scalar is null && List is null && Map is null;

    public string Text =>
        Scalar?.Trim() is { Length: > 0 } text && Wording.OneLine(text) == text ? text : throw Wrong("a name");

    public double Number => Scalar is null ? throw Wrong("a number")
        : Words.TryParse(Scalar.Replace('\u2212', '-'), out var number) ? number
        : throw Error($"{Wording.Quote(Key)}: {Words.NotANumber(Scalar)}");

    public int Index => Number is >= 0 and <= int.MaxValue and var number && double.IsInteger(number)
        ? (int)number
        : throw Wrong("an index");

    public bool IsTrue => Scalar?.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "1" => true,
        "false" or "no" or "off" or "0" => false,
        _ => throw Wrong("true or false"),
    };

    public List<DataNode> Items => List ?? (IsNull ? [] : throw Wrong("a list"));

    /// <summary>Null where the key or its value is missing.</summary>
    public DataNode? this[string key] =>
        (Map ?? throw Wrong("a mapping of keys to values")).TryGetValue(key, out var value) && !value.IsNull
            ? value
            : null;

    public EaikException Error(string cause) => new(source is null ? cause : $"{source}:{line}: {cause}");

    public EaikException Wrong(string wanted) => Error($"{Wording.Quote(Key)} needs {wanted}");

    public DataNode Required(string key) => this[key] ?? throw Error($"{Wording.Quote(Key)} has no '{key}'");

    public List<DataNode> ItemsOf(string key) => this[key]?.Items ?? [];

    /// <summary>A mistyped key would silently drop an obstacle, or leave it at the origin.</summary>
    public DataNode AllowOnly(params string[] keys)
    {
        foreach (var (key, value) in Map ?? throw Wrong("a mapping of keys to values"))
        {
            if (Array.IndexOf(keys, key) < 0)
            {
                var hint = NearName.Hint(key, keys) is [_, ..] near ? near : $"; the keys are {string.Join(", ", keys)}";
                throw value.Error($"unknown key {Wording.Quote(key)}{hint}");
            }
        }

        return this;
    }

    public double[] Numbers(int count) =>
        Items.Count == count
            ? [.. Items.Select(item => item.Number)]
            : throw Wrong($"{count} numbers, but has {Items.Count}");

    /// <summary>[x, y, z], or a mapping of those. A message may leave out those that are zero.</summary>
    public Vec3 Vector(bool isMessage = false) =>
        Components(isMessage, "x", "y", "z") is var v ? new(v[0], v[1], v[2]) : default;

    /// <summary>[x, y, z, w], or a mapping of those. A message may leave out those that are as in no rotation.</summary>
    public Quat Quaternion(bool isMessage = false) =>
        Components(isMessage, "x", "y", "z", "w") is var v ? new(v[0], v[1], v[2], v[3]) : default;

    /// <summary>Runs a step whose complaints know no place, and gives them this one.</summary>
    public T Here<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (EaikException error)
            when (source is not null && !error.Message.StartsWith($"{source}:", StringComparison.Ordinal))
        {
            throw Error(error.Message);
        }
    }

    private double[] Components(bool isMessage, params string[] keys)
    {
        if (Map is null)
        {
            return Numbers(keys.Length);
        }

        AllowOnly(keys);
        return Array.ConvertAll(
            keys, key => !isMessage || Map.ContainsKey(key) ? Required(key).Number : key == "w" ? 1 : 0);
    }
}
