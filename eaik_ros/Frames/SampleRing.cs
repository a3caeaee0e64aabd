namespace Eaik.Ros.Frames;

/// <summary>A value at a time, in nanoseconds.</summary>
/// <param name="Arrival">Its number from <see cref="Timeline.Arrive"/>.</param>
internal readonly record struct Sample<T>(long Time, T Value, long Arrival);

/// <summary>Samples in the order of their times. When it may grow no further, the oldest makes room.</summary>
internal sealed class SampleRing<T>(Timeline timeline)
{
    private Sample<T>[] slots = new Sample<T>[4];
    private int first;

    public int Count { get; private set; }

    public ref Sample<T> this[int index] => ref slots[(first + index) & (slots.Length - 1)];

    /// <returns>The place of the last sample that is no later than this time, or -1.</returns>
    public int LastUpTo(long time)
    {
        var (low, high) = (-1, Count - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = this[middle].Time <= time ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>Replaces a sample of the same time.</summary>
    public void Insert(Sample<T> sample)
    {
        var before = LastUpTo(sample.Time);
        if (before >= 0 && this[before].Time == sample.Time)
        {
            this[before] = sample;
            return;
        }

        if (Count == slots.Length && !TryGrow())
        {
            if (before < 0)
            {
                return;
            }

            DropOldest(1);
            before--;
        }

        for (var i = Count++; i > before + 1; i--)
        {
            this[i] = this[i - 1];
        }

        this[before + 1] = sample;
    }

    public void DropOldest(int count) => (first, Count) = ((first + count) & (slots.Length - 1), Count - count);

    private bool TryGrow()
    {
        if (slots.Length >= Limits.MaxSamplesEach || !timeline.TryReserve(slots.Length))
        {
            return false;
        }

        (slots, first) = ([.. slots.AsSpan(first), .. slots.AsSpan(0, first), .. new Sample<T>[slots.Length]], 0);
        return true;
    }
}
