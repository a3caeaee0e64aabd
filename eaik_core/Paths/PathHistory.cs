using System.Runtime.InteropServices;

namespace Eaik.Paths;

/// <summary>How the paths got to each pose, from which the one that wins is traced back.</summary>
internal sealed class PathHistory(PathRequest path)
{
    private readonly List<(Link[] Links, double[][] Solutions, double[] Bounds)> layers = [];
    private readonly List<Link> links = [];

    /// <summary>
    /// Paths that differ by whole turns share their solutions, and most poses link as the last did, so long histories
    /// stay small.
    /// </summary>
    public void Record(Frontier ends, double[][]? isolated, double[] bounds)
    {
        var solutions = isolated ?? [.. ends.Ends.Select(end => end.Step.Solution)];
        links.Clear();
        foreach (var (step, _) in ends.Ends)
        {
            links.Add(
                new(step.Parent, step.Turn, isolated is null ? links.Count : Array.IndexOf(solutions, step.Solution)));
        }

        var repeats = layers.Count > 0 && CollectionsMarshal.AsSpan(links).SequenceEqual(layers[^1].Links);
        layers.Add((repeats ? layers[^1].Links : [.. links], solutions, bounds));
    }

    /// <summary>The joint vectors of the path that leads to one of the last ends.</summary>
    public double[][] Trace(int end)
    {
        var taken = new Link[layers.Count];
        for (var pose = taken.Length - 1; pose >= 0; pose--)
        {
            taken[pose] = layers[pose].Links[end];
            end = taken[pose].Parent;
        }

        var rows = new double[taken.Length][];
        for (var pose = 0; pose < rows.Length; pose++)
        {
            var (_, solutions, bounds) = layers[pose];
            rows[pose] = new double[path.Start.Length];
            path.Turns.Place(
                pose == 0 ? path.Start : rows[pose - 1],
                solutions[taken[pose].Solution],
                bounds,
                taken[pose].Turn,
                rows[pose]);
        }

        return rows;
    }

    /// <summary>A <see cref="PathStep"/> with its solution's index among those of its pose.</summary>
    private readonly record struct Link(int Parent, int Turn, int Solution);
}
