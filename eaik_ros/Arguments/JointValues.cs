using System.Globalization;
using Eaik.Description;

namespace Eaik.Ros.Arguments;

/// <summary>Reads the JOINT=VALUE words of a flag.</summary>
internal static class JointValues
{
    /// <exception cref="EaikException">A word has another form, or a joint is named twice.</exception>
    public static Dictionary<string, double> Parse(string flag, IEnumerable<string> words)
    {
        Dictionary<string, double> values = [];
        foreach (var word in words)
        {
            var equals = word.LastIndexOf('=');
            if (equals <= 0 || !double.TryParse(word.AsSpan(equals + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value))
            {
                throw new EaikException($"{flag} {Wording.Quote(word)} is not JOINT=VALUE with a finite number, such as joint_7=0.785");
            }

            if (!values.TryAdd(word[..equals], value))
            {
                throw new EaikException($"{flag} names {Wording.Quote(word[..equals])} twice");
            }
        }

        return values;
    }
}
