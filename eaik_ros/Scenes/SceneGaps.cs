using System.Collections.Immutable;

namespace Eaik.Ros.Scenes;

/// <summary>Something that the node was told of and cannot check.</summary>
/// <param name="Reason">What it is, and how to mend it.</param>
/// <param name="IsHeld">Whether it is attached to the robot.</param>
/// <param name="OnlyMisplaced">Whether the body's shapes are known, so that a new place mends it.</param>
internal sealed record Gap(string Reason, bool IsHeld = false, bool OnlyMisplaced = false);

/// <summary>
/// What a scene lacks, by the id of a body or the name of a part. While it lacks anything, nothing is called free.
/// </summary>
internal sealed class SceneGaps(ImmutableSortedDictionary<string, Gap> gaps)
{
    /// <summary>Whatever a message that could not be read may have held.</summary>
    public const string Unknown = "<unknown>";

    public const string Matrix = "<matrix>";

    public static SceneGaps None { get; } = new(ImmutableSortedDictionary.Create<string, Gap>(StringComparer.Ordinal));

    public string? FirstReason => gaps.IsEmpty ? null : gaps.Values.First().Reason;

    public IEnumerable<string> Keys => gaps.Keys;

    /// <summary>The name of a link's padding or scale.</summary>
    public static string PartOf(string link, string part) => $"<{part} of {link}>";

    public static Gap Unreadable(string cause) => new($"{cause}; send a whole scene, or remove all objects");

    public bool Contains(string key) => gaps.ContainsKey(key);

    public Gap? Find(string key) => gaps.GetValueOrDefault(key);

    public SceneGaps With(string key, Gap gap)
    {
        // A second fault must not make the first easier to mend.
        var earlier = gaps.GetValueOrDefault(key, gap);
        var next = new Gap(gap.Reason, gap.IsHeld || earlier.IsHeld, gap.OnlyMisplaced && earlier.OnlyMisplaced);
        return key.Length <= Limits.MaxNameLength && (gaps.Count < Limits.MaxNames || gaps.ContainsKey(key))
            ? new(gaps.SetItem(key, next))
            : new(gaps.SetItem(Unknown, Unreadable("too many objects could not be taken in")));
    }

    public SceneGaps Without(string key, Func<Gap, bool>? isMended = null) =>
        gaps.TryGetValue(key, out var gap) && isMended?.Invoke(gap) != false ? new(gaps.Remove(key)) : this;

    public SceneGaps Without(Func<string, Gap, bool> isMended) =>
        new(gaps.RemoveRange(gaps.Where(entry => isMended(entry.Key, entry.Value)).Select(entry => entry.Key)));

    /// <summary>What is left once all obstacles are gone: held bodies, and the other parts of the scene.</summary>
    public SceneGaps WithoutObstacles() => Without((key, gap) => !gap.IsHeld && key is Unknown or not ['<', .., '>']);

    /// <summary>A held body that is let go stays in the world, and so does what is unknown about it.</summary>
    public SceneGaps Releasing(Predicate<string> isLetGo) => new(gaps.SetItems(
        from entry in gaps
        where entry.Value.IsHeld && isLetGo(entry.Key)
        select KeyValuePair.Create(entry.Key, entry.Value with { IsHeld = false })));
}
