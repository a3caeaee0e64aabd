using System.Diagnostics;

namespace Eaik.Benchmarks;

/// <summary>What one contender came to, per pose.</summary>
internal sealed record Timing(string Arm, string Method, double Nanoseconds, double Solved, double Solutions, double MedianError, bool IsOurs);

/// <summary>Times contenders in turns, so that a busy spell of the machine cannot fall on one of them alone.</summary>
internal static class Interleaver
{
    /// <summary>Each slice of poses counts with its fastest round. The answers are checked afterwards.</summary>
    /// <exception cref="InvalidDataException">An answer is wrong, or the timed calls did not make the rows that were checked.</exception>
    public static List<Timing> Time(IReadOnlyList<Contender> contenders, int rounds, int slowPasses)
    {
        WarmUp(contenders);
        var records = contenders.Select(contender => new Slices(contender)).ToList();
        for (var round = 0; round < rounds; round++)
        {
            foreach (var record in records)
            {
                var visits = record.Count * (record.Contender.IsSlow ? slowPasses : rounds);
                for (var visit = visits * round / rounds; visit < visits * (round + 1) / rounds; visit++)
                {
                    record.Time(visit % record.Count);
                }
            }
        }

        return [.. records.Select(record => record.Check())];
    }

    /// <summary>Calls our own code until the JIT has optimised it, which takes 30 calls and two pauses.</summary>
    public static void WarmUp(IEnumerable<Contender> contenders)
    {
        for (var spell = 0; spell < 4; spell++)
        {
            foreach (var contender in contenders.Where(contender => contender.IsOurs))
            {
                for (var call = 0; call < 40; call++)
                {
                    contender.Run(call * 8, 8);
                }
            }

            Thread.Sleep(250);
        }
    }

    private sealed class Slices
    {
        private readonly long[] fastest;
        private readonly long[] rows;

        public Slices(Contender contender)
        {
            Contender = contender;
            rows = new long[contender.Load.Poses.Length / contender.SliceSize];
            fastest = [.. rows.Select(_ => long.MaxValue)];
        }

        public Contender Contender { get; }

        public int Count => rows.Length;

        public void Time(int slice)
        {
            var size = Contender.SliceSize;
            var start = Stopwatch.GetTimestamp();
            rows[slice] = Contender.Run(slice * size, size);
            fastest[slice] = Math.Min(fastest[slice], Stopwatch.GetTimestamp() - start);
        }

        public Timing Check()
        {
            var (load, audit) = (Contender.Load, Audit.Of(Contender));
            if (audit.Rows != rows.Sum() || audit.Solved == 0)
            {
                throw new InvalidDataException($"{Contender.Key}: {rows.Sum()} rows were timed and {audit.Rows} checked, of which {audit.PositionErrors.Length} are right");
            }

            var nanoseconds = fastest.Sum() * 1e9 / Stopwatch.Frequency / load.Poses.Length;
            var solutions = (double)audit.PositionErrors.Length / load.Poses.Length;
            return new(
                load.Name,
                Contender.Method,
                nanoseconds,
                audit.Solved,
                solutions,
                audit.PositionErrors.Quantile(0.5),
                Contender.IsOurs);
        }
    }
}
