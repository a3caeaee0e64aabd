namespace Eaik.Benchmarks;

/// <summary>A new 6R arm for every pose, as in a search over designs.</summary>
internal static class RandomArmWorkload
{
    private const int Count = 1000;

    /// <summary>Spherical wrists and three parallel axes in turn, with random links: two families that EAIK solves too.</summary>
    public static Workload Create()
    {
        var random = new Random(1);
        Chain[] chains = [.. Enumerable.Range(0, Count).Select(i => Arm(random, hasWrist: i % 2 == 0))];
        return new("random", chains, [.. chains.Select((chain, i) => new PoseSample(chain, 1, seed: i).Poses[0])]);
    }

    private static Chain Arm(Random random, bool hasWrist)
    {
        Vec3 Any() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        var shared = Any().Normalized();
        var wrist = Any().Normalized();
        Vec3[] axes = hasWrist
            ? [shared.AnyNormal(), shared, shared, wrist, wrist.AnyNormal(), wrist]
            : [shared.AnyNormal(), shared, shared, shared, shared.AnyNormal(), shared];
        return Arms.OfAxes(axes, [Any(), Any(), Any(), Any(), hasWrist ? default : Any(), default, Any()]);
    }
}
