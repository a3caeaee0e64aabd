using Eaik.Description;

namespace Eaik.Cli;

/// <summary>Reads the rows below a CSV header.</summary>
internal sealed class CsvQueryParser : IQueryParser
{
    private static readonly HashSet<string> Summaries = new(["total", "totals", "grand total", "subtotal", "sum", "average", "mean", "summe", "gesamt", "ergebnis"], StringComparer.OrdinalIgnoreCase);

    private readonly CsvHeader header;
    private readonly bool wantsPose;
    private readonly CsvColumn[] position = [], orientation = [], joints, used;
    private readonly CsvColumn? name, id;
    private readonly RotationForm rotationForm;
    private readonly Unit[] jointUnits;
    private readonly Unit length, angle;

    /// <exception cref="EaikException">The header is incomplete or ambiguous.</exception>
    public CsvQueryParser(CsvHeader header, QueryForm form)
    {
        (this.header, wantsPose) = (header, form.WantsPose);
        if (wantsPose)
        {
            position = form.Goal == IkGoal.Orientation ? [] : header.Position();
            (rotationForm, orientation) = form.Goal == IkGoal.Position ? (default, []) : FindOrientation(form);
        }

        joints = header.Joints();
        used = [.. position, .. orientation, .. joints];
        CheckPose(form);
        (name, id) = (header.Find("name"), header.Find("id"));
        var isInDegrees =
            form.Angles is { IsInDegrees: true } && Array.TrueForAll(orientation, column => column.UnitName is null);
        length = CommonUnit(position, form.Units.Length);
        angle = isInDegrees
            ? Unit.Degree
            : CommonUnit(rotationForm == RotationForm.Quaternion ? [] : orientation, form.Units.Angle);
        jointUnits = [.. joints.Select((column, i) => JointUnit(column, form.Chain.Joints[i], form.Units))];
    }

    public Labels LabelsOf(ReadOnlySpan<byte> record) => LabelsOf(new CsvRow(record, header.Separator));

    public void Parse(ReadOnlySpan<byte> record, Query query)
    {
        var row = new CsvRow(record, header.Separator);
        if (row.HasOpenQuote || row.Cells.FindLastIndex(cell => cell.Length > 0) >= header.Width)
        {
            throw new EaikException(row.HasOpenQuote
                ? "a quote is not closed"
                : $"the row has {row.Cells.Count} cells, but the header has {header.Width}{(header.Separator == ',' ? "; decimal commas need semicolons between cells" : "")}");
        }

        if (row.Cells.Find(cell => Summaries.Contains(cell.TrimEnd(':'))) is { } summary)
        {
            throw new EaikException($"the row is labelled {Wording.Quote(summary)}, so it sums up the others; delete it, or label it otherwise");
        }

        query.Labels = LabelsOf(row);
        row.CheckDecimalMarks(used);
        if (position.Length > 0)
        {
            query.SetPosition(Array.ConvertAll(position, row.Number), length, "the position");
        }

        if (orientation.Length > 0)
        {
            SetOrientation(Array.ConvertAll(orientation, row.Number), query);
        }

        // A seed may be left empty.
        if (!wantsPose || Array.Exists(joints, column => row[column].Length > 0))
        {
            query.SetJoints(Array.ConvertAll(joints, row.Number), jointUnits, wantsPose ? "the seed" : "the row");
        }
    }

    private static Unit CommonUnit(CsvColumn[] group, Unit flagged) =>
        Array.Find(group, column => column.UnitOr(flagged) != group[0].UnitOr(flagged)) is { } other
            ? throw new EaikException($"the columns {Wording.Quote(group[0].Title)} and {Wording.Quote(other.Title)} are in different units")
            : group.FirstOrDefault()?.UnitOr(flagged) ?? flagged;

    /// <summary>The end of a joint's own name, as in "wrist_m", is no unit.</summary>
    private static Unit JointUnit(CsvColumn column, Joint joint, Units units) =>
        column.Title.EndsWith(joint.Name, StringComparison.OrdinalIgnoreCase) ? units.Of(joint) : column.UnitOr(units.Of(joint));

    private Labels LabelsOf(CsvRow row) => new(name is null ? null : row[name], id is null ? null : row[id]);

    private void SetOrientation(double[] values, Query query)
    {
        switch (rotationForm)
        {
            case RotationForm.Quaternion:
                query.SetQuaternion(values, "the quaternion");
                break;
            case RotationForm.RollPitchYaw:
                query.SetRollPitchYaw(values, angle, "roll, pitch or yaw");
                break;
            default:
                query.SetRotationVector(values, angle, "the rotation vector");
                break;
        }
    }

    private (RotationForm Form, CsvColumn[] Columns) FindOrientation(QueryForm form)
    {
        if (form.Angles is { } maker)
        {
            return header.MakersAngles() is [_, ..] columns
                ? (maker.Form, columns)
                : throw new EaikException(
                    $"--angles {maker.Name} needs the columns {CsvHeader.Expected(form)}{header.MakerHint()}");
        }

        return (header.Quaternion(), header.Angles()) switch
        {
            ([], var angles) => (RotationForm.RollPitchYaw, angles),
            (var quaternion, []) => (RotationForm.Quaternion, quaternion),
            _ => throw new EaikException("the header has both a quaternion and roll, pitch, yaw; keep one"),
        };
    }

    private void CheckPose(QueryForm form)
    {
        var (missing, given) = position.Length == 0 ? ("position", "orientation") : ("orientation", "position");
        if (wantsPose
            && form.Goal is null
            && (position.Length == 0 || orientation.Length == 0)
            && header.Unknown(used) is [_, ..] unknown)
        {
            throw new EaikException(
                $"the header has no {missing}, and the meaning of {Wording.List(unknown)} is unknown; " +
                $"name the columns {CsvHeader.Expected(form)}, or pass --goal {given}{header.MakerHint()}");
        }
    }
}
