using Eaik.Description;

namespace Eaik.Selection;

/// <summary>What an option's value is. A front end needs no more than this to read it and convert its units.</summary>
internal enum OptionKind
{
    /// <summary>One of the option's words.</summary>
    Choice,
    Text,

    /// <summary>1 for on, 0 for off.</summary>
    Switch,
    Count,
    Length,
    Angle,
    Seconds,

    /// <summary>A pure number per joint.</summary>
    JointFactors,

    /// <summary>An angle or a length per joint.</summary>
    JointDistances,
}

/// <summary>A row of <see cref="OptionTable"/>. Numbers are in metres, radians and seconds.</summary>
internal sealed record SolveOption(string Name, OptionKind Kind, string Description)
{
    /// <summary>The words that the text is made of, where they are known in advance.</summary>
    public string[] Words { get; init; } = [];

    /// <summary>What a help text calls the text.</summary>
    public string? Placeholder { get; init; }

    /// <summary>The largest count.</summary>
    public int Most { get; init; }

    /// <summary>Whether it means nothing to a path.</summary>
    public bool IsForSinglePoses { get; init; }

    public Func<IkOptions, string, IkOptions>? SetText { private get; init; }

    public Func<IkOptions, double[], IkOptions>? SetNumbers { private get; init; }

    private bool IsPerJoint => Kind is OptionKind.JointFactors or OptionKind.JointDistances;

    /// <exception cref="EaikException">The option takes no such text.</exception>
    public IkOptions With(IkOptions options, string text) => SetText is not null
        ? SetText(options, text)
        : throw new EaikException(
            $"{Name} takes {(IsPerJoint ? "numbers" : "a number")}, not the text {Wording.Quote(text)}");

    /// <exception cref="EaikException">The option takes no such numbers.</exception>
    public IkOptions With(IkOptions options, ReadOnlySpan<double> numbers, Chain chain)
    {
        if (SetNumbers is null)
        {
            throw new EaikException($"{Name} takes text, not numbers");
        }

        if (numbers.Length != (IsPerJoint ? chain.Joints.Length : 1))
        {
            var needed = IsPerJoint ? $"the chain has {chain.Joints.Length} joints" : "takes one";
            throw new EaikException($"{Name} has {numbers.Length} values, but {needed}");
        }

        for (var i = 0; i < numbers.Length; i++)
        {
            if (BrokenRule(numbers[i]) is { } rule)
            {
                var place = IsPerJoint ? $" for joint '{chain.Joints[i].Name}'" : "";
                throw new EaikException(FormattableString.Invariant($"{Name} is {numbers[i]}{place}; it must {rule}"));
            }
        }

        return SetNumbers(options, numbers.ToArray());
    }

    private string? BrokenRule(double value) => Kind switch
    {
        OptionKind.Switch => value is 0 or 1 ? null : "be 0 or 1",
        OptionKind.Count => double.IsInteger(value) && value >= 0 && value <= Most
            ? null
            : $"be a whole number from 0 to {Most}",
        _ when value < 0 => "not be negative",
        OptionKind.Seconds or OptionKind.JointDistances when double.IsPositiveInfinity(value) => null,
        _ => double.IsFinite(value) ? null : "be a finite number",
    };
}
