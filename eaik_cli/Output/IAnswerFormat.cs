using Eaik.Search;

namespace Eaik.Cli;

/// <summary>What a verb answers with.</summary>
internal enum AnswerKind
{
    Pose,
    Solutions,
    Arcs,
    PathPoint,

    /// <summary>A point of a path that may have jumps.</summary>
    SplitPathPoint,
    Verdict,

    /// <summary>A verdict with the least distance.</summary>
    Distance,
}

/// <summary>What may go out with an answer.</summary>
/// <param name="Hint">What to try.</param>
/// <param name="Reason">The cause of a failure.</param>
/// <param name="Bodies">Two that collide.</param>
/// <param name="Trace">The stages that ran.</param>
internal readonly record struct Remarks(string? Hint, string? Reason, CollisionPair? Bodies = null, SolveTrace? Trace = null);

/// <summary>Writes answers for programs, in metres and radians, on any thread.</summary>
internal interface IAnswerFormat
{
    void Header(Utf8Text text);

    /// <summary>Gives a query a warning if this format has no place for one of its labels.</summary>
    void CheckLabels(Query query)
    {
    }

    void Pose(Utf8Text text, Place place, in Pose pose);

    void Solutions(Utf8Text text, Place place, IkSolutions solutions, Remarks remarks);

    void Arcs(Utf8Text text, Place place, IkArcs arcs, Remarks remarks);

    void PathPoint(Utf8Text text, Place place, ReadOnlySpan<double> q, bool isJump);

    /// <summary>The two bodies that collide, or null for a free configuration.</summary>
    void Verdict(Utf8Text text, Place place, CollisionPair? bodies);

    /// <summary>
    /// The same, with the least distance. That is infinite if no pair is checked, and then none is nearest.
    /// </summary>
    void Distance(Utf8Text text, Place place, CollisionPair? bodies, double distance, in NearestPoints nearest);

    void Failure(Utf8Text text, Place place, string status, string cause);
}
