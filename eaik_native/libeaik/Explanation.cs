namespace Eaik.Native;

/// <summary>A thread's latest failure, kept until C asks for its words.</summary>
internal sealed unsafe class Explanation
{
    private readonly PinnedText reason = new(), firstBody = new(), secondBody = new();
    private IkSolutions? failedSolve;
    private string? pathReason;

    public void Clear() => (failedSolve, pathReason) = (null, null);

    public void Keep(IkSolutions failed) => failedSolve = failed;

    public void Keep(IkPath path) => pathReason = path.Reason;

    public byte* Reason() => reason.Set(failedSolve?.Reason ?? pathReason ?? "");

    public void Name(CollisionPair pair, byte** bodies)
    {
        bodies[0] = firstBody.Set(pair.First);
        bodies[1] = secondBody.Set(pair.Second);
    }
}
