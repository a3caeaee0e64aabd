namespace Eaik;

// Rotations and poses as other programs and pendants write them.
public readonly partial record struct Quat
{
    /// <summary>The rotation about a vector by its length in radians, as on the pendants of Universal Robots.</summary>
    public static Quat FromRotationVector(Vec3 vector)
    {
        var angle = vector.Length;
        return angle == 0 ? Identity : FromAxisAngle(vector * (1 / angle), angle);
    }
}

public readonly partial record struct Pose
{
    /// <summary>
    /// How far the products of a rotation's columns may be from 0 and 1. Rounding to two decimals stays below it.
    /// </summary>
    private const double LargestSkew = 0.02;

    /// <summary>The pose of a homogeneous matrix. Where its numbers are rounded, the rotation is the nearest one.</summary>
    /// <param name="rows">A 4×4 or a 3×4 matrix, row after row, with the position in metres in the last column.</param>
    /// <exception cref="EaikException">The matrix has another size, is transposed, or scales, shears or mirrors.</exception>
    public static Pose FromMatrix(ReadOnlySpan<double> rows)
    {
        CheckShape(rows);
        Vec3 x = new(rows[0], rows[4], rows[8]), y = new(rows[1], rows[5], rows[9]), z = new(rows[2], rows[6], rows[10]);
        ReadOnlySpan<double> skews = [x.Dot(x) - 1, y.Dot(y) - 1, z.Dot(z) - 1, x.Dot(y), y.Dot(z), z.Dot(x)];
        foreach (var skew in skews)
        {
            if (!(Math.Abs(skew) <= LargestSkew))
            {
                throw new EaikException(
                    "the matrix is no pose: its first three columns are not unit vectors at right angles");
            }
        }

        if (x.Cross(y).Dot(z) < 0)
        {
            throw new EaikException("the matrix is no pose: it mirrors, so one of its axes has the wrong sign");
        }

        // Averaging with the inverse transpose converges quadratically on the nearest rotation.
        for (var step = 0; step < 4; step++)
        {
            var scale = 0.5 / x.Cross(y).Dot(z);
            (x, y, z) =
                ((x * 0.5) + (y.Cross(z) * scale), (y * 0.5) + (z.Cross(x) * scale), (z * 0.5) + (x.Cross(y) * scale));
        }

        return new(new(rows[3], rows[7], rows[11]), Quat.FromColumns(x, y, z));
    }

    private static void CheckShape(ReadOnlySpan<double> rows)
    {
        if (rows.Length is not (12 or 16))
        {
            throw new EaikException($"the matrix has {rows.Length} values, but needs 16 or 12: four or three rows of four");
        }

        foreach (var value in rows)
        {
            if (!double.IsFinite(value))
            {
                throw new EaikException("the matrix holds a number that is not finite");
            }
        }

        if (rows is [.., var a, var b, var c, var d]
            && rows.Length == 16
            && new Vec3(a, b, c).Length + Math.Abs(d - 1) > 1e-6)
        {
            var isTransposed = (rows[3], rows[7], rows[11]) == (0, 0, 0);
            throw new EaikException(
                $"the matrix's last row is not 0 0 0 1{(isTransposed ? "; it looks transposed, so give it by rows" : "")}");
        }
    }
}
