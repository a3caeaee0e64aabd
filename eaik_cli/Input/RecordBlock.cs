using System.Buffers;

namespace Eaik.Cli;

/// <summary>Where a query stands in its file.</summary>
/// <param name="Line">The line that it starts on, from 1.</param>
/// <param name="Number">Its rank among the queries, from 1.</param>
/// <param name="Labels">What the file calls it.</param>
internal readonly record struct Place(long Line, long Number, Labels Labels = default);

/// <summary>Consecutive records, copied so that one thread can answer them while another reads on.</summary>
internal sealed class RecordBlock
{
    private const int MostRecords = 128;

    private readonly ArrayBufferWriter<byte> bytes = new();
    private readonly int[] ends = new int[MostRecords + 1];
    private readonly Place[] places = new Place[MostRecords];

    public int Count { get; private set; }

    public bool IsFull => Count == MostRecords;

    public ReadOnlySpan<byte> Text(int index) => bytes.WrittenSpan[ends[index]..ends[index + 1]];

    public Place PlaceOf(int index) => places[index];

    public void Add(ReadOnlySpan<byte> record, Place place)
    {
        bytes.Write(record);
        places[Count] = place;
        ends[++Count] = bytes.WrittenCount;
    }

    public void Clear()
    {
        bytes.ResetWrittenCount();
        Count = 0;
    }
}
