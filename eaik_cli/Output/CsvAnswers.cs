using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Cli;

/// <summary>CSV for a spreadsheet: the query's number, the status, the values, a message, the posture and the labels. Each solution has a row.</summary>
/// <param name="kind">What the values are.</param>
/// <param name="chain">The arm.</param>
/// <param name="decimalComma">With semicolons between the cells.</param>
/// <param name="labels">Those that are not null get a column.</param>
internal sealed class CsvAnswers(AnswerKind kind, Chain chain, bool decimalComma, Labels labels) : IAnswerFormat
{
    /// <summary>With spaces between the labels, a cell needs no quotes; --posture reads it all the same.</summary>
    private static readonly string[] PostureCells = [.. Enumerable.Range(0, 64).Select(bits => PostureNames.Format((Posture)bits).Replace(',', ' '))];

    private readonly string[] valueColumns = kind switch
    {
        AnswerKind.Pose => ["x", "y", "z", "qx", "qy", "qz", "qw"],
        AnswerKind.Verdict => ["first_body", "second_body"],
        AnswerKind.Distance =>
        [
            "first_body", "second_body", "distance", "first_nearest", "second_nearest",
            "first_x", "first_y", "first_z", "second_x", "second_y", "second_z",
        ],
        AnswerKind.PathPoint => [.. chain.Joints.Select(joint => joint.Name)],
        AnswerKind.SplitPathPoint => [.. chain.Joints.Select(joint => joint.Name), "jump"],
        AnswerKind.Arcs => [.. chain.Joints.Select(joint => joint.Name), "arc", "closed", "complete"],
        _ => [.. chain.Joints.Select(joint => joint.Name), "exact", "singular", "complete", "position_error", "rotation_error"],
    };

    private readonly bool hasPostures = kind == AnswerKind.Solutions && chain.HasPostures();

    private ReadOnlySpan<byte> Separator => decimalComma ? ";"u8 : ","u8;

    /// <summary>Text that no spreadsheet takes for a formula, whichever separator it splits at.</summary>
    public static string Cell(string text)
    {
        // A spreadsheet that expects the other separator splits inside quotes too, so each piece is made inert.
        var inert = string.Join(';', text.Split(';').Select(part => string.Join(',', part.Split(',').Select(Inert))));
        return inert.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;

        static string Inert(string piece) => piece.TrimStart().TrimStart('"') is ['=' or '+' or '-' or '@', ..] ? $"'{piece}" : piece;
    }

    public void Header(Utf8Text text)
    {
        text.Add("pose"u8);
        foreach (var title in (string[])["status", .. valueColumns])
        {
            text.Add(Separator).Add(Cell(title));
        }

        End(text, "message", new("name", "id"), "posture");
    }

    public void CheckLabels(Query query)
    {
        if (query.Labels.Exceeds(labels))
        {
            query.Warn("labels", "the answers have no column for this line's name or id, since the first line has none");
        }
    }

    public void Pose(Utf8Text text, Place place, in Pose pose)
    {
        var (p, o) = pose;
        End(Numbers(Start(text, place, StatusNames.Solved), [p.X, p.Y, p.Z, o.X, o.Y, o.Z, o.W]), null, place.Labels);
    }

    public void Solutions(Utf8Text text, Place place, IkSolutions solutions, Remarks remarks)
    {
        var status = StatusNames.Of(solutions.Status);
        if (solutions.Count == 0)
        {
            RowWithoutValues(text, place, status, Message(remarks));
        }

        for (var i = 0; i < solutions.Count; i++)
        {
            var solution = solutions[i];
            Numbers(Start(text, place, status), solution.Q);
            text.Add(Separator).Add(solution.IsExact).Add(Separator).Add(solution.IsSingular).Add(Separator).Add(solutions.IsComplete);
            _ = solution.IsExact ? text.Add(Separator).Add(Separator) : Numbers(text, [solution.PositionError, solution.RotationError]);
            End(text, Message(remarks), place.Labels, PostureCells[(int)solution.Posture]);
        }
    }

    public void Arcs(Utf8Text text, Place place, IkArcs arcs, Remarks remarks)
    {
        var status = StatusNames.Of(arcs.Status);
        if (arcs.Count == 0)
        {
            RowWithoutValues(text, place, status, Message(remarks));
        }

        foreach (var (index, arc) in arcs.Index())
        {
            for (var point = 0; point < arc.Count; point++)
            {
                Numbers(Start(text, place, status), arc[point]);
                text.Add(Separator).Add(index + 1).Add(Separator).Add(arc.IsClosed).Add(Separator).Add(arcs.IsComplete);
                End(text, null, place.Labels);
            }
        }
    }

    public void PathPoint(Utf8Text text, Place place, ReadOnlySpan<double> q, bool isJump)
    {
        Numbers(Start(text, place, StatusNames.Solved), q);
        End(kind == AnswerKind.SplitPathPoint ? text.Add(Separator).Add(isJump) : text, null, place.Labels);
    }

    public void Verdict(Utf8Text text, Place place, CollisionPair? bodies) =>
        End(StartVerdict(text, place, bodies), null, place.Labels);

    public void Distance(Utf8Text text, Place place, CollisionPair? bodies, double distance, in NearestPoints nearest)
    {
        var (pair, first, second) = nearest;
        Numbers(StartVerdict(text, place, bodies), [Math.Min(distance, double.MaxValue)]);
        AddCell(text, pair.First);
        AddCell(text, pair.Second);
        foreach (var value in (ReadOnlySpan<double>)[first.X, first.Y, first.Z, second.X, second.Y, second.Z])
        {
            _ = double.IsFinite(distance) ? Numbers(text, [value]) : text.Add(Separator);
        }

        End(text, null, place.Labels);
    }

    public void Failure(Utf8Text text, Place place, string status, string cause) => RowWithoutValues(text, place, status, $"line {place.Line}: {cause}");

    private static string? Message(Remarks remarks) => (remarks.Reason ?? (remarks.Bodies is { } bodies ? Diagnosis.Contact(bodies) : null), remarks.Hint) switch
    {
        ({ } cause, { } hint) => $"{cause}; {hint}",
        var (cause, hint) => cause ?? hint,
    };

    private void RowWithoutValues(Utf8Text text, Place place, string status, string? message)
    {
        Start(text, place, status);
        for (var i = 0; i < valueColumns.Length; i++)
        {
            text.Add(Separator);
        }

        End(text, message, place.Labels);
    }

    private Utf8Text Start(Utf8Text text, Place place, string status) => text.Add(place.Number).Add(Separator).Add(status);

    private Utf8Text StartVerdict(Utf8Text text, Place place, CollisionPair? bodies)
    {
        AddCell(Start(text, place, bodies is null ? "free" : "collision"), bodies?.First);
        AddCell(text, bodies?.Second);
        return text;
    }

    private Utf8Text Numbers(Utf8Text text, ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            text.Add(Separator).Add(value, decimalComma);
        }

        return text;
    }

    private void End(Utf8Text text, string? message, Labels own, string posture = "")
    {
        AddCell(text, message);
        if (hasPostures)
        {
            text.Add(Separator).Add(posture);
        }

        if (labels.Name is not null)
        {
            AddCell(text, own.Name);
        }

        if (labels.Id is not null)
        {
            AddCell(text, own.Id);
        }

        text.Add("\n"u8);
    }

    private void AddCell(Utf8Text text, string? cell) => text.Add(Separator).Add(cell is null ? "" : Cell(cell));
}
