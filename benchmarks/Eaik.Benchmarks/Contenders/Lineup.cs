namespace Eaik.Benchmarks;

/// <summary>Every contender of the throughput table.</summary>
internal sealed class Lineup : IDisposable
{
    private readonly List<Contender> contenders = [];

    public Lineup(Settings settings)
    {
        Yardsticks = Yardstick.All(settings);
        foreach (var load in Arms.Workloads(Arms.ClosedForm, settings))
        {
            foreach (var width in Width.All)
            {
                AddOurs(load, width, settings);
            }

            AddYardsticks(load, settings);
        }

        foreach (var load in Arms.Workloads(Arms.Shipped, settings).Select(load => Workload.OfRoundJoints(load.Name, load.Chain)))
        {
            contenders.Add(OnePose.All(load, Width.Common));
            AddYardsticks(load, settings);
        }

        if (settings.Includes("random"))
        {
            var load = Workload.OfRandomArms();
            contenders.Add(new DeriveAndSolve(load));
            AddYardsticks(load, settings);
        }

        if (settings.Includes("large"))
        {
            var load = Workload.Of("large", Arms.Find("ur5", settings)!, 100_000);
            contenders.AddRange([new Batch(load, Width.Common), new Batch(load, Width.Common, threads: 2)]);
        }
    }

    public IReadOnlyList<Yardstick> Yardsticks { get; }

    public IReadOnlyList<Contender> Contenders => contenders;

    public void Dispose() => contenders.ForEach(contender => contender.Dispose());

    private void AddOurs(Workload load, Width width, Settings settings)
    {
        contenders.Add(OnePose.All(load, width));
        if (Arms.Shipped.Contains(load.Name))
        {
            contenders.AddRange(settings.Library is { } library ? [new CLibrary(load, width, library)] : []);
            contenders.Add(new Batch(load, width));
            contenders.AddRange(width == Width.Common ? [OnePose.NearestToRandomSeeds(load, width)] : []);
        }
    }

    private void AddYardsticks(Workload load, Settings settings)
    {
        foreach (var yardstick in Yardsticks)
        {
            var isKdl = yardstick.Name == Yardstick.Kdl;
            if (yardstick.Name != Yardstick.Eaik && !Arms.Shipped.Contains(load.Name))
            {
                continue;
            }

            if (yardstick.For(isKdl && settings.Quick ? load with { Poses = load.Poses[..250] } : load) is { } contender)
            {
                contenders.Add(contender);
            }
        }
    }
}
