namespace Eaik;

/// <summary>How much of a continuum of solutions a path search samples.</summary>
/// <param name="Starts">The samples of a redundant arm's self-motion at the first pose.</param>
/// <param name="Width">The most paths that are followed at once where the solver's answers are not complete.</param>
internal readonly record struct PathEffort(int Starts, int Width)
{
    public static PathEffort Quick => new(8, 24);

    public static PathEffort Thorough => new(48, 400);
}
