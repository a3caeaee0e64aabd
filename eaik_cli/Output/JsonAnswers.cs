using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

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
        Array(text.Add(",\"orientation\":"u8), [o.X, o.Y, o.Z, o.W]).Add("}\n"u8);
    }

    public void Solutions(Utf8Text text, Place place, IkSolutions solutions, string? hint)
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

            text.Add("}"u8);
        }

        (hint is null ? text.Add("]"u8) : Quoted(text.Add("],\"hint\":"u8), hint)).Add("}\n"u8);
    }

    public void PathPoint(Utf8Text text, Place place, ReadOnlySpan<double> q) => Array(Status(text, StatusNames.Solved).Add(",\"q\":"u8), q).Add("}\n"u8);

    public void Failure(Utf8Text text, Place place, string status, string cause) =>
        Quoted(Status(text, status).Add(",\"line\":"u8).Add(place.Line).Add(",\"error\":"u8), cause).Add(kind == AnswerKind.Solutions ? ",\"solutions\":[]}\n"u8 : "}\n"u8);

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
