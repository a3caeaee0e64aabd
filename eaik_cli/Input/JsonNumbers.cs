using System.Text.Json;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>Reads the numbers of one JSON value. The reader stands on its first token, and is left on its last.</summary>
internal static class JsonNumbers
{
    /// <summary>An array. Returns the count.</summary>
    public static int List(ref Utf8JsonReader json, string name, scoped Span<double> values)
    {
        if (json.TokenType != JsonTokenType.StartArray)
        {
            throw new EaikException($"{name} is not an array of numbers");
        }

        for (var count = 0; count < values.Length; count++)
        {
            if (Next(ref json, name) == JsonTokenType.EndArray)
            {
                return count;
            }

            values[count] = Number(ref json, name);
        }

        throw new EaikException($"{name} has more than {values.Length - 1} values");
    }

    /// <summary>An array, or an object as ROS writes it, with a field for each letter of <paramref name="parts"/>.</summary>
    public static int Vector(ref Utf8JsonReader json, string name, string parts, scoped Span<double> values)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return List(ref json, name, values);
        }

        values[..parts.Length].Fill(double.NaN);
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var index = json.ValueSpan is [var letter] ? parts.IndexOf(char.ToLowerInvariant((char)letter)) : -1;
            if (index < 0 || !double.IsNaN(values[index]))
            {
                var field = Wording.Quote(TextFile.DecodeNarrow(json.ValueSpan));
                throw new EaikException(
                    $"{name} has {(index < 0 ? "the unknown" : "a second")} field {field}; it needs {Spaced(parts)}");
            }

            Next(ref json, name);
            values[index] = Number(ref json, name);
        }

        return values[..parts.Length].IndexOf(double.NaN) is >= 0 and var missing
            ? throw new EaikException($"{name} has no field '{parts[missing]}'; it needs {Spaced(parts)}")
            : parts.Length;
    }

    /// <summary>An array of rows of one length, or one array of all the numbers.</summary>
    public static int Matrix(ref Utf8JsonReader json, string name, scoped Span<double> values)
    {
        var ahead = json;
        if (json.TokenType != JsonTokenType.StartArray || Next(ref ahead, name) != JsonTokenType.StartArray)
        {
            return List(ref json, name, values);
        }

        var (count, rows) = (0, 0);
        for (; Next(ref json, name) != JsonTokenType.EndArray; rows++)
        {
            var width = List(ref json, name, values[count..]);
            count += count == rows * width ? width : throw new EaikException($"the rows of {name} differ in length");
        }

        return (rows, count) is (3, 9) or (3, 12) or (4, 16)
            ? count
            : throw new EaikException($"{name} is {rows}×{count / rows}, not 4×4, 3×4 or 3×3");
    }

    private static string Spaced(string parts) => string.Join(", ", parts.ToCharArray());

    /// <summary>Python writes NaN and Infinity, which JSON lacks; the reader would name their first letter alone.</summary>
    private static JsonTokenType Next(ref Utf8JsonReader json, string name)
    {
        try
        {
            json.Read();
            return json.TokenType;
        }
        catch (JsonException error) when (error.Message is ['\'', 'N' or 'I', '\'', ..])
        {
            throw new EaikException($"{name} holds NaN or Infinity; it must be a finite number", error);
        }
    }

    private static double Number(ref Utf8JsonReader json, string name)
    {
        if (json.TokenType == JsonTokenType.Number && json.TryGetDouble(out var value) && double.IsFinite(value))
        {
            return value;
        }

        var kind = json.TokenType == JsonTokenType.String ? "the string " : "";
        throw new EaikException(
            $"{name} holds {kind}{Wording.Quote(TextFile.DecodeNarrow(json.ValueSpan))}, which is not a finite number");
    }
}
