namespace Eaik.Solvers;

/// <summary>
/// The arm and its target as the closed loop Za A Zb B Zc C Zd D Ze E Zf F = 1, read from one of its six joints in one of two directions.
/// Each Z turns about the local z axis and each letter is the link after that joint. Joint c is the one that the others are eliminated for.
/// </summary>
internal readonly ref struct LoopCut
{
    /// <summary>The number of ways to read the loop.</summary>
    public const int Count = 12;

    private readonly ReadOnlySpan<Pose> links;
    private readonly int index;

    /// <param name="links">Link i is the frame of joint i + 1 in that of joint i; the last closes the loop through the target.</param>
    /// <param name="index">Joint c, plus six to read the loop backwards.</param>
    public LoopCut(ReadOnlySpan<Pose> links, int index)
    {
        this.links = links;
        this.index = index;
    }

    /// <summary>Whether the loop is read from the tip to the base, which negates every angle.</summary>
    public bool IsReversed => index >= 6;

    /// <summary>The arm's joint at a place in the loop, from 0 for a to 5 for f.</summary>
    public int Joint(int place) => (IsReversed ? index + 2 - place : index + 4 + place) % 6;

    /// <summary>The link after the joint at a place.</summary>
    public Pose Link(int place) => IsReversed ? links[Joint(place + 1)].Inverse() : links[Joint(place)];

    /// <summary>Writes a candidate for each root that is nearly real, on lanes of this many bits.</summary>
    public CutResult Solve(int bits, Span<Candidate> candidates) => bits switch
    {
        512 => Wide.CutSolver.Solve(this, candidates),
        256 => Wide256.CutSolver.Solve(this, candidates),
        _ => Wide128.CutSolver.Solve(this, candidates),
    };
}
