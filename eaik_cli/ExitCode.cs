namespace Eaik.Cli;

internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>The request was understood, and has no answer.</summary>
    public const int NoSolution = 1;

    public const int BadInput = 2;

    /// <summary>The reader of stdout has left, as head does. A shell reports the same for SIGPIPE.</summary>
    public const int ReaderGone = 141;
}
