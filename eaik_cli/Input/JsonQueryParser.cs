using System.Text;
using System.Text.Json;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>Reads a line of JSON Lines.</summary>
internal sealed class JsonQueryParser(QueryForm form) : IQueryParser
{
    private const int MaxDepth = 16;

    public void Parse(ReadOnlySpan<byte> record, Query query)
    {
        if (record.TrimStart(" \t"u8) is not [(byte)'{', ..])
        {
            throw new EaikException($"{Wording.Quote(TextFile.DecodeNarrow(record))} is not a JSON object on one line, and there is no CSV header above it");
        }

        try
        {
            ParseObject(new(record, new JsonReaderOptions { MaxDepth = MaxDepth, AllowTrailingCommas = true }), query);
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new EaikException($"malformed JSON at byte {error.BytePositionInLine + 1}: {Wording.OneLine(cause[..Math.Min(cause.Length, 200)])}", error);
        }
    }

    private static int ReadNumbers(ref Utf8JsonReader json, string name, scoped Span<double> values)
    {
        if (json.TokenType != JsonTokenType.StartArray)
        {
            throw new EaikException($"{name} is not an array of numbers");
        }

        for (var count = 0; count < values.Length; count++)
        {
            // Python writes NaN and Infinity, which JSON lacks; the reader would name their first letter alone.
            try
            {
                json.Read();
            }
            catch (JsonException error) when (error.Message is ['\'', 'N' or 'I', '\'', ..])
            {
                throw new EaikException($"{name} holds NaN or Infinity; it must be a finite number", error);
            }

            if (json.TokenType == JsonTokenType.EndArray)
            {
                return count;
            }

            if (json.TokenType != JsonTokenType.Number || !json.TryGetDouble(out values[count]) || !double.IsFinite(values[count]))
            {
                throw new EaikException($"{name} holds {(json.TokenType == JsonTokenType.String ? "the string " : "")}{Wording.Quote(TextFile.DecodeNarrow(json.ValueSpan))}, which is not a finite number");
            }
        }

        throw new EaikException($"{name} has more than {Chain.MaxJoints} values");
    }

    private void ParseObject(Utf8JsonReader json, Query query)
    {
        Span<double> values = stackalloc double[Chain.MaxJoints + 1];
        ReadOnlySpan<byte> stranger = [];
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var key = json.ValueSpan;
            json.Read();
            if (!TryField(key, ref json, values, query))
            {
                stranger = Labels.Contains(TextFile.DecodeNarrow(key)) ? stranger : key;
                json.Skip();
            }
        }

        // Reading on refuses whatever follows the object.
        json.Read();
        if (!form.WantsPose && query.Joints.IsEmpty && !form.Chain.Joints.IsEmpty)
        {
            throw new EaikException("there is no field 'q'");
        }

        if (form is { WantsPose: true, Goal: null } && query.IsPartial && !stranger.IsEmpty)
        {
            var name = TextFile.DecodeNarrow(stranger);
            var advice = NearName.Hint(name, ["position", "orientation", "rpy", "seed"]) is [_, ..] hint ? hint : "; pass --goal if that is meant";
            throw new EaikException($"half of the pose is missing, and the field {Wording.Quote(name)} is unknown{advice}");
        }
    }

    private bool TryField(ReadOnlySpan<byte> key, ref Utf8JsonReader json, scoped Span<double> values, Query query)
    {
        var name = !form.WantsPose ? Match(key, "q") : Match(key, "position") ?? Match(key, "orientation") ?? Match(key, "seed") ?? Match(key, "rpy");
        if (name is null || (name == "seed" && json.TokenType == JsonTokenType.Null))
        {
            return false;
        }

        var numbers = values[..ReadNumbers(ref json, name, values)];
        switch (name)
        {
            case "position":
                query.SetPosition(numbers, form.Units.Length, name);
                break;
            case "orientation":
                query.SetQuaternion(numbers, name);
                break;
            case "rpy":
                query.SetRollPitchYaw(numbers, form.Units.Angle, name);
                break;
            default:
                query.SetJoints(numbers, form.Units, name);
                break;
        }

        return true;

        static string? Match(ReadOnlySpan<byte> key, string name) => Ascii.EqualsIgnoreCase(key, name) ? name : null;
    }
}
