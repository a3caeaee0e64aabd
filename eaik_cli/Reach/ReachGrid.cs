namespace Eaik.Cli;

/// <summary>Evenly spaced values along one axis.</summary>
internal readonly record struct GridAxis(double First, int Count, double Step)
{
    /// <summary>Rounded, so that three steps of 0.1 are written as 0.3.</summary>
    public double this[int index] => Math.Round(First + (index * Step), 9) + 0.0;

    public int IndexNearest(double value) => (int)Math.Clamp(Math.Round((value - First) / Step), 0, Count - 1);
}

/// <summary>The positions of a reachability map, x fastest and z slowest.</summary>
internal sealed class ReachGrid
{
    public const string AxisNames = "xyz";

    private const long MaxCells = 1_000_000_000;
    private const double MinStep = 1e-6;

    /// <param name="chain">Its reach bounds the axes that have no range.</param>
    /// <param name="step">Null for a round step that gives 30 to 75 cells across.</param>
    /// <param name="ranges">For x, y and z: nothing, one value, or the first value and the last.</param>
    /// <exception cref="EaikException">The step or a range is not valid, or there are too many cells.</exception>
    public ReachGrid(Chain chain, double? step, double[][] ranges)
    {
        var (centre, radius) = chain.Ball();
        Step = step ?? RoundBelow(Math.Max(radius, 1e-3) / 15);
        if (Step < MinStep)
        {
            throw new EaikException($"--step is {Step}; it must be at least {MinStep:0.######} m");
        }

        double[] middle = [centre.X, centre.Y, centre.Z];
        Axes = [.. ranges.Select((range, i) => Axis(AxisNames[i], range.Length > 0 ? range : [Math.Floor((middle[i] - radius) / Step) * Step, Math.Ceiling((middle[i] + radius) / Step) * Step]))];
        Count = Axes.Aggregate(1.0, (cells, axis) => cells * axis.Count) is var total and <= MaxCells ? (long)total : throw TooMany();
    }

    public double Step { get; }

    public GridAxis[] Axes { get; }

    public long Count { get; }

    public int IndexOn(int axis, long cell) => (int)((axis switch { 0 => cell, 1 => cell / Axes[0].Count, _ => cell / Axes[0].Count / Axes[1].Count }) % Axes[axis].Count);

    public Vec3 PositionOf(long cell) => new(Axes[0][IndexOn(0, cell)], Axes[1][IndexOn(1, cell)], Axes[2][IndexOn(2, cell)]);

    /// <summary>The largest of 1, 2 and 5 times a power of ten that is not above the value.</summary>
    public static double RoundBelow(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return Math.Round(power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1), 12);
    }

    private GridAxis Axis(char name, double[] range)
    {
        if (range.Length > 2 || range[^1] < range[0])
        {
            throw new EaikException($"--{name} is {string.Join(' ', range)}; it must be one value, or the lowest and then the highest");
        }

        var count = Math.Floor(((range[^1] - range[0]) / Step) + 1e-6) + 1;
        return count <= MaxCells ? new(range[0], (int)count, Step) : throw TooMany();
    }

    private EaikException TooMany() => new($"a step of {Step} m makes more than {MaxCells:N0} positions; raise --step, or narrow --x, --y and --z");
}
