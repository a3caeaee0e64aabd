using Eaik.Collision;
using Eaik.Description;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Eaik.Cli;

/// <summary>A YAML scalar, list or mapping that knows its line. Aliases are refused, so a small file is never a large tree.</summary>
internal sealed class YamlValue(string source, long line, string name)
{
    public const int MaxDepth = 16;
    public const int MaxSize = 1 << 20;

    private string? text;
    private List<YamlValue>? items;
    private Dictionary<string, YamlValue>? fields;

    public string Text => text is { Length: > 0 } && Wording.OneLine(text) == text ? text : throw Error($"{name} is not a word or a number");

    public List<YamlValue> Items => items ?? throw Error($"{name} is not a list");

    public YamlValue? this[string key] => Fields.GetValueOrDefault(key);

    private Dictionary<string, YamlValue> Fields => fields ?? throw Error($"{name} is not a mapping of keys to values");

    public static YamlValue Parse(string text, string source)
    {
        if (text.Length > MaxSize)
        {
            throw new EaikException($"{source}: larger than the limit of {MaxSize >> 20} MiB");
        }

        var parser = new Parser(new StringReader(text));
        try
        {
            parser.Consume<StreamStart>();
            var root = parser.TryConsume<DocumentStart>(out _) ? Read(parser, source, "the file", 0) : throw new EaikException($"{source}: the description is empty");
            parser.Consume<DocumentEnd>();
            return parser.Accept<DocumentStart>(out var second) ? throw new EaikException($"{source}:{second.Start.Line}: a second document starts here") : root;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException or EndOfStreamException)
        {
            // The scanner reports some faults with the framework's exceptions.
            var line = (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            throw new EaikException($"{source}:{line}: malformed YAML: {(error is YamlException ? Wording.OneLine(error.Message) : "a bracket or a quote is not closed")}", error);
        }
    }

    public EaikException Error(string cause) => new($"{source}:{line}: {cause}");

    public YamlValue Required(string key) => this[key] ?? throw Error($"{name} has no {key}");

    /// <summary>A mistyped key would silently leave its value at zero.</summary>
    public void AllowOnly(params string[] keys)
    {
        if (Fields.FirstOrDefault(field => !keys.Contains(field.Key)) is { Key: { } key, Value: var value })
        {
            throw value.Error($"unknown key {Wording.Quote(key)}{(NearName.Hint(key, keys) is [_, ..] hint ? hint : $"; the keys are {string.Join(", ", keys)}")}");
        }
    }

    /// <summary>A finite number, or for radians a multiple of pi such as -pi/2 or 3*pi/4, as written.</summary>
    public double Number(Unit unit)
    {
        if (Words.TryParse(Text, out var value))
        {
            return value;
        }

        if (unit == Unit.Radian && Text.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant().Split("pi") is [var before, var after]
            && Words.TryParse(before is "" or "-" or "+" ? $"{before}1" : before.TrimEnd('*'), out var factor)
            && Words.TryParse(after is ['/', .. var below] ? below : after.Length == 0 ? "1" : "", out var divisor) && double.IsFinite(factor * Math.PI / divisor))
        {
            return factor * Math.PI / divisor;
        }

        throw Error($"{name} {Wording.Quote(Text)} is not a finite number{(Text.Contains(',') ? "; write a decimal point" : "")}");
    }

    /// <summary>A list of three numbers, in metres or radians.</summary>
    public Vec3 Vector(Func<YamlValue, double> read) =>
        Items is [var x, var y, var z] ? new(read(x), read(y), read(z)) : throw Error($"{name} has {Items.Count} values, but needs 3");

    private static YamlValue Read(Parser parser, string source, string name, int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var value = new YamlValue(source, start.Start.Line, name);
        switch (start)
        {
            case Scalar scalar:
                value.text = scalar.Value.Trim();
                break;
            case SequenceStart when depth < MaxDepth:
                value.items = [];
                while (!parser.TryConsume<SequenceEnd>(out _))
                {
                    value.items.Add(Read(parser, source, $"entry {value.items.Count + 1} of {name}", depth + 1));
                }

                break;
            case MappingStart when depth < MaxDepth:
                value.fields = [];
                while (!parser.TryConsume<MappingEnd>(out _))
                {
                    var key = Read(parser, source, "a key", depth + 1);
                    if (!value.fields.TryAdd(key.Text.ToLowerInvariant(), Read(parser, source, Wording.Quote(key.Text), depth + 1)))
                    {
                        throw key.Error($"duplicate key {Wording.Quote(key.Text)}");
                    }
                }

                break;
            default:
                throw value.Error(start is AnchorAlias ? "aliases are not expanded; write the value out" : $"values nest deeper than the limit of {MaxDepth}");
        }

        return value;
    }
}
