using Eaik.Collision;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;

namespace Eaik.Ros.Scenes;

/// <summary>Between MoveIt's allowed collision matrix and the rules that a scene lays over the robot's own.</summary>
internal static class CollisionMatrix
{
    // Every link, and as many names as one message can hold rows for. Only a scene file can pair more.
    private const int MaxRows = CollisionLimits.RobotShapes + Limits.MaxNames;

    /// <summary>
    /// Keeps only the entries that change something. A matrix that was fetched and sent back would otherwise hold the
    /// present SRDF's pairs against a later one.
    /// </summary>
    /// <exception cref="EaikException">The matrix is not valid.</exception>
    public static PairRules Read(AllowedCollisionMatrix matrix, RobotShapes robot)
    {
        var names = Array.ConvertAll(matrix.EntryNames, Limits.CheckName);
        if (matrix.DefaultEntryNames.Length != matrix.DefaultEntryValues.Length || matrix.EntryValues.Length != names.Length
            || Array.Exists(matrix.EntryValues, row => row.Enabled.Length != names.Length))
        {
            throw new EaikException("its names and its values differ in number");
        }

        var rules = matrix.DefaultEntryNames.Zip(matrix.DefaultEntryValues)
            .Aggregate(PairRules.Empty, (result, entry) => result.WithDefault(entry.First, entry.Second));
        for (var row = 0; row < names.Length; row++)
        {
            for (var column = row + 1; column < names.Length; column++)
            {
                var isAllowed = matrix.EntryValues[row].Enabled[column];
                if (isAllowed != Allows(rules, robot, names[row], names[column]))
                {
                    rules = rules.With(names[row], names[column], isAllowed);
                }
            }
        }

        return rules;
    }

    /// <summary>
    /// It lists every link with a shape, since clients allow an object against the names that they find.
    /// </summary>
    /// <exception cref="EaikException">It would have too many rows.</exception>
    public static AllowedCollisionMatrix Write(PairRules rules, RobotShapes robot)
    {
        // A name that has only a default needs no row, and rows cost the square of their number.
        string[] names = [.. robot.Links.Union(rules.PairedNames).Order(StringComparer.Ordinal)];
        CollisionLimits.Check(names.Length, MaxRows, "rows in the allowed collision matrix");
        string[] defaulted = [.. rules.Defaults.Keys.Order(StringComparer.Ordinal)];
        return new()
        {
            EntryNames = names,
            EntryValues = Array.ConvertAll(names, row => new AllowedCollisionEntry
            {
                Enabled = Array.ConvertAll(names, column => row != column && Allows(rules, robot, row, column)),
            }),
            DefaultEntryNames = defaulted,
            DefaultEntryValues = Array.ConvertAll(defaulted, name => rules.Defaults[name]),
        };
    }

    private static bool Allows(PairRules rules, RobotShapes robot, string first, string second) =>
        rules.Allows(first, second) ?? robot.IsDisabled(first, second);
}
