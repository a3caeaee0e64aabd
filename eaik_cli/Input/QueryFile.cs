using Eaik.Description;

namespace Eaik.Cli;

/// <summary>A stream of queries. Its content, not its name, says whether it is JSON Lines or CSV.</summary>
internal sealed class QueryFile : IDisposable
{
    /// <summary>The most lines that may stand above a CSV header.</summary>
    public const int MaxTitleLines = 50;

    private readonly Stream stream;
    private readonly RecordReader reader;
    private readonly Queue<(byte[] Text, long Line)> firstRecords = [];
    private readonly IQueryParser parser;
    private readonly long size;

    /// <exception cref="EaikException">The file is no text, or its CSV header is missing or ambiguous.</exception>
    public QueryFile(Stream stream, string name, QueryForm form, Streams streams)
    {
        (this.stream, Name, Form, Warnings) = (stream, name, form, new(name, streams));
        size = stream.CanSeek ? stream.Length : 0;
        reader = new(stream);
        parser = (IQueryParser?)FindCsvHeader() ?? new JsonQueryParser(form);
        if (form.Angles is not null && parser is JsonQueryParser && firstRecords.Count > 0)
        {
            throw new EaikException(
                $"--angles names the columns of a CSV file, but {name} has no CSV header; JSON has the fields rpy and rotvec");
        }

        FirstLabels = parser.LabelsOf(firstRecords.LastOrDefault().Text);
    }

    public string Name { get; }

    public QueryForm Form { get; }

    public QueryWarnings Warnings { get; }

    /// <summary>The labels of the first query. Those that are not null are the ones that the file has.</summary>
    public Labels FirstLabels { get; }

    /// <summary>The queries read so far.</summary>
    public long Count { get; private set; }

    /// <summary>The share that is read; null for a pipe.</summary>
    public double? Fraction => size > 0 ? (double)reader.BytesRead / size : null;

    /// <summary>A file, or stdin for "-".</summary>
    public static QueryFile Open(string path, QueryForm form, Streams streams) =>
        path == "-" ? new(streams.OpenInput(), "stdin", form, streams) : new(TextFile.Open(path), path, form, streams);

    /// <summary>Takes the next records, on one thread at a time. From a pipe it waits for the first alone, so that a program can ask line by line.</summary>
    public bool ReadBlock(RecordBlock block)
    {
        block.Clear();
        while (firstRecords.TryDequeue(out var first))
        {
            block.Add(first.Text, new(first.Line, ++Count));
        }

        while (!block.IsFull && reader.TryRead(mayWait: block.Count == 0 || size > 0, out var record, out var line))
        {
            block.Add(record, new(line, ++Count));
        }

        return block.Count > 0;
    }

    /// <summary>Reads a record, on any thread.</summary>
    /// <exception cref="EaikException">It is not valid. The message lacks the place.</exception>
    public void Parse(ReadOnlySpan<byte> record, Query query)
    {
        query.Clear();
        parser.Parse(record.Length <= RecordReader.MaxLength ? record : throw new EaikException($"the line is longer than the limit of {RecordReader.MaxLength >> 10} KiB"), query);
    }

    /// <summary>For a record that is not valid.</summary>
    public Labels LabelsOf(ReadOnlySpan<byte> record) =>
        record.Length <= RecordReader.MaxLength ? parser.LabelsOf(record) : default;

    public EaikException Error(long line, string cause) => new($"{Name}:{line}: {cause}");

    public void Dispose() => stream.Dispose();

    private static bool IsBinary(byte[] record) => record.AsSpan().ContainsAnyInRange((byte)0, (byte)8);

    private static bool HoldsNumbers(byte[] record, char separator) => new CsvRow(record, separator).Cells.Count(cell => CsvRow.TryParse(cell, out _)) >= 3;

    /// <summary>Reads up to a header or a JSON object. Without a header, the lines that it passed are kept to be answered.</summary>
    private CsvQueryParser? FindCsvHeader()
    {
        while (firstRecords.Count <= MaxTitleLines && reader.TryRead(mayWait: true, out var record, out var line))
        {
            var text = record.ToArray();
            firstRecords.Enqueue((text, line));
            var start = record.TrimStart(" \t"u8);
            if (start is [(byte)'{', .. var inside] && inside.TrimStart(" \t"u8) is [(byte)'"' or (byte)'}', ..] && !IsBinary(text))
            {
                return null;
            }

            if (line == 1 && record is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            {
                throw Error(line, "this is a workbook or an archive; save the sheet as CSV");
            }

            if (record.Length > RecordReader.MaxLength)
            {
                break;
            }

            if (start is not [(byte)'{', ..] && CsvHeader.Recognise(text, Form) is { } header)
            {
                return StartCsv(header, line);
            }
        }

        if (firstRecords.FirstOrDefault(record => IsBinary(record.Text)) is { Text: not null } binary)
        {
            throw Error(binary.Line, "this is not text");
        }

        var isCsv = Path.GetExtension(Name).ToUpperInvariant() is ".CSV" or ".TSV";
        return isCsv && firstRecords.TryPeek(out var first) ? throw Error(first.Line, $"there is no header with the columns {CsvHeader.Expected(Form)}") : null;
    }

    private CsvQueryParser StartCsv(CsvHeader header, long line)
    {
        while (firstRecords.TryDequeue(out var title))
        {
            if (title.Line < line && HoldsNumbers(title.Text, header.Separator))
            {
                throw Error(title.Line, $"a row of numbers stands above the header on line {line}");
            }
        }

        reader.Separator = header.Separator;
        try
        {
            if (reader.TryRead(mayWait: true, out var next, out var nextLine) && !header.TryReadUnits(next))
            {
                firstRecords.Enqueue((next.ToArray(), nextLine));
            }

            var csv = new CsvQueryParser(header, Form);
            header.Warnings.ForEach(warning => Warnings.Report(line, new(warning, warning)));
            return csv;
        }
        catch (EaikException error)
        {
            throw Error(line, error.Message);
        }
    }
}
