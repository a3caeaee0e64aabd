using Eaik.Ros.Messages;
using Eaik.Ros.Model;

namespace Eaik.Ros.Services;

/// <summary>Why a candidate is not free.</summary>
/// <param name="Bodies">The two bodies, if the checker names them.</param>
/// <param name="IsDecidedByTip">Whether every solution of the same pose has it, so that a search is in vain.</param>
internal sealed record Contact(CollisionPair? Bodies, bool IsDecidedByTip);

/// <summary>Judges the candidates of one request. It may wait, so it must not run on the transport's thread.</summary>
internal interface ICollisionCheck
{
    /// <param name="arms">
    /// The arms that the request moves. As in MoveIt, a pair counts only if they move one of its bodies.
    /// </param>
    /// <returns>Null if the candidate is free.</returns>
    /// <exception cref="RequestFailedException">No verdict can be had.</exception>
    /// <exception cref="TimeoutException">The request's time ran out first.</exception>
    Contact? Find(RobotState candidate, ServedArm[] arms);
}

/// <summary>A candidate must pass both. The second is asked only about those that pass the first.</summary>
internal sealed class BothChecks(ICollisionCheck first, ICollisionCheck second) : ICollisionCheck
{
    public Contact? Find(RobotState candidate, ServedArm[] arms) =>
        first.Find(candidate, arms) ?? second.Find(candidate, arms);
}

/// <summary>The check that a request gets, or none if that was waived, and what its caller should know of it.</summary>
internal sealed record ChosenCheck(ICollisionCheck? Check, string? Remark)
{
    public static ChosenCheck None { get; } = new(null, null);

    /// <summary>What measures the solutions' clearance, if they are ranked by it.</summary>
    public OwnCheck? Ranker { get; init; }

    /// <summary>An arm's options, with the node's own check as the solver's filter and measure where it is either.</summary>
    /// <param name="filters">Whether the solver may apply <see cref="Check"/> itself.</param>
    public IkOptions AddTo(IkOptions options, ServedArm arm, RobotState state, bool filters = true) =>
        filters && Check is OwnCheck own ? options with { Collisions = own.For(arm, state) }
        : Ranker is not null ? options with { RankedBy = Ranker.For(arm, state) }
        : options;

    public static RequestFailedException Impossible(string reason) =>
        new(MoveItErrorCodes.NoIkSolution, $"cannot check collisions: {reason}");
}
