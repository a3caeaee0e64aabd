namespace Eaik.Collision;

/// <summary>Reads a moveit_msgs/AllowedCollisionMatrix in YAML.</summary>
internal static class AllowedMatrix
{
    public static PairRules Read(DataNode matrix)
    {
        matrix.AllowOnly("entry_names", "entry_values", "default_entry_names", "default_entry_values");
        var names = matrix.ItemsOf("entry_names").ConvertAll(name => name.Text);
        var rows = matrix.ItemsOf("entry_values")
            .ConvertAll(row => row.Map is null ? row.Items : row.AllowOnly("enabled").ItemsOf("enabled"));
        if (rows.Count != names.Count || rows.Exists(row => row.Count != names.Count))
        {
            throw matrix.Wrong($"{names.Count} rows of {names.Count} values, one for each name");
        }

        var rules = PairRules.Empty;
        for (var i = 0; i < names.Count; i++)
        {
            for (var j = i + 1; j < names.Count; j++)
            {
                // MoveIt reads the upper half, but the lower must not be damaged either.
                _ = rows[j][i].IsTrue;
                rules = rules.With(names[i], names[j], rows[i][j].IsTrue);
            }
        }

        var (defaulted, defaults) = (matrix.ItemsOf("default_entry_names"), matrix.ItemsOf("default_entry_values"));
        return defaulted.Count == defaults.Count
            ? defaulted.Zip(defaults)
                .Aggregate(rules, (all, entry) => all.WithDefault(entry.First.Text, entry.Second.IsTrue))
            : throw matrix.Wrong($"{defaulted.Count} default values, one for each default name");
    }
}
