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

    /// <summary>The poses that people type, many of which are singular.</summary>
    public static Workload OfRoundJoints(string name, Chain chain)
    {
        var random = new Random(1);
        return new($"{name}-round", [chain], [.. Enumerable.Range(0, 500).Select(_ => chain.Forward(RoundConfiguration(chain, random)))]);
    }

    /// <summary>Each joint at a multiple of 90° inside its limits.</summary>
    public static double[] RoundConfiguration(Chain chain, Random random) =>
    [
        .. from joint in chain.Joints
           let choices = Enumerable.Range(-2, 5).Select(quarters => quarters * Math.PI / 2)
               .Where(value => value >= joint.Lower && value <= joint.Upper).ToArray()
           select joint.LockedAt ?? choices[random.Next(choices.Length)],
    ];

    public Chain ChainOf(int pose) => Chains[pose % Chains.Length];
}
