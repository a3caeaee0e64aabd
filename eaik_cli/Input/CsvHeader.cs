using Eaik.Description;

namespace Eaik.Cli;

/// <summary>Finds what a CSV header's columns mean. A column that is missed would change the goal, so any doubt is an error.</summary>
internal sealed class CsvHeader
{
    private static readonly string[] PositionPrefixes =
        ["", "p", "t", "pos", "position", "poseposition", "trans", "translation", "tcp"];
    private static readonly string[] QuaternionPrefixes = ["q", "quat", "quaternion", "orientation", "poseorientation"];
    private static readonly string[] PositionNames = ["x", "y", "z"];
    private static readonly string[] QuaternionNames = ["qx", "qy", "qz", "qw"];
    private static readonly string[] AngleNames = ["roll", "pitch", "yaw"];

    private readonly QueryForm form;
    private readonly CsvColumn[] columns;

    private CsvHeader(ReadOnlySpan<byte> record, char separator, QueryForm form)
    {
        this.form = form;
        Separator = separator;
        columns = [.. new CsvRow(record, separator).Cells.Select(CsvColumn.Parse)];
    }

    public char Separator { get; }

    public int Width => columns.Length;

    /// <summary>What may be a slip in the header, though the file can be read.</summary>
    public List<string> Warnings { get; } = [];

    public static string Expected(QueryForm form) =>
        !form.WantsPose ? "the joints' names, or q1, q2 and so on"
        : form.Angles is { } maker ? $"x, y, z and {string.Join(", ", maker.Columns.Order())}"
        : "x, y, z and either qx, qy, qz, qw or roll, pitch, yaw";

    /// <summary>The record as a header, or null if it names too few columns, as a title does.</summary>
    public static CsvHeader? Recognise(byte[] record, QueryForm form)
    {
        var header = ",;\t|".Select(separator => new CsvHeader(record, separator, form)).MaxBy(header => header.KnownColumns())!;
        return header.KnownColumns() >= (form.WantsPose ? 2 : Math.Clamp(form.Chain.Joints.Length, 1, 2)) ? header : null;
    }

    /// <summary>Takes the units from the row below the header, if it is a row of units.</summary>
    public bool TryReadUnits(ReadOnlySpan<byte> record)
    {
        var units = new CsvRow(record, Separator).Cells.ConvertAll(cell => cell.Trim('(', ')', '[', ']').ToLowerInvariant());
        if (!units.Exists(unit => Unit.Named(unit) is not null) || units.Exists(unit => CsvRow.TryParse(unit, out _)))
        {
            return false;
        }

        for (var i = 0; i < Math.Min(units.Count, Width); i++)
        {
            var (column, unit) = (columns[i], units[i]);
            columns[i] = unit is "" or "-" ? column
                : column.UnitName is null || Unit.Named(column.UnitName) == Unit.Named(unit) ? column with { UnitName = unit, Title = $"{column.Title} ({unit})" }
                : throw new EaikException($"column {Wording.Quote(column.Title)} has {Wording.Quote(unit)} below it");
        }

        return true;
    }

    public CsvColumn[] Position() => Group(PositionNames, (column, i) => PoseName(column) == PositionNames[i]);

    public CsvColumn[] Quaternion() => Group(QuaternionNames, (column, i) => PoseName(column) == QuaternionNames[i]);

    public CsvColumn[] Angles() => Group(AngleNames, (column, i) => PoseName(column) == AngleNames[i]);

    /// <summary>The columns of the maker that --angles names, in the order of their form; none without that option.</summary>
    public CsvColumn[] MakersAngles() =>
        form.Angles?.Columns is { } keys ? Group(keys, (column, i) => column.Key == keys[i]) : [];

    /// <summary>The end of a message that suggests --angles, if the header has a maker's columns.</summary>
    public string MakerHint() =>
        form.WantsPose
        && AngleConvention.All.FirstOrDefault(maker => maker.Columns.All(key => Find(key) is not null)) is { } found
        && found != form.Angles
            ? $"; if the angles are {found.Name.ToUpperInvariant()}'s, pass --angles {found.Name}"
            : "";

    public CsvColumn? Find(string key) => Array.Find(columns, column => column.Key == key);

