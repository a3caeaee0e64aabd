using System.Globalization;
using Eaik.Ros.Messages;

namespace Eaik.Ros.Parameters;

/// <summary>One parameter, or with a name that ends in a dot, a family with a member per joint, link or group.</summary>
/// <param name="Default">A bool, double, string or <see cref="Placement"/>, which is also the parameter's type.</param>
internal sealed record ParameterSpec(string Name, object Default, string Description)
{
    /// <summary>Removes a member of a family, for tools that cannot delete a parameter.</summary>
    public const string Release = "free";

    /// <summary>What <see cref="Allows"/> asks of a value, in words.</summary>
    public string Requirement { get; init; } = "";

    public Func<object, bool> Allows { get; init; } = _ => true;

    public bool IsReadOnly { get; init; }

    public bool IsFamily => Name.EndsWith('.');

    /// <summary>What a family has a member for.</summary>
    public string Member { get; init; } = "joint";

    /// <summary>What follows the joint in the name of a family's member.</summary>
    public string Suffix { get; init; } = "";

    /// <summary>The name of the family's member for a joint, or the parameter's own name.</summary>
    public string NameFor(string joint) => IsFamily ? Name + joint + Suffix : Name;

    /// <summary>The joint, link or group of a family's member.</summary>
    public string MemberOf(string name) => name[Name.Length..^Suffix.Length];

    public static ParameterValue ToMessage(object? value) => value switch
    {
        bool flag => new() { Type = ParameterValue.Bool, BoolValue = flag },
        double number => new() { Type = ParameterValue.Double, DoubleValue = number },
        string text => new() { Type = ParameterValue.String, StringValue = text },
        Placement pose => new() { Type = ParameterValue.DoubleArray, DoubleArrayValue = pose.ToArray() },
        _ => new(),
    };

    public bool Covers(string name) => IsFamily
        ? name.Length > Name.Length + Suffix.Length
            && name.StartsWith(Name, StringComparison.Ordinal)
            && name.EndsWith(Suffix, StringComparison.Ordinal)
        : name == Name;

    /// <returns>Null to remove the parameter.</returns>
    /// <exception cref="EaikException">The value has the wrong type or is not allowed.</exception>
    public object? Read(string name, ParameterValue value) => (value.Type, Default) switch
    {
        (ParameterValue.NotSet, _) => IsFamily ? null : throw new EaikException($"{name} cannot be deleted; set it to its default instead"),
        (ParameterValue.Bool, bool) => value.BoolValue,
        (ParameterValue.Integer, double) => Checked(name, (double)value.IntegerValue),
        (ParameterValue.Double, double) => Checked(name, value.DoubleValue),
        (ParameterValue.DoubleArray, Placement) when Placement.Of(value.DoubleArrayValue) is { } pose => pose,
        (ParameterValue.IntegerArray, Placement) when Placement.Of([.. value.IntegerArrayValue]) is { } pose => pose,

        // `ros2 param set` reads YAML 1.1, to which 1e-3 is a string.
        (ParameterValue.String, _) => Read(name, value.StringValue),
        _ => throw WrongType(name, "the value sent"),
    };

    /// <inheritdoc cref="Read(string, ParameterValue)"/>
    public object? Read(string name, string? text, bool isList = false) => (text, Default) switch
    {
        (Release, _) when IsFamily && !isList => null,
        (not null, Placement) when Placement.Parse(text) is { } pose => pose,
        (not null, Placement) => throw WrongType(name, $"'{text}'"),
        _ when isList || text is null => throw WrongType(name, "a list"),
        (_, string) => Checked(name, text),
        (_, double) when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => Checked(name, number),
        (_, bool) when text.ToUpperInvariant() is "TRUE" or "YES" or "ON" or "Y" => true,
        (_, bool) when text.ToUpperInvariant() is "FALSE" or "NO" or "OFF" or "N" => false,
        _ => throw WrongType(name, $"'{text}'"),
    };

    public ParameterDescriptor Describe(string name) => new()
    {
        Name = name,
        Type = ToMessage(Default).Type,
        Description = Description,
        AdditionalConstraints = Requirement,
        ReadOnly = IsReadOnly,
        DynamicTyping = IsFamily,
    };

    private object Checked(string name, object value) => value is double number && !double.IsFinite(number)
        ? throw new EaikException(FormattableString.Invariant($"{name} is {value}; it must be a finite number"))
        : Allows(value) ? value : throw new EaikException(FormattableString.Invariant($"{name} is {value}; it must be {Requirement}"));

    private EaikException WrongType(string name, string given)
    {
        var wanted = Default switch
        {
            bool => "true or false",
            double => "a number",
            Placement => "six numbers, x y z roll pitch yaw",
            _ => "a string",
        };
        return new($"{name} takes {wanted}, and {given} is not");
    }
}
