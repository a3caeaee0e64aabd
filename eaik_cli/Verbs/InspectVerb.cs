using System.CommandLine;
using Eaik.Decomposition;

namespace Eaik.Cli;

internal static class InspectVerb
{
    /// <summary>A relation that misses by less is exact but for rounding.</summary>
    private const double Rounding = 1e-14;

    public static Command Create()
    {
        var verb = new Command("inspect", "Show the chain, its geometry, the method that solves it, and the links that are not checked for collisions.");
        var robot = new RobotOptions(verb);
        var packagePaths = CollisionOptions.AddPackagePaths(verb);
        verb.SetAction(parsed =>
        {
            var loaded = robot.Load(parsed);
            var (chain, text) = (loaded.Chain, new Utf8Text());
            var plan = IkSolver.For(chain).Describe();
            Summary(loaded, plan).WriteTo(text).Add("\n");
            Joints(chain, plan).WriteTo(text).Add(plan.Relations.Count > 0 ? "\nAxes\n" : "\nNo consecutive axes are parallel or intersect.\n");
            Relations(plan).WriteTo(text).Add(plan.Steps.Count > 0 ? "\nSteps\n" : "");
            Steps(chain, plan).WriteTo(text);
            var (streams, folders) = (Streams.Of(parsed), CollisionOptions.PackagePaths(parsed, packagePaths));
            streams.Write(CollisionSummary.Write(text, loaded, folders, streams.Warn));
        });
        return verb;
    }

    private static TextTable Summary(LoadedRobot loaded, PlanSummary plan)
    {
        var table = new TextTable();
        table.Add("Robot", loaded.Robot?.Name ?? Path.GetFileNameWithoutExtension(loaded.Path));
        table.Add("Chain", $"{loaded.Chain.BaseLink} -> {loaded.Chain.TipLink}");
        AddFrame(table, "Tool", loaded.Chain.Tool);
        AddFrame(table, "Frame", loaded.Chain.WorkFrame);
        table.Add("Family", plan.Family);
        table.Add("Method", $"{plan.Method}; {(plan.IsComplete ? "finds every solution" : "may not find every solution")}");
        table.Add("Why", plan.Reason);
        table.Add("Postures", loaded.Chain.HasPostures() ? "front or back, up or down, noflip or flip" : "not named for this kind of arm");
        return table;
    }

    private static void AddFrame(TextTable table, string title, in Pose frame)
    {
        static string Numbers(params double[] values) => string.Join(' ', values.Select(value => TextTable.Number(value, "0.######")));
        if (frame != Pose.Identity)
        {
            var (p, o) = frame;
            table.Add(title, $"position {Numbers(p.X, p.Y, p.Z)}, orientation {Numbers(o.X, o.Y, o.Z, o.W)}");
        }
    }

    private static TextTable Joints(Chain chain, PlanSummary plan)
    {
        static string Limit(double value) => double.IsFinite(value) ? TextTable.Number(value, "F4") : "";
        static string Vector(Vec3 v) => string.Join(' ', new[] { v.X, v.Y, v.Z }.Select(value => TextTable.Number(value, "0.####")));
        var table = new TextTable(3..5);
        table.Add("#", "joint", "kind", "lower", "upper", "axis at zero", "through", "");
        for (var i = 0; i < chain.Joints.Length; i++)
        {
            var (joint, segments) = (chain.Joints[i], Array.FindAll(chain.Segments, segment => segment.Joint == i));
            string?[] notes =
            [
                joint.LockedAt is { } value ? $"locked at {TextTable.Number(value, "0.######")}" : null,
                plan.FreeJoints.Contains(i) ? "free: searched over" : null,
                segments.Length > 1 ? $"moves {segments.Length} axes, by mimic joints" : null,
            ];
            var (point, direction) = segments[0].Axis;
            table.Add($"{i + 1}", joint.Name, StatusNames.Spell(joint.Kind.ToString()), Limit(joint.Lower), Limit(joint.Upper), Vector(direction), Vector(point), string.Join("; ", notes.OfType<string>()));
        }

        return table;
    }

    private static TextTable Relations(PlanSummary plan)
    {
        var table = new TextTable();
        foreach (var (kind, joints, miss) in plan.Relations)
        {
            table.Add("", StatusNames.Spell(kind.ToString()), string.Join('-', joints.Select(joint => joint + 1)), miss > Rounding ? $"off by {TextTable.Number(miss, "0.0e+00")}" : "");
        }

        return table;
    }

    private static TextTable Steps(Chain chain, PlanSummary plan)
    {
        var table = new TextTable();
        foreach (var (joints, subproblem) in plan.Steps)
        {
            table.Add("", string.Join(", ", joints.Select(joint => chain.Joints[joint].Name)), subproblem);
        }

        return table;
    }
}
