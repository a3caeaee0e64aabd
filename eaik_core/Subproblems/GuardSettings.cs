namespace Eaik.Subproblems;

/// <summary>How the careful path treats degenerate steps.</summary>
/// <param name="FreeRadius">A point nearer its axis than this leaves the joint free.</param>
/// <param name="Spread">Holds the two roots of a step apart, so that refinement on an inexact arm can find both.</param>
internal readonly record struct GuardSettings(double FreeRadius, double Spread);
