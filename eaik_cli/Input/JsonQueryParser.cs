using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>Reads a line of JSON Lines.</summary>
internal sealed class JsonQueryParser(QueryForm form) : IQueryParser
{
    private static readonly JsonReaderOptions Leniency = new() { MaxDepth = 16, AllowTrailingCommas = true };

    private readonly string[] fields = form.WantsPose
        ? ["position", "orientation", "seed", "rpy", "rotvec", "matrix"]
        : ["q"];

    public Labels LabelsOf(ReadOnlySpan<byte> record)
    {
        var json = new Utf8JsonReader(record, Leniency);
        Labels labels = default;
        try
        {
            json.Read();
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                var key = json.ValueSpan;
                json.Read();
                labels = WithLabel(labels, key, ref json);
                json.Skip();
            }
        }
        catch (JsonException)
        {
            // The line's own error says so; it keeps the labels before the fault.
        }

        return labels;
    }

    public void Parse(ReadOnlySpan<byte> record, Query query)
    {
        if (record.TrimStart(" \t"u8) is not [(byte)'{', ..])
        {
            throw new EaikException($"{Wording.Quote(TextFile.DecodeNarrow(record))} is not a JSON object on one line, and there is no CSV header above it");
        }

        try
        {
            var json = new Utf8JsonReader(record, Leniency);
            json.Read();
            var stranger = ReadFields(ref json, query);

            // Reading on refuses whatever follows the object.
            json.Read();
            CheckWhole(query, stranger);
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new EaikException($"malformed JSON at byte {error.BytePositionInLine + 1}: {Wording.OneLine(cause[..Math.Min(cause.Length, 200)])}", error);
        }
    }

    private static Labels WithLabel(Labels labels, ReadOnlySpan<byte> key, ref Utf8JsonReader json) =>
        Ascii.EqualsIgnoreCase(key, "name"u8) ? labels with { Name = TextOf(ref json) }
        : Ascii.EqualsIgnoreCase(key, "id"u8) ? labels with { Id = TextOf(ref json) }
        : labels;

    /// <summary>A string, or a number with its digits as written; otherwise null.</summary>
    private static string? TextOf(ref Utf8JsonReader json)
    {
        try
        {
            return json.TokenType is not (JsonTokenType.String or JsonTokenType.Number) ? null
                : json.ValueIsEscaped ? json.GetString()
                : TextFile.DecodeNarrow(json.ValueSpan);
        }
        catch (InvalidOperationException)
        {
            // An escape that is half of a surrogate pair, or one beside bytes that are not UTF-8.
            return TextFile.DecodeNarrow(json.ValueSpan);
        }
    }

    private void CheckWhole(Query query, string? stranger)
    {
        if (!form.WantsPose && query.Joints.IsEmpty && !form.Chain.Joints.IsEmpty)
        {
            throw new EaikException("there is no field 'q'");
        }

        if (form is { WantsPose: true, Goal: null } && query.IsPartial && stranger is not null)
        {
            var advice = NearName.Hint(stranger, fields) is [_, ..] hint ? hint : "; pass --goal if that is meant";
            throw new EaikException(
                $"half of the pose is missing, and the field {Wording.Quote(stranger)} is unknown{advice}");
        }
    }

    /// <summary>Reads to the end of an object. Returns the last field that is neither known nor a label.</summary>
    private string? ReadFields(ref Utf8JsonReader json, Query query)
    {
        Span<double> values = stackalloc double[Chain.MaxJoints + 1];
        string? stranger = null;
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var key = json.ValueSpan;
            json.Read();
            if (FieldOf(key) is { } field
                && (json.TokenType != JsonTokenType.Null || field is not ("seed" or "rotvec" or "matrix")))
            {
                ReadField(field, ref json, values, query);
            }
            else
            {
                stranger = ReadOther(key, ref json, query) ?? stranger;
            }
        }

        return stranger;
    }

    private string? FieldOf(ReadOnlySpan<byte> key)
    {
        foreach (var field in fields)
        {
            if (Ascii.EqualsIgnoreCase(key, field))
            {
                return field;
            }
        }

        return null;
    }

    private void ReadField(string name, ref Utf8JsonReader json, scoped Span<double> values, Query query)
    {
        switch (name)
        {
            case "position":
                query.SetPosition(values[..JsonNumbers.Vector(ref json, name, "xyz", values)], form.Units.Length, name);
                break;
            case "orientation":
                query.SetQuaternion(values[..JsonNumbers.Vector(ref json, name, "xyzw", values)], name);
                break;
            case "rpy":
                query.SetRollPitchYaw(values[..JsonNumbers.List(ref json, name, values)], form.Units.Angle, name);
                break;
            case "rotvec":
                query.SetRotationVector(values[..JsonNumbers.Vector(ref json, name, "xyz", values)], form.Units.Angle, name);
                break;
            case "matrix":
                query.SetMatrix(values[..JsonNumbers.Matrix(ref json, name, values)], form.Units.Length);
                break;
            default:
                query.SetJoints(values[..JsonNumbers.List(ref json, name, values)], form.Units, name);
                break;
        }
    }

    /// <summary>A label, obstacles, a part of ROS's PoseStamped, or a field that is passed over. Returns its name if it is unknown.</summary>
    private string? ReadOther(ReadOnlySpan<byte> key, ref Utf8JsonReader json, Query query)
    {
        var isPart = form.WantsPose && json.TokenType == JsonTokenType.StartObject;
        if (isPart && Ascii.EqualsIgnoreCase(key, "pose"u8) && query.IsEmpty)
        {
            return ReadFields(ref json, query);
        }

        if (isPart && Ascii.EqualsIgnoreCase(key, "header"u8))
        {
            CheckFrame(ref json, query);
            return null;
        }

        if (Ascii.EqualsIgnoreCase(key, "obstacles"u8))
        {
            var list = TextFile.DecodeNarrow(JsonMarshal.GetRawUtf8Value(JsonElement.ParseValue(ref json)));
            query.Obstacles = query.Obstacles is null ? list : throw new EaikException("the obstacles are given twice");
            return null;
        }

        query.Labels = WithLabel(query.Labels, key, ref json);
        json.Skip();
        var name = TextFile.DecodeNarrow(key);
        if (Labels.Contains(name))
        {
            return null;
        }

        if (form.WantsPose && NearName.SlipOf(name, fields) is { } meant && FieldOf(key) is null && !IsWordOfItsOwn(name))
        {
            query.Warn(name, $"the unknown field {Wording.Quote(name)} is ignored{NearName.Suggest(meant)}");
        }

        query.SlipOfObstacles ??= NearName.SlipOf(name, ["obstacles"]) is null ? null : name;
        return name;
    }

    /// <summary>One letter from "seed", and common beside a pose.</summary>
    private static bool IsWordOfItsOwn(string name) => name.ToLowerInvariant() is "speed" or "feed";

    private void CheckFrame(ref Utf8JsonReader header, Query query)
    {
        var frame = "";
        while (header.Read() && header.TokenType == JsonTokenType.PropertyName)
        {
            var isFrame = header.ValueSpan.SequenceEqual("frame_id"u8);
            header.Read();
            frame = isFrame ? TextOf(ref header) ?? "" : frame;
            header.Skip();
        }

        if (frame.Length > 0
            && frame.TrimStart('/') != form.Chain.BaseLink.TrimStart('/')
            && form.Chain.WorkFrame == Pose.Identity)
        {
            var reading = $"the pose is read in the frame of '{form.Chain.BaseLink}', not of {Wording.Quote(frame)}";
            query.Warn("frame_id", $"{reading}; pass --base or --frame");
        }
    }
}