    /// <summary>The joint vector's columns, or the seed's: by name if any has a joint's name, and otherwise by number.</summary>
    public CsvColumn[] Joints()
    {
        var names = form.Chain.Joints.Select(joint => (form.WantsPose ? "seed_" : "") + joint.Name).ToArray();
        var numbered = Array.FindAll(columns, column => JointNumber(column) is not null);
        if (columns.Any(IsJointName))
        {
            return Group(names, NamesJoint);
        }

        string[] numbers = [.. names.Select((_, i) => $"{(form.WantsPose ? "seed" : "q")}{i + 1}")];
        return numbered.Length == 0 ? SeedNamedAsJoints()
            : numbered.Length == names.Length ? Group(numbers, (column, i) => JointNumber(column) == i + 1)
            : throw new EaikException($"the header numbers {numbered.Length} joints, but the chain has {names.Length}");
    }

    /// <summary>The titles that mean nothing to us.</summary>
    public List<string> Unknown(CsvColumn[] used) => columns.Except(used)
        .Where(column => column.Key.Length > 0 && !IsKnown(column) && !Labels.Contains(column.Key))
        .Select(column => column.Title)
        .ToList();

    private static bool HasKey(CsvColumn column, string key) => column.Key == key || CsvColumn.KeyOf(column.Title) == key;

    /// <summary>As ik writes them. A pose's column is never one, though a gantry's joint may be named x.</summary>
    private CsvColumn[] SeedNamedAsJoints()
    {
        var spare = Array.FindAll(columns, column => form.WantsPose && PoseName(column) is null);
        var found = form.Chain.Joints
            .Select(joint => Array.FindAll(spare, column => HasKey(column, CsvColumn.KeyOf(joint.Name))))
            .ToList();
        if (found.TrueForAll(same => same.Length == 1))
        {
            return [.. found.Select(same => same[0])];
        }

        var meant = found.SelectMany(same => same).Union(spare.Where(LooksLikeSeed)).Select(column => column.Title).ToList();
        if (meant.Count > 0)
        {
            Warnings.Add(
                $"no seed is read from {Wording.List(meant)}; a seed has a column named as each joint, or seed1, seed2 and so on");
        }

        return [];
    }

    private static bool LooksLikeSeed(CsvColumn column)
    {
        var stem = column.Key.TrimEnd("0123456789".ToCharArray());
        var isSlip = stem != "speed" && NearName.SlipOf(stem, ["seed"]) is not null;
        var isNumbered = stem != column.Key;
        return stem.StartsWith("seed", StringComparison.Ordinal) || (isNumbered && (isSlip || stem is "q" or "j" or "joint"));
    }

    private string? PoseName(CsvColumn column) => column.Key switch
    {
        var key when form.Angles?.Columns.Contains(key) == true => key,
        "roll" or "pitch" or "yaw" => column.Key,
        "w" => "qw",
        [.. var prefix, 'x' or 'y' or 'z'] when PositionPrefixes.Contains(prefix) => column.Key[^1..],
        [.. var prefix, 'x' or 'y' or 'z' or 'w'] when QuaternionPrefixes.Contains(prefix) => $"q{column.Key[^1]}",
        _ => null,
    };

    private int KnownColumns() => columns.Count(IsKnown);

    private bool IsKnown(CsvColumn column) => (form.WantsPose && PoseName(column) is not null) || IsJointName(column) || JointNumber(column) is not null;

    private bool IsJointName(CsvColumn column) => Enumerable.Range(0, form.Chain.Joints.Length).Any(joint => NamesJoint(column, joint));

    private bool NamesJoint(CsvColumn column, int joint) =>
        HasKey(column, (form.WantsPose ? "seed" : "") + CsvColumn.KeyOf(form.Chain.Joints[joint].Name));

    private int? JointNumber(CsvColumn column) =>
        column.Key.TrimEnd("0123456789".ToCharArray()) is var prefix && (form.WantsPose ? prefix == "seed" : prefix is "q" or "j")
        && int.TryParse(column.Key.AsSpan(prefix.Length), out var number) ? number : null;

    /// <summary>One column for each name, or none at all.</summary>
    private CsvColumn[] Group(string[] names, Func<CsvColumn, int, bool> matches)
    {
        var found = names.Select((_, i) => Array.FindAll(columns, column => matches(column, i))).ToList();
        if (found.Find(same => same.Length > 1) is [var first, var second, ..])
        {
            throw new EaikException($"the columns {Wording.Quote(first.Title)} and {Wording.Quote(second.Title)} mean the same");
        }

        CsvColumn[] group = [.. found.SelectMany(same => same)];
        return group.Length == 0 || group.Length == names.Length
            ? group
            : throw new EaikException(
                $"the header has {Wording.List([.. group.Select(column => column.Title)])} " +
                $"but lacks {Wording.List([.. names.Where((_, i) => found[i].Length == 0)])}; " +
                $"it needs {Expected(form)}{MakerHint()}");
    }
}
