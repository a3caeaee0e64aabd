namespace Eaik.Benchmarks;

/// <summary>The poses that every solver gets for one arm, or for one arm per pose.</summary>
internal sealed record Workload(string Name, Chain[] Chains, Pose[] Poses)
{
    public const int StandardSize = 5000;

    public Chain Chain => Chains[0];

    public static Workload Of(string name, Chain chain, int count = StandardSize) => new(name, [chain], new PoseSample(chain, count).Poses);

    /// <summary>A new 6R arm for every pose, as in a search over designs, from families that EAIK knows too.</summary>
    public static Workload OfRandomArms()
    {
        string[] families = ["spsic", "sisic", "pssic", "issic", "sssic", "sppsi", "sppss"];
        var random = new Random(1);
        Chain[] chains = [.. Enumerable.Range(0, 1000).Select(i => Tests.RandomArms.Make(families[i % families.Length], random))];
        return new("random", chains, [.. chains.Select(chain => chain.Forward(Tests.RandomArms.Configuration(chain, random)))]);
    }

    public Chain ChainOf(int pose) => Chains[pose % Chains.Length];
}
