namespace Eaik.Native;

/// <summary>A thread's latest failure, kept until C asks for its words. A struct, since every solve clears it.</summary>
internal unsafe struct Explanation()
{
    private readonly PinnedText reason = new(), firstBody = new(), secondBody = new();
    private IkSolutions? failedSolve;
    private string? pathReason;
    private IkArcs? arcs;

    /// <summary>Null unless the latest solve was of a path or of arcs.</summary>
    public bool? IsComplete { get; private set; }

    public void Clear() => (failedSolve, pathReason, arcs, IsComplete) = (null, null, null, null);

    public void Keep(IkSolutions failed) => failedSolve = failed;

    public void Keep(IkPath path) => (pathReason, IsComplete) = (path.Reason, path.IsComplete);

    public void Keep(IkArcs solved) => (arcs, IsComplete) = (solved, solved.IsComplete);

    public readonly byte* Reason() => reason.Set(failedSolve?.Reason ?? pathReason ?? arcs?.Reason ?? "");

    public readonly void Name(CollisionPair pair, byte** bodies)
    {
        bodies[0] = firstBody.Set(pair.First);
        bodies[1] = secondBody.Set(pair.Second);
    }
}
