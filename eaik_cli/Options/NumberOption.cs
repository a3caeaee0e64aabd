using System.CommandLine;
using System.Globalization;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>An option that takes finite numbers, between spaces or commas, in any locale.</summary>
internal sealed class NumberOption : Option<string[]>
{
    public NumberOption(Command verb, string name, string helpName, string description)
        : base(name)
    {
        (HelpName, Description) = (helpName, description);
        AllowMultipleArgumentsPerToken = helpName.Contains(' ') || helpName.EndsWith("...", StringComparison.Ordinal);
        verb.Options.Add(this);
    }

    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>Null if the option is absent.</summary>
    public double[]? List(ParseResult parsed)
    {
        if (parsed.GetResult(this) is not { Tokens.Count: > 0 } result)
        {
            return null;
        }

        // Commas part numbers only where spaces do not, so that a decimal comma is an error and not two numbers.
        var words = string.Join(' ', result.Tokens).Split([' ', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(words is [var only] ? only.Split(',') : words, word => Parse(word.TrimEnd(',')));
    }

    /// <summary>A joint vector in radians and metres; empty if the option is absent.</summary>
    public double[] Joints(ParseResult parsed, QueryForm form)
    {
        var query = new Query(form);
        if (List(parsed) is { } values)
        {
            query.SetJoints(values, form.Units, Name);
            Streams.Of(parsed).Warn(query);
        }

        return query.Joints.ToArray();
    }

    /// <summary>One number that is not negative, or null if the option is absent.</summary>
    public double? Amount(ParseResult parsed) => List(parsed) switch
    {
        null => null,
        [>= 0 and var amount] => amount,
        _ => throw new EaikException($"{Name} takes one number that is not negative, with a decimal point"),
    };

    /// <summary>A whole number in a range, or null if the option is absent.</summary>
    public int? Count(ParseResult parsed, int least, int most) => List(parsed) switch
    {
        null => null,
        [var count] when double.IsInteger(count) && count >= least && count <= most => (int)count,
        _ => throw new EaikException($"{Name} takes a whole number from {least} to {most}"),
    };

    private double Parse(string word) => TryParse(word, out var value)
        ? value
        : throw new EaikException(word.StartsWith("--", StringComparison.Ordinal) ? Unrecognised(word) : $"{Name} holds {Wording.Quote(word)}, which is not a finite number");

    private string Unrecognised(string word) => CommandExtensions.UnknownOption((Command)Parents.First(), word);
}
