namespace Eaik.Cli;

/// <summary>A slice of a reachability map as a heat map, with axes in metres and a colour scale.</summary>
internal static class ReachPicture
{
    private const int Left = 64;
    private const int Top = 56;
    private const int Side = 560;
    private const int ScaleHeight = 200;
    private const string Ink = "#57606a";

    /// <summary>From few orientations to all, falling in lightness so that it reads in grey too.</summary>
    private static readonly Vec3[] Ramp = [new(250, 232, 130), new(110, 200, 140), new(35, 140, 175), new(30, 50, 125)];

    public static Svg Draw(ReachGrid grid, ReachSlice slice, string title)
    {
        var (across, up) = (grid.Axes[slice.Across], grid.Axes[slice.Up]);
        var cell = (double)Side / Math.Max(across.Count, up.Count);
        var (right, bottom) = (Left + (across.Count * cell), Top + (up.Count * cell));
        var svg = new Svg(Left + Side + 100, Math.Max(bottom, Top + ScaleHeight) + 52);
        svg.Text(Left, 22, $"{title} at {slice.Name}", weight: "bold");
        svg.Box(Left, Top, right - Left, bottom - Top, "#f3f4f6");
        for (var row = 0; row < up.Count; row++)
        {
            for (var column = 0; column < across.Count; column++)
            {
                if (slice.Shares[row, column] > 0)
                {
                    svg.Box(Left + (column * cell), bottom - ((row + 1) * cell), cell + 0.02, cell + 0.02, Colour(slice.Shares[row, column]));
                }
            }
        }

        var spacing = ReachGrid.RoundBelow(Math.Max(across.Count, up.Count) * grid.Step / 5);
        foreach (var (value, offset) in Ticks(across, spacing))
        {
            svg.Line(Left + (offset * cell), bottom, Left + (offset * cell), bottom + 5, Ink);
            svg.Text(Left + (offset * cell), bottom + 19, $"{value}", "middle");
        }

        foreach (var (value, offset) in Ticks(up, spacing))
        {
            svg.Line(Left - 5, bottom - (offset * cell), Left, bottom - (offset * cell), Ink);
            svg.Text(Left - 8, bottom - (offset * cell) + 4, $"{value}", "end");
        }

        svg.Text((Left + right) / 2, bottom + 40, $"{ReachGrid.AxisNames[slice.Across]} (m)", "middle");
        svg.Text(Left - 8, Top - 10, $"{ReachGrid.AxisNames[slice.Up]} (m)", "end");
        DrawScale(svg, right + 20);
        return svg;
    }

    private static void DrawScale(Svg svg, double x)
    {
        svg.Text(x, Top - 10, "reached");
        for (var y = 0; y < ScaleHeight; y += 4)
        {
            svg.Box(x, Top + y, 16, 4, Colour(1 - ((double)y / ScaleHeight)));
        }

        for (var percent = 0; percent <= 100; percent += 25)
        {
            svg.Text(x + 22, Top + (ScaleHeight * (100 - percent) / 100) + 4, percent == 0 ? "> 0%" : $"{percent}%");
        }
    }

    /// <summary>Round values along an axis, each with its distance from the edge in cells.</summary>
    private static IEnumerable<(double Value, double Offset)> Ticks(GridAxis axis, double spacing) =>
        from i in Enumerable.Range(0, 16)
        let value = (Math.Ceiling((axis.First / spacing) - 1e-6) + i) * spacing
        let offset = ((value - axis.First) / axis.Step) + 0.5
        where offset <= axis.Count
        select (Math.Round(value, 9) + 0.0, offset);

    private static string Colour(double share)
    {
        var place = share * (Ramp.Length - 1);
        var below = Math.Min((int)place, Ramp.Length - 2);
        var (red, green, blue) = Ramp[below] + ((Ramp[below + 1] - Ramp[below]) * (place - below));
        return $"#{(int)red:x2}{(int)green:x2}{(int)blue:x2}";
    }
}
