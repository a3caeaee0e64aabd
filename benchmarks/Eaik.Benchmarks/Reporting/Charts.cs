namespace Eaik.Benchmarks;

/// <summary>The pictures of docs/performance.md. Their axes are logarithmic.</summary>
internal static class Charts
{
    private const int Width = 820;
    private const int Left = 190;
    private const int RowHeight = 20;
    private const string Ours = "#0b7bd6";
    private const string Theirs = "#9aa4b1";

    /// <summary>A bar per contender, grouped by arm.</summary>
    public static Svg Times(IReadOnlyList<Timing> timings)
    {
        var groups = timings.GroupBy(timing => timing.Arm).ToList();
        var bottom = 20 + ((timings.Count + groups.Count) * RowHeight) + (groups.Count * 8);
        var svg = new Svg(Width, bottom + 50);
        var x = Axis(svg, 1, 6, 1, bottom, "time per pose, shorter is faster", power => power < 3 ? $"{Math.Pow(10, power)} ns" : $"{Math.Pow(10, power - 3)} µs");
        var y = 20;
        foreach (var group in groups)
        {
            svg.Text(12, y + 13, Arms.Title(group.Key), weight: "bold");
            foreach (var timing in group.OrderBy(timing => timing.Nanoseconds))
            {
                y += RowHeight;
                svg.Text(Left - 8, y + 12, Label(timing.Method, timing.IsOurs), "end");
                svg.Box(Left, y, x(timing.Nanoseconds) - Left, RowHeight - 5, timing.IsOurs ? Ours : Theirs);
                svg.Text(x(timing.Nanoseconds) + 6, y + 12, $"{timing.Nanoseconds:N0} ns");
            }

            y += RowHeight + 8;
        }

        return svg;
    }

    /// <summary>A box per solver: the quartiles and the median, with whiskers to the 1st percentile and the largest error.</summary>
    public static Svg Errors(IReadOnlyList<(Contender Solver, Audit Audit)> audits, double repeatability)
    {
        var panel = ((audits.Count + 1) * (RowHeight + 6)) + 8;
        var svg = new Svg(Width, (2 * panel) + 70);
        var x = Axis(svg, -18, -2, 2, (2 * panel) + 20, "error of a solution", power => $"1e{power}");
        Panel(20, "Position (m)", audit => audit.PositionErrors);
        Panel(20 + panel, "Orientation (rad)", audit => audit.RotationErrors);
        svg.Line(x(repeatability), 20, x(repeatability), 12 + panel, "#d1242f", "5 3");
        svg.Text(x(repeatability) - 6, 32, "the robot's repeatability", "end");
        return svg;

        void Panel(int y, string title, Func<Audit, double[]> select)
        {
            svg.Text(12, y + 13, title, weight: "bold");
            foreach (var (solver, audit) in audits)
            {
                y += RowHeight + 6;
                var errors = select(audit);
                svg.Text(Left - 8, y + 12, Label(solver.Method, solver.IsOurs), "end");
                svg.Line(x(errors.Quantile(0.01)), y + 8, x(errors[^1]), y + 8, "#57606a");
                svg.Line(x(errors[^1]), y + 3, x(errors[^1]), y + 13, "#57606a");
                svg.Box(x(errors.Quantile(0.25)), y, x(errors.Quantile(0.75)) - x(errors.Quantile(0.25)), 16, solver.IsOurs ? Ours : Theirs);
                svg.Line(x(errors.Quantile(0.5)), y, x(errors.Quantile(0.5)), y + 16, "black");
            }
        }
    }

    private static string Label(string method, bool isOurs) => isOurs ? $"ours, {method}" : method;

    /// <summary>Draws the grid between two powers of ten, and returns the mapping from a value to x.</summary>
    private static Func<double, double> Axis(Svg svg, int first, int last, int step, int bottom, string caption, Func<int, string> tick)
    {
        double X(double power) => Left + ((Width - Left - 90) * (Math.Clamp(power, first, last) - first) / (last - first));
        for (var power = first; power <= last; power += step)
        {
            svg.Line(X(power), 20, X(power), bottom, "#e4e8ec");
            svg.Text(X(power), bottom + 16, tick(power), "middle");
        }

        svg.Text(X((first + last) / 2.0), bottom + 38, caption, "middle");
        return value => X(Math.Log10(value));
    }
}
