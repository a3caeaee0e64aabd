namespace Eaik.Cli;

/// <summary>What a verb answers with.</summary>
internal enum AnswerKind
{
    Pose,
    Solutions,
    PathPoint,
    Verdict,
}

/// <summary>Writes answers for programs, in metres and radians, on any thread.</summary>
internal interface IAnswerFormat
{
    void Header(Utf8Text text);

    /// <summary>Gives a query a warning if this format has no place for one of its labels.</summary>
    void CheckLabels(Query query)
    {
    }

    void Pose(Utf8Text text, Place place, in Pose pose);

    void Solutions(Utf8Text text, Place place, IkSolutions solutions, string? hint, CollisionPair? bodies);

    void PathPoint(Utf8Text text, Place place, ReadOnlySpan<double> q);

    /// <summary>The two bodies that collide, or null for a free configuration.</summary>
    void Verdict(Utf8Text text, Place place, CollisionPair? bodies);

    void Failure(Utf8Text text, Place place, string status, string cause);
}
