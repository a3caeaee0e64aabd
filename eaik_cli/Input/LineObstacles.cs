using Eaik.Collision;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>Adds the obstacles that lines carry to the scene of the flags. Each thread has its own.</summary>
/// <param name="checker">That of the flags; null if no check was asked for.</param>
/// <param name="packagePaths">For meshes that a line names.</param>
/// <param name="length">What a line's lengths are written in.</param>
internal sealed class LineObstacles(CollisionChecker? checker, string[] packagePaths, Unit length)
{
    private (string? Text, CollisionChecker? Checker) last = (null, checker);

    /// <summary>The checker for a query. Lines often repeat their obstacles, so the last one is kept.</summary>
    /// <exception cref="EaikException">Its obstacles are not valid.</exception>
    public CollisionChecker? For(Query query)
    {
        if (query.Obstacles is not null && checker is null)
        {
            query.Warn("obstacles", "the line's obstacles are not checked; pass --avoid-collisions");
        }

        if (query.SlipOfObstacles is { } slip && checker is not null)
        {
            throw new EaikException($"unknown field {Wording.Quote(slip)}{NearName.Suggest("obstacles")}");
        }

        if (query.Obstacles != last.Text)
        {
            last = (query.Obstacles, query.Obstacles is null ? checker : With([query.Obstacles]));
        }

        return last.Checker;
    }

    /// <summary>The checker with all these lists of obstacles at once.</summary>
    public CollisionChecker? With(IEnumerable<string> lists)
    {
        if (checker is null)
        {
            return null;
        }

        var reader = new PlainScene(new(new(Environment.CurrentDirectory, packagePaths)), length.ToSi(1));
        return checker.With(
            reader.AddObstacles(checker.Scene, lists.SelectMany(list => DataReader.Read(list, null, "obstacles").Items)));
    }
}
