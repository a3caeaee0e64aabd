namespace Eaik.Ros.Parameters;

/// <summary>Who checks a request for collisions.</summary>
internal enum CollisionJudge
{
    /// <summary>move_group while it serves the check, and otherwise the node.</summary>
    Auto,
    Own,
    MoveGroup,
}
