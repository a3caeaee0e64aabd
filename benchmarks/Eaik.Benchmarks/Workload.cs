namespace Eaik.Benchmarks;

/// <summary>The poses that every solver gets for one arm, or for one arm per pose.</summary>
internal sealed record Workload(string Name, Chain[] Chains, Pose[] Poses)
{
    public const int StandardSize = 5000;

    public Chain Chain => Chains[0];

    public static Workload Of(string name, Chain chain, int count = StandardSize) => new(name, [chain], new PoseSample(chain, count).Poses);

    public Chain ChainOf(int pose) => Chains[pose % Chains.Length];
}
