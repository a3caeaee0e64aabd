namespace Eaik.Cli;

/// <summary>Reads the records of one file, on any thread.</summary>
internal interface IQueryParser
{
    /// <summary>Fills a cleared query.</summary>
    /// <exception cref="EaikException">The record is not valid. The message leaves the file and the line to the caller.</exception>
    void Parse(ReadOnlySpan<byte> record, Query query);

    /// <summary>The labels of a record, as far as they can be read even if it is not valid.</summary>
    Labels LabelsOf(ReadOnlySpan<byte> record);
}
