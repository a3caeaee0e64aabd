namespace Eaik.Goals;

/// <summary>How an arm's joints relate to a kind of goal.</summary>
/// <param name="Moving">
/// The unlocked joints that the goal notices. The others, such as the last of most arms for a position, are idle.
/// </param>
/// <param name="Dimension">How many of the moving joints are to spare at a regular pose.</param>
/// <param name="FreeJoints">The joints whose values name a point of the self-motion, if any were chosen.</param>
internal readonly record struct Redundancy(ulong Moving, int Dimension = 0, ulong FreeJoints = 0);
