using Eaik.Geometry;

namespace Eaik.Wide;

/// <summary>Reads joints d and e off a singular <see cref="Pencil"/>. Its null vectors are (cos d/2, sin d/2) ⊗ (1, cos e, sin e).</summary>
[SkipLocalsInit]
internal static unsafe class NullSpace
{
    /// <summary>Inverts the triangular factor's diagonal in place, for the solves below.</summary>
    public static void Prepare(Lane* factor)
    {
        for (var k = 0; k < 36; k += 7)
        {
            factor[k] = Lane.One / (factor[k] + Simd.CopySign(Simd.Create(1e-20), factor[k]));
        }
    }

    /// <summary>Applies the inverse to some vector, and returns the result's squared length.</summary>
    public static Lane Grow(Lane* factor, Lane* vector)
    {
        Start(vector, 0.37);
        SolveUpper(factor, vector);
        return Dot(vector, vector);
    }

    /// <summary>The vector that the matrix shrinks most, by inverse iteration.</summary>
    public static void First(Lane* factor, Lane* vector)
    {
        Grow(factor, vector);
        SolveLower(factor, vector);
        SolveUpper(factor, vector);
        Normalize(vector);
    }

    /// <summary>
    /// Where two solutions share joint c, the null space is a plane and <paramref name="first"/> is any mix of the two.
    /// They are the two directions in that plane that have the form of a null vector, which is a quadratic condition.
    /// Returns the second smallest singular value, which tells whether there is such a plane.
    /// </summary>
    public static Lane Separate(Lane* factor, Lane* first, Lane* one, Lane* other)
    {
        // Rounding leaves a trace of the first vector that each solve would blow up, so it is removed on both sides.
        var left = stackalloc Lane[6];
        Start(left, 0.37);
        SolveLower(factor, left);
        Normalize(left);
        var second = stackalloc Lane[6];
        Start(second, -0.61);
        var shrinking = Lane.Zero;
        for (var round = 0; round < 2; round++)
        {
            RemovePart(first, second);
            SolveLower(factor, second);
            RemovePart(left, second);
            SolveUpper(factor, second);
            RemovePart(first, second);
            shrinking = Normalize(second);
        }

        // cos² e + sin² e = 1, or one of the minors that vanish in a product: all have the same roots, so take the largest.
        Lane a = Cone(first, first), b = Cone(first, second) * 2, c = Cone(second, second);
        for (var i = 0; i < 3; i++)
        {
            var j = (i + 1) % 3;
            Lane ma = Minor(first, first, i, j), mb = Minor(first, second, i, j) + Minor(second, first, i, j), mc = Minor(second, second, i, j);
            var larger = Simd.GreaterThan((ma * ma) + (mb * mb) + (mc * mc), (a * a) + (b * b) + (c * c));
            (a, b, c) = (Simd.ConditionalSelect(larger, ma, a), Simd.ConditionalSelect(larger, mb, b), Simd.ConditionalSelect(larger, mc, c));
        }

        var root = (b + Simd.CopySign(Simd.Sqrt(Simd.Abs((b * b) - (a * c * 4))), b)) * -0.5;
        for (var i = 0; i < 6; i++)
        {
            one[i] = (first[i] * root) + (second[i] * a);
            other[i] = (first[i] * c) + (second[i] * root);
        }

        return Simd.Sqrt(shrinking);
    }

    public static void ReadJoints(Lane* vector, out ComplexWide d, out ComplexWide e)
    {
        var half = new ComplexWide(vector[0], vector[3]).Unit();
        d = half * half;
        e = new ComplexWide((half.Re * vector[1]) + (half.Im * vector[4]), (half.Re * vector[2]) + (half.Im * vector[5])).Unit();
    }

    private static Lane Cone(Lane* u, Lane* v) => (u[0] * v[0]) + (u[3] * v[3]) - (u[1] * v[1]) - (u[2] * v[2]) - (u[4] * v[4]) - (u[5] * v[5]);

    private static Lane Minor(Lane* u, Lane* v, int i, int j) => (u[i] * v[3 + j]) - (u[j] * v[3 + i]);

    /// <summary>A vector in no special direction.</summary>
    private static void Start(Lane* vector, double step)
    {
        for (var i = 0; i < 6; i++)
        {
            vector[i] = Simd.Create(1 + (step * i * (i - 3.3)));
        }
    }

    private static void SolveUpper(Lane* factor, Lane* vector)
    {
        for (var j = 5; j >= 0; j--)
        {
            var value = vector[j] *= factor[7 * j];
            for (var i = 0; i < j; i++)
            {
                vector[i] = Fused.NegatedMultiplyAdd(value, factor[(6 * j) + i], vector[i]);
            }
        }
    }

    private static void SolveLower(Lane* factor, Lane* vector)
    {
        for (var j = 0; j < 6; j++)
        {
            var rest = vector[j];
            for (var i = 0; i < j; i++)
            {
                rest = Fused.NegatedMultiplyAdd(vector[i], factor[(6 * j) + i], rest);
            }

            vector[j] = rest * factor[7 * j];
        }
    }

    private static Lane Dot(Lane* u, Lane* v) => (u[0] * v[0]) + (u[1] * v[1]) + ((u[2] * v[2]) + (u[3] * v[3])) + ((u[4] * v[4]) + (u[5] * v[5]));

    private static void RemovePart(Lane* unit, Lane* vector)
    {
        var along = -Dot(unit, vector);
        for (var i = 0; i < 6; i++)
        {
            vector[i] = Simd.MultiplyAddEstimate(along, unit[i], vector[i]);
        }
    }

    /// <summary>Returns the factor that it took.</summary>
    private static Lane Normalize(Lane* vector)
    {
        var scale = Lane.One / Simd.Sqrt(Dot(vector, vector));
        for (var i = 0; i < 6; i++)
        {
            vector[i] *= scale;
        }

        return scale;
    }
}
