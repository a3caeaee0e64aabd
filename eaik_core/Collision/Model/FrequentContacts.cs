using Eaik.Description;

namespace Eaik.Collision;

/// <summary>
/// Finds the links that are likely meant to touch, though some postures of a chain part them. Only an SRDF can say so,
/// and without one many solves fail.
/// </summary>
internal static class FrequentContacts
{
    /// <summary>Null if there are none.</summary>
    public static string? Warning(CollisionModel model, IReadOnlySet<string> chainJoints, LastingContacts lasting)
    {
        var sampler = model.NewSampler();
        List<string> found = [];
        foreach (var (first, second) in model.ExcusablePairs().TakeWhile(_ => !sampler.IsSpent))
        {
            var between = sampler.JointsBetween(first, second);
            var swept = between.FindAll(joint => chainJoints.Contains(joint.Name));
            if (swept.Count == 0 || lasting.Contains(model.IndexOf(first), model.IndexOf(second)))
            {
                continue;
            }

            // A piston that one joint drives through mimic joints cannot really jam within that joint's limits.
            var isLinkage = between.Count == 1 && HasMimicBetween(first, second);
            if ((isLinkage || sampler.MostlyTouch(first, second, swept))
                && sampler.ShareTouching(first, second, swept) is > 0 and var share)
            {
                found.Add(FormattableString.Invariant(
                    $"{Wording.Pair(first.Name, second.Name)} in {100 * share:0.#}% of the postures"));
            }
        }

        return found.Count == 0
            ? null
            : $"these links touch: {Wording.Some(found)}. "
                + "If they may, as the parts of a linkage do, disable them in an SRDF, and pass it with --srdf";
    }

    private static bool HasMimicBetween(RobotLink first, RobotLink second)
    {
        var (up, down) = Robot.Path(first, second);
        return up.Concat(down).Any(joint => joint.Mimic is not null);
    }
}
