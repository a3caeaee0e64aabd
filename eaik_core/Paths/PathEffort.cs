namespace Eaik.Paths;

/// <summary>How much of a continuum of solutions a path search samples.</summary>
/// <param name="Starts">The samples of a redundant arm's self-motion at the first pose.</param>
/// <param name="Width">The most paths that are followed at once where the solver's answers are not complete.</param>
/// <param name="Cell">Such paths compete when they end in one grid cell of this size.</param>
/// <param name="SingularWidth">The most paths through a singular pose of an arm whose other answers are complete.</param>
/// <param name="LooksAhead">Whether the arm may move along a continuum for the sake of later poses.</param>
internal readonly record struct PathEffort(int Starts, int Width, double Cell, int SingularWidth, bool LooksAhead)
{
    public static PathEffort Quick => new(8, 24, 0.1, 64, false);

    public static PathEffort Thorough => new(48, 256, 0.3, 768, true);
}
