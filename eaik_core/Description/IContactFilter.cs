namespace Eaik.Description;

/// <summary>A description's own word on which of its shapes do not collide with each other.</summary>
internal interface IContactFilter
{
    /// <summary>
    /// Whether it is part of the format, as in MuJoCo. It then says which links are neighbours, and holds beside an
    /// SRDF. Otherwise it is one tool's addition, which MoveIt does not read, and an SRDF replaces it.
    /// </summary>
    bool IsNative { get; }

    /// <summary>Why two collision shapes of different links are not checked; null if they are.</summary>
    string? ReasonFor(RobotLink firstLink, Visual first, RobotLink secondLink, Visual second);
}
