using Eaik.Description;

namespace Eaik.Cli;

/// <summary>What a verb expects of its queries.</summary>
/// <param name="Chain">The arm.</param>
/// <param name="Units">What the numbers are written in.</param>
/// <param name="WantsPose">A pose and an optional seed; otherwise a joint vector.</param>
/// <param name="Goal">The goal that the user named. Without one, the parts that a query gives decide.</param>
internal sealed record QueryForm(Chain Chain, Units Units, bool WantsPose, IkGoal? Goal = null)
{
    /// <summary>The maker whose columns hold a CSV file's orientations, if the user named one.</summary>
    public AngleConvention? Angles { get; init; }
}

/// <summary>One query in metres and radians, from flags, a JSON line or a CSV row. A worker fills the same one again and again.</summary>
internal sealed class Query(QueryForm form)
{
    /// <summary>Two forms of one pose may differ by this much, in metres and radians, since either may be rounded.</summary>
    private const double Agreement = 1e-3;

    private readonly double[] joints = new double[form.Chain.Joints.Length];
    private Vec3? position, matrixPosition;
    private Quat? orientation, otherOrientation;
    private bool hasJoints;

    public Pose Pose => new(Position ?? default, Orientation ?? Quat.Identity);

    /// <summary>The joint vector or the seed; empty if none was given.</summary>
    public ReadOnlySpan<double> Joints => hasJoints ? joints : [];

    public Labels Labels { get; set; }

    /// <summary>The JSON list that the line carries, if any. It is read only if collisions are checked.</summary>
    public string? Obstacles { get; set; }

    /// <summary>An unknown field that looks like "obstacles". A check that passed over it would call them free.</summary>
    public string? SlipOfObstacles { get; set; }

    public List<QueryWarning> Warnings { get; } = [];

    public bool IsPartial => Position is null || Orientation is null;

    /// <summary>Whether it has no part of a pose.</summary>
    public bool IsEmpty => Position is null && Orientation is null;

    /// <exception cref="EaikException">A part that the goal needs is missing.</exception>
    public IkGoal Goal => (form.Goal, Position, Orientation) switch
    {
        (_, null, null) => throw new EaikException("there is neither a position nor an orientation"),
        (null, _, null) => IkGoal.Position,
        (null, null, _) => IkGoal.Orientation,
        (not IkGoal.Position, _, null) => throw new EaikException("there is no orientation, which --goal asks for"),
        (not IkGoal.Orientation, null, _) => throw new EaikException("there is no position, which --goal asks for"),
        _ => form.Goal ?? IkGoal.Pose,
    };

    // A matrix or a rotation vector may repeat what the other fields say, as exports do, but not contradict it.
    private Vec3? Position => position ?? matrixPosition;

    private Quat? Orientation => orientation ?? otherOrientation;

    /// <exception cref="EaikException">An angle looks like degrees, though the unit is radians.</exception>
    public static Quat FromRollPitchYaw(ReadOnlySpan<double> angles, Unit unit, string name)
    {
        CheckCount(angles, 3, name, "roll, pitch, yaw");
        var (roll, pitch, yaw) = InRadians(angles, unit, name);
        return Quat.FromRollPitchYaw(roll, pitch, yaw);
    }

    public void Clear()
    {
        (position, matrixPosition, orientation, otherOrientation, hasJoints, Labels) =
            (null, null, null, null, false, default);
        (Obstacles, SlipOfObstacles) = (null, null);
        Warnings.Clear();
    }

    /// <summary>One warning covers all of a file's slips of a kind.</summary>
    public void Warn(string kind, string text) => Warnings.Add(new(kind, text));

    public void SetPosition(ReadOnlySpan<double> xyz, Unit unit, string name)
    {
        CheckCount(xyz, 3, name, "x, y, z");
        position = position is null ? unit.ToSi(xyz) : throw Twice("position");
        CheckAgreement();
    }

    public void SetQuaternion(ReadOnlySpan<double> xyzw, string name)
    {
        CheckCount(xyzw, 4, name, "x, y, z, w");
        var rotation = new Quat(xyzw[0], xyzw[1], xyzw[2], xyzw[3]);
        SetOrientation(double.IsNormal(rotation.LengthSquared) ? rotation : throw new EaikException($"{name} {rotation} is not a rotation; a quaternion has length 1"));
        if (Plausibility.IsFarFromUnit(rotation))
        {
            Warn("quaternion", Plausibility.NotUnit(name, rotation));
        }
    }

