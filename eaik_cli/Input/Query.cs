namespace Eaik.Cli;

/// <summary>What a verb expects of its queries.</summary>
/// <param name="Chain">The arm.</param>
/// <param name="Units">What the numbers are written in.</param>
/// <param name="WantsPose">A pose and an optional seed; otherwise a joint vector.</param>
/// <param name="Goal">The goal that the user named. Without one, the parts that a query gives decide.</param>
internal sealed record QueryForm(Chain Chain, Units Units, bool WantsPose, IkGoal? Goal = null);

/// <summary>One query in metres and radians, from flags, a JSON line or a CSV row. A worker fills the same one again and again.</summary>
internal sealed class Query(QueryForm form)
{
    private readonly double[] joints = new double[form.Chain.Joints.Length];
    private Vec3? position;
    private Quat? orientation;
    private bool hasJoints;

    public Pose Pose => new(position ?? default, orientation ?? Quat.Identity);

    /// <summary>The joint vector or the seed; empty if none was given.</summary>
    public ReadOnlySpan<double> Joints => hasJoints ? joints : [];

    public bool IsPartial => position is null || orientation is null;

    /// <exception cref="EaikException">A part that the goal needs is missing.</exception>
    public IkGoal Goal => (form.Goal, position, orientation) switch
    {
        (_, null, null) => throw new EaikException("there is neither a position nor an orientation"),
        (null, _, null) => IkGoal.Position,
        (null, null, _) => IkGoal.Orientation,
        (not IkGoal.Position, _, null) => throw new EaikException("there is no orientation, which --goal asks for"),
        (not IkGoal.Orientation, null, _) => throw new EaikException("there is no position, which --goal asks for"),
        _ => form.Goal ?? IkGoal.Pose,
    };

    public void Clear() => (position, orientation, hasJoints) = (null, null, false);

    public void SetPosition(ReadOnlySpan<double> xyz, Unit unit, string name)
    {
        CheckCount(xyz, 3, name, "x, y, z");
        position = position is null ? unit.ToSi(xyz) : throw Twice("position");
    }

    public void SetQuaternion(ReadOnlySpan<double> xyzw, string name)
    {
        CheckCount(xyzw, 4, name, "x, y, z, w");
        var rotation = new Quat(xyzw[0], xyzw[1], xyzw[2], xyzw[3]);
        SetOrientation(double.IsNormal(rotation.LengthSquared) ? rotation : throw new EaikException($"{name} {rotation} is not a rotation; a quaternion has length 1"));
    }

    public void SetRollPitchYaw(ReadOnlySpan<double> angles, Unit unit, string name)
    {
        CheckCount(angles, 3, name, "roll, pitch, yaw");
        foreach (var angle in angles)
        {
            if (unit.LooksLikeDegrees(angle))
            {
                throw new EaikException(FormattableString.Invariant($"{name} holds {angle}, which is more than a turn in radians; if it is in degrees, pass --degrees"));
            }
        }

        var (roll, pitch, yaw) = unit.ToSi(angles);
        SetOrientation(Quat.FromRollPitchYaw(roll, pitch, yaw));
    }

    public void SetJoints(ReadOnlySpan<double> values, Units units, string name)
    {
        form.Chain.CheckJointVector(values, name);
        hasJoints = hasJoints ? throw Twice(name) : true;
        for (var i = 0; i < joints.Length; i++)
        {
            joints[i] = units.Of(form.Chain.Joints[i]).ToSi(values[i]);
        }
    }

    private static EaikException Twice(string part) => new($"the {part} is given twice");

    private static void CheckCount(ReadOnlySpan<double> values, int count, string name, string parts)
    {
        if (values.Length != count)
        {
            throw new EaikException($"{name} has {values.Length} values, but needs {count}: {parts}");
        }
    }

    private void SetOrientation(Quat rotation) => orientation = orientation is null ? rotation : throw Twice("orientation");
}
