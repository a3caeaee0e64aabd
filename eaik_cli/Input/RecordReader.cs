using System.Text;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>Cuts a stream in any encoding and with any line ends into numbered UTF-8 records, in constant memory. Empty records are passed over.</summary>
internal sealed class RecordReader(Stream stream)
{
    /// <summary>A record that is longer comes back cut, with one byte more than this.</summary>
    public const int MaxLength = 1 << 16;

    private readonly byte[] buffer = new byte[4 * MaxLength];
    private Decoder? wideDecoder;
    private int start, end;
    private long nextLine = 1;
    private bool hasEnded, isAfterReturn, isInLongRecord;

    public long BytesRead { get; private set; }

    /// <summary>Set for CSV, where a quoted cell may hold line ends and a row of separators is empty.</summary>
    public char? Separator { get; set; }

    /// <summary>False at the end, or when no whole record has arrived and it may not wait. The record is valid until the next call.</summary>
    public bool TryRead(bool mayWait, out ReadOnlySpan<byte> record, out long line)
    {
        while (true)
        {
            line = nextLine;
            if (TryCut(out record))
            {
                if (record.Length > MaxLength || !record.Trim([(byte)' ', (byte)'\t', (byte)(Separator ?? ' '), (byte)(Separator is null ? ' ' : '"')]).IsEmpty)
                {
                    return true;
                }
            }
            else if (hasEnded || !mayWait)
            {
                return false;
            }
            else
            {
                Fill();
            }
        }
    }

    private bool TryCut(out ReadOnlySpan<byte> record)
    {
        if (isAfterReturn && start < end)
        {
            start += buffer[start] == '\n' ? 1 : 0;
            isAfterReturn = false;
        }

        ReadOnlySpan<byte> rest = buffer.AsSpan(start..end);
        var isFinal = hasEnded || rest.Length > MaxLength;
        var length = RecordEnd(rest, isFinal);
        if (length < 0 && (rest.IsEmpty || !isFinal))
        {
            record = [];
            return false;
        }

        record = length < 0 ? rest : rest[..length];
        start += length < 0 ? rest.Length : length + 1;
        nextLine += length < 0 ? 0 : 1 + record.Count((byte)'\n');
        isAfterReturn = length >= 0 && rest[length] == '\r';
        record = isInLongRecord ? [] : record.Length > MaxLength ? record[..(MaxLength + 1)] : record.StartsWith("\uFEFF"u8) ? record[3..] : record;
        isInLongRecord = length < 0;
        return true;
    }

    /// <summary>The first line end outside quotes. A quote that never closes costs its own line alone.</summary>
    private int RecordEnd(ReadOnlySpan<byte> text, bool isFinal)
    {
        var lineEnd = text.IndexOfAny((byte)'\n', (byte)'\r');
        if (Separator is null || lineEnd < 0 || !text[..lineEnd].Contains((byte)'"'))
        {
            return lineEnd;
        }

        var (isQuoted, mayOpen) = (false, true);
        for (var i = 0; i < Math.Min(text.Length, MaxLength); i++)
        {
            var next = (char)text[i];
            if (!isQuoted && next is '\n' or '\r')
            {
                return i;
            }

            var closes = isQuoted && next == '"';
            isQuoted = isQuoted ? !closes : mayOpen && next == '"';
            mayOpen = closes || next == Separator || (mayOpen && next == ' ');
        }

        return isFinal && (isQuoted || !hasEnded) ? lineEnd : -1;
    }

    private void Fill()
    {
        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        var space = buffer.AsSpan(end);
        var count = stream.ReadAtLeast(space[..MaxLength], BytesRead == 0 ? 4 : 1, throwOnEndOfStream: false);
        wideDecoder = BytesRead == 0 ? TextFile.WideEncoding(space[..count])?.GetDecoder() : wideDecoder;
        BytesRead += count;
        hasEnded = count == 0;
        if (wideDecoder is not null)
        {
            var text = new char[(count / 2) + 4];
            count = Encoding.UTF8.GetBytes(text.AsSpan(0, wideDecoder.GetChars(space[..count], text, flush: hasEnded)), space);
        }

        end += count;
    }
}