    public void SetRollPitchYaw(ReadOnlySpan<double> angles, Unit unit, string name)
    {
        SetOrientation(FromRollPitchYaw(angles, unit, name));
        var largest = Math.Max(Math.Abs(angles[0]), Math.Max(Math.Abs(angles[1]), Math.Abs(angles[2])));
        WarnOfRadians(largest, unit, name);
    }

    public void SetRotationVector(ReadOnlySpan<double> xyz, Unit unit, string name)
    {
        CheckCount(xyz, 3, name, "x, y, z");
        var vector = InRadians(xyz, unit, name);
        SetOtherOrientation(double.IsFinite(vector.Length)
            ? Quat.FromRotationVector(vector)
            : throw new EaikException($"{name} is too long"));
        WarnOfRadians(unit.FromSi(vector.Length), unit, name);
    }

    /// <summary>A 4×4 or 3×4 pose, or a 3×3 rotation, by rows.</summary>
    public void SetMatrix(ReadOnlySpan<double> rows, Unit unit)
    {
        var (origin, rotation) =
            Pose.FromMatrix(rows.Length == 9 ? [.. rows[..3], 0, .. rows[3..6], 0, .. rows[6..], 0] : rows);
        matrixPosition = rows.Length == 9 ? null : unit.ToSi([origin.X, origin.Y, origin.Z]);
        SetOtherOrientation(rotation);
    }

    public void SetJoints(ReadOnlySpan<double> values, Units units, string name) => SetJoints(values, units, [], name);

    /// <summary>With a unit for each joint.</summary>
    public void SetJoints(ReadOnlySpan<double> values, Unit[] units, string name) =>
        SetJoints(values, form.Units, units, name);

    private static EaikException Twice(string part) => new($"the {part} is given twice");

    private static void CheckCount(ReadOnlySpan<double> values, int count, string name, string parts)
    {
        if (values.Length != count)
        {
            throw new EaikException($"{name} has {values.Length} values, but needs {count}: {parts}");
        }
    }

    private static Vec3 InRadians(ReadOnlySpan<double> angles, Unit unit, string name)
    {
        foreach (var angle in angles)
        {
            if (unit.LooksLikeDegrees(angle))
            {
                throw new EaikException(FormattableString.Invariant($"{name} holds {angle}, which is more than a turn in radians; if it is in degrees, pass --degrees"));
            }
        }

        return unit.ToSi(angles);
    }

    private void SetJoints(ReadOnlySpan<double> values, Units common, Unit[] own, string name)
    {
        form.Chain.CheckJointVector(values, name);
        hasJoints = hasJoints ? throw Twice(name) : true;
        var isDoubted = false;
        for (var i = 0; i < joints.Length; i++)
        {
            var joint = form.Chain.Joints[i];
            var unit = own.Length > 0 ? own[i] : common.Of(joint);
            joints[i] = unit.ToSi(values[i]);
            if (!isDoubted && unit.Doubt(values[i], joint) is { } doubt)
            {
                isDoubted = true;
                Warn(doubt, FormattableString.Invariant($"{name} holds {values[i]} for joint '{joint.Name}', which {doubt}"));
            }
        }
    }

    private void WarnOfRadians(double angle, Unit unit, string name)
    {
        if (unit.LooksLikeRadians(angle))
        {
            Warn("radians", FormattableString.Invariant($"{name} is read in degrees, but its angle of {angle:G5} looks like radians"));
        }
    }

    private void SetOrientation(Quat rotation)
    {
        orientation = orientation is null ? rotation : throw Twice("orientation");
        CheckAgreement();
    }

    private void SetOtherOrientation(Quat rotation)
    {
        otherOrientation = otherOrientation is not { } earlier || Agree(earlier, rotation)
            ? rotation
            : throw Twice("orientation");
        CheckAgreement();
    }

    private static bool Agree(Quat a, Quat b) => (a.Inverse() * b).Angle <= Agreement;

    private void CheckAgreement()
    {
        var part = position is { } a && matrixPosition is { } b && !((a - b).Length <= Agreement) ? "position"
            : orientation is { } one && otherOrientation is { } other && !Agree(one, other) ? "orientation"
            : null;
        if (part is not null)
        {
            throw new EaikException($"the {part} is given twice, and the two differ");
        }
    }
}
