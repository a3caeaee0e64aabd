namespace Eaik.Cli;

/// <summary>Writes the answer to one query. Each thread has its own.</summary>
/// <exception cref="EaikException">The query is not valid; nothing was written.</exception>
internal delegate void Answerer(Query query, Place place, Utf8Text text);

/// <summary>
/// Answers a file on several threads, in its order and in constant memory: each thread takes a block, answers it, and waits for its turn to write.
/// </summary>
internal sealed class AnswerPump(QueryFile input, Stream output, IAnswerFormat format)
{
    /// <summary>A block whose answers outgrow this is written in parts.</summary>
    private const int MostHeldBytes = 1 << 20;

    private readonly Lock reading = new();
    private readonly object turns = new();
    private readonly TaskCompletionSource finished = new();
    private long blocksRead, blocksWritten, badQueries;
    private int running;
    private string? firstComplaint;

    /// <exception cref="EaikException">Some queries were bad. Every query has its answer all the same.</exception>
    public void Run(int threads, Func<Answerer> newAnswerer)
    {
        var header = new Utf8Text();
        format.Header(header);
        output.Write(header.Bytes);
        running = threads;
        for (var i = 0; i < threads; i++)
        {
            // In the background, since after a failure one may still be waiting for stdin.
            new Thread(() => Work(newAnswerer)) { IsBackground = true }.Start();
        }

        ProgressBar.Wait(finished.Task, () => ($"{input.Count:N0} lines", input.Fraction), writesToStdout: true);
        if (firstComplaint is not null)
        {
            throw new EaikException($"{firstComplaint} ({badQueries} of {input.Count} lines bad)");
        }
    }

    private void Work(Func<Answerer> newAnswerer)
    {
        try
        {
            var (answer, block, query, text) = (newAnswerer(), new RecordBlock(), new Query(input.Form), new Utf8Text());
            while (Take(block) is { } turn)
            {
                AnswerBlock(block, turn, answer, query, text);
            }

            if (Interlocked.Decrement(ref running) == 0)
            {
                finished.TrySetResult();
            }
        }
        catch (Exception error)
        {
            finished.TrySetException(error);
        }
    }

    private long? Take(RecordBlock block)
    {
        lock (reading)
        {
            return input.ReadBlock(block) ? blocksRead++ : null;
        }
    }

    private void AnswerBlock(RecordBlock block, long turn, Answerer answer, Query query, Utf8Text text)
    {
        string? complaint = null;
        List<(long Line, QueryWarning Warning)> warnings = [];
        for (var i = 0; i < block.Count; i++)
        {
            var place = block.PlaceOf(i);
            try
            {
                input.Parse(block.Text(i), query);
                answer(query, place with { Labels = query.Labels }, text);
                format.CheckLabels(query);
                foreach (var warning in query.Warnings)
                {
                    warnings.Add((place.Line, warning));
                }
            }
            catch (EaikException error)
            {
                format.Failure(text, place with { Labels = input.LabelsOf(block.Text(i)) }, StatusNames.BadInput, error.Message);
                complaint ??= input.Error(place.Line, error.Message).Message;
                Interlocked.Increment(ref badQueries);
            }

            if (text.Bytes.Length > MostHeldBytes)
            {
                WriteInTurn(text, turn);
            }
        }

        WriteInTurn(text, turn);
        lock (turns)
        {
            warnings.ForEach(found => input.Warnings.Report(found.Line, found.Warning));
            firstComplaint ??= complaint;
            blocksWritten++;
            Monitor.PulseAll(turns);
        }
    }

    private void WriteInTurn(Utf8Text text, long turn)
    {
        lock (turns)
        {
            while (blocksWritten != turn)
            {
                Monitor.Wait(turns);
            }
        }

        output.Write(text.Bytes);
        text.Clear();
    }
}
