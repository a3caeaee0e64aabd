using Eaik.Description;

namespace Eaik.Cli;

/// <summary>Reads the rows below a CSV header.</summary>
internal sealed class CsvQueryParser : IQueryParser
{
    private static readonly HashSet<string> Summaries = new(["total", "totals", "grand total", "subtotal", "sum", "average", "mean", "summe", "gesamt", "ergebnis"], StringComparer.OrdinalIgnoreCase);

    private readonly CsvHeader header;
    private readonly bool wantsPose;
    private readonly CsvColumn[] position = [], quaternion = [], angles = [], joints, used;
    private readonly Unit[] jointUnits;
    private readonly Unit length, angle;

    /// <exception cref="EaikException">The header is incomplete or ambiguous.</exception>
    public CsvQueryParser(CsvHeader header, QueryForm form)
    {
        (this.header, wantsPose) = (header, form.WantsPose);
        if (wantsPose)
        {
            position = form.Goal == IkGoal.Orientation ? [] : header.Position();
            (quaternion, angles) = form.Goal == IkGoal.Position ? ([], []) : (header.Quaternion(), header.Angles());
            CheckPose(form);
        }

        joints = header.Joints();
        used = [.. position, .. quaternion, .. angles, .. joints];
        (length, angle) = (CommonUnit(position, form.Units.Length), CommonUnit(angles, form.Units.Angle));
        jointUnits = [.. joints.Select((column, i) => JointUnit(column, form.Chain.Joints[i], form.Units))];
    }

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

        row.CheckDecimalMarks(used);
        if (position.Length > 0)
        {
            query.SetPosition(Array.ConvertAll(position, row.Number), length, "the position");
        }

        if (quaternion.Length > 0)
        {
            query.SetQuaternion(Array.ConvertAll(quaternion, row.Number), "the quaternion");
        }

        if (angles.Length > 0)
        {
            query.SetRollPitchYaw(Array.ConvertAll(angles, row.Number), angle, "roll, pitch or yaw");
        }

        // A seed may be left empty.
        if (!wantsPose || Array.Exists(joints, column => row[column].Length > 0))
        {
            query.SetJoints([.. joints.Select((column, i) => jointUnits[i].ToSi(row.Number(column)))], Units.Si, "the row");
        }
    }

    private static Unit CommonUnit(CsvColumn[] group, Unit flagged) =>
        Array.Find(group, column => column.UnitOr(flagged) != group[0].UnitOr(flagged)) is { } other
            ? throw new EaikException($"the columns {Wording.Quote(group[0].Title)} and {Wording.Quote(other.Title)} are in different units")
            : group.FirstOrDefault()?.UnitOr(flagged) ?? flagged;

    /// <summary>The end of a joint's own name, as in "wrist_m", is no unit.</summary>
    private static Unit JointUnit(CsvColumn column, Joint joint, Units units) =>
        column.Title.EndsWith(joint.Name, StringComparison.OrdinalIgnoreCase) ? units.Of(joint) : column.UnitOr(units.Of(joint));

    private void CheckPose(QueryForm form)
    {
        if (quaternion.Length > 0 && angles.Length > 0)
        {
            throw new EaikException("the header has both a quaternion and roll, pitch, yaw; keep one");
        }

        var (missing, given) = position.Length == 0 ? ("position", "orientation") : ("orientation", "position");
        if (form.Goal is null && (position.Length == 0 || quaternion.Length + angles.Length == 0) && header.Unknown() is { Count: > 0 } unknown)
        {
            throw new EaikException(
                $"the header has no {missing}, and the meaning of {Wording.List(unknown)} is unknown; name the columns {CsvHeader.Expected(form)}, or pass --goal {given}");
        }
    }
}
