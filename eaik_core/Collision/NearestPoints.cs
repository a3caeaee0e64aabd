namespace Eaik;

/// <summary>The two bodies that are nearest each other, and the point of each that is, in the root link's frame.</summary>
/// <param name="Bodies">Their names.</param>
/// <param name="First">On the first body. If they overlap, it is a point of both.</param>
/// <param name="Second">On the second body. If they overlap, it is the same point.</param>
public readonly record struct NearestPoints(CollisionPair Bodies, Vec3 First, Vec3 Second);
