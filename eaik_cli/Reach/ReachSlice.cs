using Eaik.Description;

namespace Eaik.Cli;

/// <summary>One plane of a reachability map, kept while the rest streams past.</summary>
internal sealed class ReachSlice
{
    private const int MaxCells = 1_000_000;

    private readonly ReachGrid grid;
    private readonly int normal;
    private readonly int layer;

    /// <param name="grid">The map's positions.</param>
    /// <param name="plane">AXIS=VALUE, which picks the nearest layer. Null for the grid's own plane if it is flat, otherwise y=0.</param>
    /// <exception cref="EaikException">The plane is not valid or lies outside the grid.</exception>
    public ReachSlice(ReachGrid grid, string? plane)
    {
        this.grid = grid;
        var flat = Array.FindIndex(grid.Axes, axis => axis.Count == 1);
        (normal, var value) = plane is null ? (flat < 0 ? 1 : flat, 0) : Parse(plane);
        var layers = grid.Axes[normal];
        layer = layers.IndexNearest(value);
        if (plane is not null && Math.Abs(layers[layer] - value) > grid.Step)
        {
            throw new EaikException($"--slice {plane} is outside the grid, whose {ReachGrid.AxisNames[normal]} runs from {layers[0]} to {layers[layers.Count - 1]}");
        }

        (Across, Up) = (normal == 0 ? 1 : 0, normal == 2 ? 1 : 2);
        var (columns, rows) = (grid.Axes[Across].Count, grid.Axes[Up].Count);
        Shares = (long)columns * rows <= MaxCells ? new double[rows, columns] : throw new EaikException($"the picture would have more than {MaxCells:N0} cells; raise --step");
    }

    public int Across { get; }

    public int Up { get; }

    /// <summary>The share of orientations reached, by row and column.</summary>
    public double[,] Shares { get; }

    public string Name => $"{ReachGrid.AxisNames[normal]} = {grid.Axes[normal][layer]} m";

    public void Offer(long cell, double share)
    {
        if (grid.IndexOn(normal, cell) == layer)
        {
            Shares[grid.IndexOn(Up, cell), grid.IndexOn(Across, cell)] = share;
        }
    }

    private static (int Axis, double Value) Parse(string plane) =>
        plane is [var name and >= 'x' and <= 'z', '=', .. var number] && NumberOption.TryParse(number, out var value)
            ? (name - 'x', value)
            : throw new EaikException($"--slice {Wording.Quote(plane)} is not x=, y= or z= and a number, such as z=0.4");
}
