namespace Eaik.Collision;

/// <summary>Two links that are not checked against each other, and why.</summary>
internal sealed record DisabledPair(string First, string Second, string Reason);
