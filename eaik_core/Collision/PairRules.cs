using System.Collections.Immutable;

namespace Eaik.Collision;

/// <summary>Which bodies may touch, by name, as in MoveIt's allowed collision matrix.</summary>
internal sealed class PairRules
{
    private readonly ImmutableDictionary<string, ImmutableDictionary<string, bool>> pairs;
    private readonly ImmutableDictionary<string, bool> defaults;

    private PairRules(
        ImmutableDictionary<string, ImmutableDictionary<string, bool>> pairs,
        ImmutableDictionary<string, bool> defaults) =>
        (this.pairs, this.defaults) = (pairs, defaults);

    public static PairRules Empty { get; } = new([], []);

    /// <summary>Each name that has an entry with another, once.</summary>
    public IEnumerable<string> PairedNames =>
        pairs.Where(row => !row.Value.IsEmpty).SelectMany(row => row.Value.Keys.Prepend(row.Key)).Distinct();

    public IReadOnlyDictionary<string, bool> Defaults => defaults;

    public PairRules With(string a, string b, bool allowed)
    {
        var (first, second) = InOrder(a, b);
        return new(pairs.SetItem(first, pairs.GetValueOrDefault(first, []).SetItem(second, allowed)), defaults);
    }

    /// <summary>Sets what holds between a body and all that have no entry with it.</summary>
    public PairRules WithDefault(string name, bool allowed) => new(pairs, defaults.SetItem(name, allowed));

    public PairRules Without(string name) => new(
        pairs.Remove(name).SetItems(pairs
            .Where(row => row.Key != name && row.Value.ContainsKey(name))
            .Select(row => KeyValuePair.Create(row.Key, row.Value.Remove(name)))),
        defaults.Remove(name));

    /// <summary>The pair's entry; else the two defaults, of which a refusal wins; else null.</summary>
    public bool? Allows(string a, string b)
    {
        var (first, second) = InOrder(a, b);
        if (pairs.TryGetValue(first, out var row) && row.TryGetValue(second, out var allowed))
        {
            return allowed;
        }

        var (hasA, hasB) = (defaults.TryGetValue(a, out var forA), defaults.TryGetValue(b, out var forB));
        return hasA || hasB ? (forA || !hasA) && (forB || !hasB) : null;
    }

    private static (string, string) InOrder(string a, string b) => string.CompareOrdinal(a, b) <= 0 ? (a, b) : (b, a);
}
