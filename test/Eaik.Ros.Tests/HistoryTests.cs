using Eaik.Ros.Frames;
using Eaik.Ros.Reporting;

namespace Eaik.Ros.Tests;

public sealed class HistoryTests
{
    private static History<double> Fill(Timeline timeline, IEnumerable<long> stamps)
    {
        var history = new History<double>("a joint", timeline);
        foreach (var stamp in stamps)
        {
            history.Add(stamp, stamp * (double)stamp);
        }

        return history;
    }

    [Fact]
    public void Samples_in_any_order_are_interpolated_between_their_neighbours()
    {
        long[] stamps = [.. Enumerable.Range(1, 300).Select(i => 2L * i)];
        new Random(3).Shuffle(stamps);
        var history = Fill(new Timeline(new NodeClock()), stamps);
        Assert.All(
            Enumerable.Range(2, 599), time => Assert.Equal((time * time) + (time % 2), history.At(time, double.Lerp)));
        Assert.Null(history.At(1, double.Lerp));
        Assert.Null(history.At(601, double.Lerp));
    }

    [Fact]
    public void Memory_is_bounded_for_each_history_and_for_all_together()
    {
        const int Sent = Limits.MaxSamplesEach + 100;
        var timeline = new Timeline(new NodeClock());
        var kept = Enumerable.Range(0, 70)
            .Select(_ => Fill(timeline, Enumerable.Range(1, Sent).Select(stamp => (long)stamp)))
            .Select(history => history.Latest == (double)Sent * Sent ? Sent + 1 - history.OldestTime : 0)
            .ToList();
        Assert.Equal(Limits.MaxSamplesEach, kept[0]);
        Assert.Equal(4, kept[^1]);
        Assert.InRange(kept.Sum(), 0, Limits.MaxSamples + (4 * kept.Count));
    }
}
