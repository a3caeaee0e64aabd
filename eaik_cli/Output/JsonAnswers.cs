using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Eaik.Decomposition;
using Eaik.Search;

namespace Eaik.Cli;

/// <summary>JSON Lines: one object per query.</summary>
internal sealed class JsonAnswers(AnswerKind kind) : IAnswerFormat
{
    public void Header(Utf8Text text)
    {
    }

    public void Pose(Utf8Text text, Place place, in Pose pose)
    {
        var (p, o) = pose;
        Array(text.Add("{\"position\":"u8), [p.X, p.Y, p.Z]);
        End(Array(text.Add(",\"orientation\":"u8), [o.X, o.Y, o.Z, o.W]), place);
    }

    public void Solutions(Utf8Text text, Place place, IkSolutions solutions, Remarks remarks)
    {
        Status(text, StatusNames.Of(solutions.Status)).Add(",\"complete\":"u8).Add(solutions.IsComplete).Add(",\"solutions\":["u8);
        for (var i = 0; i < solutions.Count; i++)
        {
            var solution = solutions[i];
            Array(text.Add(i == 0 ? "{\"q\":"u8 : ",{\"q\":"u8), solution.Q).Add(",\"exact\":"u8).Add(solution.IsExact).Add(",\"singular\":"u8).Add(solution.IsSingular);
            if (!solution.IsExact)
            {
                text.Add(",\"position_error\":"u8).Add(solution.PositionError).Add(",\"rotation_error\":"u8).Add(solution.RotationError);
            }

            if (solution.Posture is not Posture.None and var posture)
            {
                text.Add(",\"posture\":\""u8).Add(PostureNames.Format(posture)).Add("\""u8);
            }

            text.Add("}"u8);
        }

        End(Remark(text.Add("]"u8), remarks), place);
    }

    public void Arcs(Utf8Text text, Place place, IkArcs arcs, Remarks remarks)
    {
        Status(text, StatusNames.Of(arcs.Status)).Add(",\"complete\":"u8).Add(arcs.IsComplete).Add(",\"arcs\":["u8);
        foreach (var (index, arc) in arcs.Index())
        {
            text.Add(index == 0 ? "{\"closed\":"u8 : ",{\"closed\":"u8).Add(arc.IsClosed).Add(",\"points\":["u8);
            for (var point = 0; point < arc.Count; point++)
            {
                Array(point == 0 ? text : text.Add(","u8), arc[point]);
            }

            text.Add("]}"u8);
        }

        End(Remark(text.Add("]"u8), remarks), place);
    }

    public void PathPoint(Utf8Text text, Place place, ReadOnlySpan<double> q, bool isJump) =>
        End(Array(Status(text, StatusNames.Solved).Add(",\"q\":"u8), q).Add(isJump ? ",\"jump\":true"u8 : ""u8), place);

    public void Verdict(Utf8Text text, Place place, CollisionPair? bodies) =>
        End(Bodies(text.Add("{\"collision\":"u8).Add(bodies is not null), bodies), place);

    public void Distance(Utf8Text text, Place place, CollisionPair? bodies, double distance, in NearestPoints nearest)
    {
        // JSON has no infinity. The largest number compares as it would, and null does not.
        Bodies(text.Add("{\"collision\":"u8).Add(bodies is not null), bodies);
        text.Add(",\"distance\":"u8).Add(Math.Min(distance, double.MaxValue));
        if (double.IsFinite(distance))
        {
            var (pair, first, second) = nearest;
            Quoted(Quoted(text.Add(",\"nearest_bodies\":["u8), pair.First).Add(","u8), pair.Second);
            Array(text.Add("],\"nearest_points\":["u8), [first.X, first.Y, first.Z]);
            Array(text.Add(","u8), [second.X, second.Y, second.Z]).Add("]"u8);
        }

        End(text, place);
    }

    public void Failure(Utf8Text text, Place place, string status, string cause)
    {
        Field(Status(text, status).Add(",\"line\":"u8).Add(place.Line), ",\"error\":"u8, cause);
        End(text.Add(kind switch { AnswerKind.Solutions => ",\"solutions\":[]"u8, AnswerKind.Arcs => ",\"arcs\":[]"u8, _ => ""u8 }), place);
    }

    private static void End(Utf8Text text, Place place) =>
        Field(Field(text, ",\"name\":"u8, place.Labels.Name), ",\"id\":"u8, place.Labels.Id).Add("}\n"u8);

    private static Utf8Text Remark(Utf8Text text, Remarks remarks)
    {
        Field(Field(text, ",\"hint\":"u8, remarks.Hint), ",\"reason\":"u8, remarks.Reason);
        text = remarks.Bodies is null ? text : Bodies(text, remarks.Bodies);
        return remarks.Trace is null ? text : Stages(text, remarks.Trace);
    }

    private static Utf8Text Stages(Utf8Text text, SolveTrace trace)
    {
        text.Add(",\"stages\":["u8);
        foreach (var (index, run) in trace.Runs.Index())
        {
            Field(text, index == 0 ? "{\"name\":"u8 : ",{\"name\":"u8, run.Stage).Add(",\"solutions\":"u8).Add(run.Solutions);
            Field(text.Add(",\"improved\":"u8).Add(run.HasImproved), ",\"shows\":"u8, run.Shown).Add("}"u8);
        }

        return Field(text.Add("]"u8), ",\"found_by\":"u8, trace.Finder);
    }

    private static Utf8Text Bodies(Utf8Text text, CollisionPair? bodies) =>
        Field(Field(text.Add(",\"bodies\":["u8), ""u8, bodies?.First), ","u8, bodies?.Second).Add("]"u8);

    private static Utf8Text Field(Utf8Text text, ReadOnlySpan<byte> start, string? value) => value is null ? text : Quoted(text.Add(start), value);

    private static Utf8Text Status(Utf8Text text, string status) => text.Add("{\"status\":\""u8).Add(status).Add("\""u8);

    /// <summary>Going through UTF-8 mends a surrogate pair that a long quote was cut in.</summary>
    private static Utf8Text Quoted(Utf8Text text, string value) =>
        text.Add("\""u8).Add(JsonEncodedText.Encode(Encoding.UTF8.GetBytes(value), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).EncodedUtf8Bytes).Add("\""u8);

    private static Utf8Text Array(Utf8Text text, ReadOnlySpan<double> values)
    {
        text.Add("["u8);
        for (var i = 0; i < values.Length; i++)
        {
            (i == 0 ? text : text.Add(","u8)).Add(values[i]);
        }

        return text.Add("]"u8);
    }
}
