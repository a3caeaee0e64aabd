namespace Eaik.Benchmarks;

/// <summary>The distribution of errors on the UR5, as in figure 5 of the EAIK paper.</summary>
internal static class Accuracy
{
    private const double Ur5Repeatability = 1e-4;

    public static void Run(Settings settings, Report report)
    {
        using var lineup = new Lineup(settings with { Only = ["ur5"] });
        var audits = lineup.Contenders.Where(c => c.Load.Name == "ur5" && (!c.IsOurs || c.Method == "one pose")).OrderBy(c => c.IsSlow).Select(c => (Solver: c, Audit: Audit.Of(c))).ToList();
        report.Section("errors", Markdown.Table(
            ["Solver", ">Position: 99th percentile (m)", ">Largest", ">Orientation: median (rad)", ">99th percentile", ">Largest"],
            audits.Select(a => (string[])[a.Solver.IsOurs ? "ours" : a.Solver.Method, .. Spread(a.Audit.PositionErrors)[1..], .. Spread(a.Audit.RotationErrors)])));
        report.Image("errors.svg", Charts.Errors(audits, Ur5Repeatability));
    }

    private static string[] Spread(double[] errors) => [$"{errors.Quantile(0.5):0.0e0}", $"{errors.Quantile(0.99):0.0e0}", $"{errors[^1]:0.0e0}"];
}
