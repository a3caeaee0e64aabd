using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// The checked pairs of links that touch with the joints off a chain at zero, and that no joint of the chain can part,
/// such as a finger in its guard. While they count, no configuration of the chain is free.
/// </summary>
internal sealed class LastingContacts
{
    private const int MostNamed = 6;

    private readonly HashSet<(int, int)> indices = [];
    private readonly List<DisabledPair> pairs = [];

    /// <param name="model">The robot.</param>
    /// <param name="chainJoints">
    /// The names of the chain's joints. With none, every pair counts: that is how a whole robot's state is checked.
    /// </param>
    public LastingContacts(CollisionModel model, IReadOnlySet<string> chainJoints)
    {
        var sampler = model.NewSampler();
        foreach (var (first, second) in model.LinkPairs().TakeWhile(_ => chainJoints.Count > 0 && !sampler.IsSpent))
        {
            var (a, b) = (model.IndexOf(first), model.IndexOf(second));
            if (model.IsDisabled(a, b) || !model.MayLeaveOut(first, second))
            {
                continue;
            }

            // Whether links with only the chain's joints between them may touch is for the model's pairs to say.
            var between = sampler.JointsBetween(first, second);
            var swept = between.FindAll(joint => chainJoints.Contains(joint.Name));
            if ((swept.Count == 0 || swept.Count < between.Count) && sampler.AlwaysTouch(first, second, swept))
            {
                indices.Add((Math.Min(a, b), Math.Max(a, b)));
                pairs.Add(new(first.Name, second.Name, "the chain cannot part them"));
            }
        }

        Warnings = IsEmpty ? [] : [Warning(model.HasSrdf)];
    }

    public IReadOnlyList<DisabledPair> Pairs => pairs;

    public IReadOnlyList<string> Warnings { get; }

    public bool IsEmpty => pairs.Count == 0;

    /// <summary>By the links' places in the robot.</summary>
    public bool Contains(int link, int other) => indices.Contains((Math.Min(link, other), Math.Max(link, other)));

    private string Warning(bool hasSrdf)
    {
        var named = pairs.Take(MostNamed).Select(pair => $"{Wording.Quote(pair.First)} and {Wording.Quote(pair.Second)}");
        var more = pairs.Count > MostNamed ? $"; and {pairs.Count - MostNamed} more pairs" : "";
        var consequence = hasSrdf ? "a solve passes over them, though the SRDF does not disable them" : "they are not checked";
        return "with the joints off the chain at zero, these links touch wherever the chain is, so "
            + $"{consequence}: {string.Join("; ", named)}{more}";
    }
}
