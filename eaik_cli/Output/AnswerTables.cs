using Eaik.Decomposition;
using Eaik.Search;

namespace Eaik.Cli;

/// <summary>One query's answer for people, in the units that they typed.</summary>
internal static class AnswerTables
{
    public static Utf8Text Pose(Utf8Text text, in Pose pose, Units units)
    {
        // Enough digits that a pose pasted into ik is still exact.
        static string Numbers(Unit unit, params double[] values) => string.Join(' ', values.Select(value => TextTable.Number(unit.FromSi(value), "0.############")));
        var (p, o) = pose;
        var table = new TextTable();
        table.Add($"position ({units.Length.Name})", Numbers(units.Length, p.X, p.Y, p.Z));
        table.Add("orientation (xyzw)", Numbers(Unit.Metre, o.X, o.Y, o.Z, o.W));
        table.Add($"rpy ({units.Angle.Name})", Numbers(units.Angle, RollPitchYaw(o)));
        return table.WriteTo(text);
    }

    public static Utf8Text Distance(Utf8Text text, double distance, NearestPoints nearest, Unit unit)
    {
        if (double.IsInfinity(distance))
        {
            return text.Add("there is no distance, since no pair of bodies is checked\n");
        }

        string Numbers(params double[] values) =>
            string.Join(' ', values.Select(value => TextTable.Number(unit.FromSi(value), "F6")));
        var (bodies, first, second) = nearest;
        var table = new TextTable();
        table.Add($"distance ({unit.Name})", Numbers(distance));
        table.Add($"from '{bodies.First}' at", Numbers(first.X, first.Y, first.Z));
        table.Add($"to '{bodies.Second}' at", Numbers(second.X, second.Y, second.Z));
        return table.WriteTo(text);
    }

    public static Utf8Text Solutions(Utf8Text text, IkSolutions solutions, Chain chain, Units units)
    {
        if (solutions.Count == 0)
        {
            return text;
        }

        var joints = chain.Joints;
        var table = new TextTable(..^2);
        table.Add(["#", .. joints.Select(joint => joint.Name), "position error", "rotation error", "", chain.HasPostures() ? "posture" : ""]);
        table.Add(["", .. joints.Select(joint => units.Of(joint).Name), units.Length.Name, units.Angle.Name, ""]);
        for (var rank = 0; rank < solutions.Count; rank++)
        {
            var solution = solutions[rank];
            table.Add([
                $"{rank + 1}",
                .. joints.Select((joint, i) => TextTable.Number(units.Of(joint).FromSi(solution.Q[i]), "F6")),
                TextTable.Number(units.Length.FromSi(solution.PositionError), "0.0e+00"),
                TextTable.Number(units.Angle.FromSi(solution.RotationError), "0.0e+00"),
                (solution.IsExact ? "exact" : solutions.Status == IkStatus.Solved ? "within tolerance" : "approximate") + (solution.IsSingular ? ", singular" : ""),
                PostureNames.Format(solution.Posture),
            ]);
        }

        table.WriteTo(text);
        var count = solutions.Count == 1 ? "1 solution" : $"{solutions.Count} solutions";
        return solutions.Status == IkStatus.Solved ? text.Add($"{count}; {(solutions.IsComplete ? "the method finds every branch" : "there may be others")}.\n") : text;
    }

    /// <summary>The stages of a solve, with the exact solutions that were known after each.</summary>
    public static Utf8Text Stages(Utf8Text text, SolveTrace trace)
    {
        var table = new TextTable(1..2);
        table.Add("stage", "solutions", "");
        foreach (var (index, run) in trace.Runs.Index())
        {
            string?[] notes = [index == trace.FinderRun ? "found the first answer" : null, run.Shown];
            table.Add(run.Stage, $"{run.Solutions}", string.Join("; ", notes.OfType<string>()));
        }

        return table.WriteTo(text);
    }

    /// <summary>The two ends of each arc.</summary>
    public static Utf8Text Arcs(Utf8Text text, IkArcs arcs, Chain chain, Units units)
    {
        if (arcs.Count == 0)
        {
            return text;
        }

        var joints = chain.Joints;
        var table = new TextTable(..^1);
        table.Add(["arc", .. joints.Select(joint => joint.Name), ""]);
        table.Add(["", .. joints.Select(joint => units.Of(joint).Name), ""]);
        foreach (var (index, arc) in arcs.Index())
        {
            string[] Row(int point) => [.. joints.Select((joint, i) => TextTable.Number(units.Of(joint).FromSi(arc[point][i]), "F6"))];
            table.Add([$"{index + 1}", .. Row(0), arc.Count == 1 ? "isolated" : arc.IsClosed ? $"a loop of {arc.Count} points" : "from"]);
            if (arc.Count > 1 && !arc.IsClosed)
            {
                table.Add(["", .. Row(arc.Count - 1), $"to, in {arc.Count} points"]);
            }
        }

        var count = arcs.Count == 1 ? "1 arc" : $"{arcs.Count} arcs";
        return table.WriteTo(text).Add($"{count}; {(arcs.IsComplete ? "none is missing" : "there may be others")}.\n");
    }

    /// <summary>By half-sums and half-differences, which stay accurate where the pitch is a right angle.</summary>
    private static double[] RollPitchYaw(Quat q)
    {
        var (upright, inverted) = (double.Hypot(q.W + q.Y, q.Z - q.X), double.Hypot(q.W - q.Y, q.Z + q.X));
        var (sum, difference) = (Math.Atan2(q.Z + q.X, q.W - q.Y), Math.Atan2(q.Z - q.X, q.W + q.Y));
        (sum, difference) = inverted < 1e-12 ? (difference, difference) : upright < 1e-12 ? (sum, sum) : (sum, difference);
        return [Math.IEEERemainder(sum - difference, Math.Tau), (2 * Math.Atan2(upright, inverted)) - (Math.PI / 2), Math.IEEERemainder(sum + difference, Math.Tau)];
    }
}
