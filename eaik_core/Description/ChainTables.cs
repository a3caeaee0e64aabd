using Eaik.Description;

namespace Eaik;

// Chains from tables of numbers. Their links are named "base" and "tool".
public sealed partial class Chain
{
    /// <summary>A chain from a standard Denavit-Hartenberg table: each row is Rz(theta) Tz(d) Tx(a) Rx(alpha), in metres and radians.</summary>
    /// <param name="alpha">The twists.</param>
    /// <param name="a">The link lengths.</param>
    /// <param name="d">The offsets along the axes. A prismatic joint's value adds to its entry.</param>
    /// <param name="theta">The angles that revolute joints' values add to. Empty means zeros.</param>
    /// <param name="joints">Names, kinds and limits. Empty means continuous joints named joint1, joint2 and so on.</param>
    /// <param name="tool">The tip in the last row's frame.</param>
    /// <exception cref="EaikException">The columns differ in length, or hold a number that is not finite.</exception>
    public static Chain FromDh(
        ReadOnlySpan<double> alpha, ReadOnlySpan<double> a, ReadOnlySpan<double> d, ReadOnlySpan<double> theta = default, ReadOnlySpan<Joint> joints = default, Pose? tool = null) =>
        FromDhRows(isModified: false, alpha, a, d, theta, joints, tool);

    /// <summary>A chain from a modified (Craig) Denavit-Hartenberg table: each row is Rx(alpha) Tx(a) Rz(theta) Tz(d), in metres and radians.</summary>
    /// <inheritdoc cref="FromDh"/>
    public static Chain FromModifiedDh(
        ReadOnlySpan<double> alpha, ReadOnlySpan<double> a, ReadOnlySpan<double> d, ReadOnlySpan<double> theta = default, ReadOnlySpan<Joint> joints = default, Pose? tool = null) =>
        FromDhRows(isModified: true, alpha, a, d, theta, joints, tool);

    /// <summary>A chain from its axes and offsets, all in the base frame with every joint at zero: the papers' H and P.</summary>
    /// <param name="axes">The direction of each joint's axis.</param>
    /// <param name="offsets">From the base to a point on the first axis, from there to a point on the next, and last to the tip: one more than the axes.</param>
    /// <param name="joints">Names, kinds and limits. Empty means continuous joints named joint1, joint2 and so on.</param>
    /// <param name="tipOrientation">The tip's orientation with every joint at zero. By default the base's.</param>
    /// <exception cref="EaikException">The lengths do not fit, an axis is zero, or a number is not finite.</exception>
    public static Chain FromAxes(ReadOnlySpan<Vec3> axes, ReadOnlySpan<Vec3> offsets, ReadOnlySpan<Joint> joints = default, Quat? tipOrientation = null)
    {
        CheckColumn(offsets.Length, axes.Length + 1, nameof(offsets));
        var builder = new ChainBuilder();
        for (var i = 0; i < axes.Length; i++)
        {
            builder.Fixed(new(offsets[i], Quat.Identity)).Move(TableJoint(joints, i, axes.Length), axes[i]);
        }

        var lengths = Array.ConvertAll(offsets.ToArray(), offset => offset.Length);
        return EndTable(builder, new(offsets[^1], tipOrientation ?? Quat.Identity), lengths, []);
    }

    private static Chain FromDhRows(
        bool isModified, ReadOnlySpan<double> alpha, ReadOnlySpan<double> a, ReadOnlySpan<double> d, ReadOnlySpan<double> theta, ReadOnlySpan<Joint> joints, Pose? tool)
    {
        var rows = alpha.Length;
        CheckColumn(a.Length, rows, nameof(a));
        CheckColumn(d.Length, rows, nameof(d));
        CheckColumn(theta.IsEmpty ? rows : theta.Length, rows, nameof(theta));
        var builder = new ChainBuilder();
        for (var i = 0; i < rows; i++)
        {
            var angle = theta.IsEmpty ? 0 : theta[i];
            if (!double.IsFinite(alpha[i] + a[i] + d[i] + angle))
            {
                throw new EaikException($"row {i + 1} of the DH table holds a number that is not finite");
            }

            var alongX = new Pose(new(a[i], 0, 0), Quat.FromAxisAngle(Vec3.UnitX, alpha[i]));
            var alongZ = new Pose(new(0, 0, d[i]), Quat.FromAxisAngle(Vec3.UnitZ, angle));
            builder.Fixed(isModified ? alongX : Pose.Identity).Move(TableJoint(joints, i, rows), Vec3.UnitZ).Fixed(isModified ? alongZ : alongZ * alongX);
        }

        return EndTable(builder, tool ?? Pose.Identity, [.. a, .. d, tool?.Position.Length ?? 0], [.. alpha, .. theta]);
    }

    private static Joint TableJoint(ReadOnlySpan<Joint> joints, int index, int rows)
    {
        if (joints.IsEmpty)
        {
            return new($"joint{index + 1}", JointKind.Continuous, double.NegativeInfinity, double.PositiveInfinity);
        }

        CheckColumn(joints.Length, rows, nameof(joints));
        var joint = joints[index];
        return joint.Kind == JointKind.Continuous && (double.IsFinite(joint.Lower) || double.IsFinite(joint.Upper))
            ? throw new EaikException($"joint '{joint.Name}' is continuous but has limits; make it revolute, or its limits infinite")
            : joint;
    }

    private static Chain EndTable(ChainBuilder builder, in Pose tool, double[] lengths, double[] angles)
    {
        List<string> warnings = [];
        if (lengths.MaxBy(Math.Abs) is var length && Math.Abs(length) > Plausibility.LongestLink)
        {
            warnings.Add(
                FormattableString.Invariant($"the table has a length of {length:G6} m, which looks like millimetres"));
        }

        if (Array.Find(angles, Plausibility.LooksLikeDegrees) is not 0 and var angle)
        {
            warnings.Add(FormattableString.Invariant($"the table has an angle of {angle:G6} rad, which looks like degrees"));
        }

        if (Plausibility.IsFarFromUnit(tool.Orientation))
        {
            warnings.Add(Plausibility.NotUnit("the tool's quaternion", tool.Orientation));
        }

        return builder.Fixed(tool).Build("base", "tool", warnings);
    }

    private static void CheckColumn(int length, int wanted, string name)
    {
        if (length != wanted)
        {
            throw new EaikException($"{name} has {length} entries, but the table needs {wanted}");
        }
    }
}
