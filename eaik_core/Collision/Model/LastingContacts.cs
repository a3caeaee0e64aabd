using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// The checked pairs of links that touch with the joints off a chain at zero, and that no joint of the chain can part,
/// such as a finger in its guard. While they count, no configuration of the chain is free.
/// </summary>
internal sealed class LastingContacts
{
    private readonly HashSet<(int, int)> indices = [];
    private readonly List<DisabledPair> pairs = [];
    private readonly Lazy<string[]> warnings;

    /// <param name="model">The robot.</param>
    /// <param name="chainJoints">
    /// The names of the chain's joints. With none, every pair counts: that is how a whole robot's state is checked.
    /// </param>
    public LastingContacts(CollisionModel model, IReadOnlySet<string> chainJoints)
    {
        var sampler = model.NewSampler();
        foreach (var (first, second) in model.ExcusablePairs().TakeWhile(_ => chainJoints.Count > 0 && !sampler.IsSpent))
        {
            // Whether links with only the chain's joints between them may touch is for the model's pairs to say.
            var between = sampler.JointsBetween(first, second);
            var swept = between.FindAll(joint => chainJoints.Contains(joint.Name));
            if ((swept.Count == 0 || swept.Count < between.Count) && sampler.AlwaysTouch(first, second, swept))
            {
                indices.Add((model.IndexOf(first), model.IndexOf(second)));
                pairs.Add(new(first.Name, second.Name, "the chain cannot part them"));
            }
        }

        string? Frequent() => model.HasSrdf ? null : FrequentContacts.Warning(model, chainJoints, this);
        warnings = new(() => [.. new[] { Warning(model.HasSrdf), Frequent() }.OfType<string>()]);
    }

    public IReadOnlyList<DisabledPair> Pairs => pairs;

    /// <summary>Of these pairs, and of the <see cref="FrequentContacts"/>, which are looked for on the first call.</summary>
    public IReadOnlyList<string> Warnings => warnings.Value;

    public bool IsEmpty => pairs.Count == 0;

    /// <summary>By the links' places in the robot.</summary>
    public bool Contains(int link, int other) => indices.Contains((Math.Min(link, other), Math.Max(link, other)));

    private string? Warning(bool hasSrdf)
    {
        var named = Wording.Some(pairs.ConvertAll(pair => Wording.Pair(pair.First, pair.Second)));
        var consequence = hasSrdf
            ? "a solve passes over them, though the SRDF does not disable them"
            : "they are not checked";
        return IsEmpty
            ? null
            : $"with the joints off the chain at zero, these links touch wherever the chain is, so {consequence}: {named}";
    }
}
