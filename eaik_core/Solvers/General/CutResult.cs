namespace Eaik.Solvers;

/// <summary>What solving one cut came to.</summary>
/// <param name="Count">The number of candidates.</param>
/// <param name="Doubt">The largest ratio of a candidate's error to its distance from the others. When it is small, every real root has a solution of its own.</param>
/// <param name="Blur">The same ratio for the roots as first found. When it is large, they took extra work.</param>
internal readonly record struct CutResult(int Count, double Doubt, double Blur)
{
    /// <summary>The equations vanish at every angle, so they say nothing.</summary>
    public static CutResult Degenerate => new(0, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Whether this cut's answer stands alone.</summary>
    public bool IsTrusted => Doubt < 3e-4;
}
