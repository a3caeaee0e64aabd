namespace Eaik.Wide;

/// <summary>
/// The six equations at one value of joint c per lane, as a matrix that is singular exactly where joints d and e can satisfy them.
/// With w = exp(i d / 2) and y = (1, cos e, sin e) they read G w³ y + A w y + conj(G w) y = 0. Eliminating w³ y leaves three complex
/// equations, or six real ones, in (cos d/2, sin d/2) ⊗ y. No tangent of a half angle appears, so π is an angle like any other.
/// Reflections do the elimination because they need no pivoting, which would differ from lane to lane.
/// </summary>
[SkipLocalsInit]
internal static unsafe class Pencil
{
    /// <summary>The lanes of scratch space that <see cref="Factor"/> needs. The triangular factor ends up in the first 36, by columns.</summary>
    public const int Size = 36 + (2 * 9 * 6);

    /// <summary>Makes the matrix triangular and returns its determinant, a trigonometric polynomial of degree 8 in joint c.</summary>
    public static Lane Factor(double* coefficients, ComplexWide c, Lane* matrix)
    {
        var columns = (ComplexWide*)(matrix + 36);
        Fill(coefficients, c, columns);
        var determinant = Lane.One;
        for (var k = 0; k < 3; k++)
        {
            determinant *= ClearComplex(columns, k);
        }

        for (var j = 0; j < 6; j++)
        {
            var rest = (Lane*)(columns + (6 * (3 + j)) + 3);
            for (var i = 0; i < 6; i++)
            {
                matrix[(6 * j) + i] = rest[i];
            }
        }

        for (var k = 0; k < 5; k++)
        {
            determinant *= ClearReal(matrix, k);
        }

        return determinant * matrix[35];
    }

    private static void Fill(double* coefficients, ComplexWide c, ComplexWide* columns)
    {
        for (var row = 0; row < 6; row++)
        {
            for (var e = 0; e < 3; e++)
            {
                var entry = coefficients + (row * SampleAngles.Grid) + (9 * e);
                Lane twice = At(entry, c) * 2, cos = At(entry + 3, c), sin = At(entry + 6, c);
                columns[(6 * e) + row] = new(cos, -sin);
                columns[(6 * (3 + e)) + row] = new(twice + cos, sin);
                columns[(6 * (6 + e)) + row] = new(sin, twice - cos);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane At(double* parts, ComplexWide angle) =>
        Simd.MultiplyAddEstimate(angle.Re, Simd.Create(parts[1]), Simd.MultiplyAddEstimate(angle.Im, Simd.Create(parts[2]), Simd.Create(parts[0])));

    /// <summary>Reflects the later columns as would clear column k below its diagonal. Returns the diagonal's squared size.</summary>
    private static Lane ClearComplex(ComplexWide* columns, int k)
    {
        var normal = columns + (6 * k);
        var squared = Simd.Create(1e-200);
        for (var i = k; i < 6; i++)
        {
            squared += normal[i].LengthSquared;
        }

        var length = Simd.Sqrt(squared);
        var scale = -Lane.One / Simd.MultiplyAddEstimate(length, Simd.Sqrt(normal[k].LengthSquared), squared);
        normal[k] += normal[k].Unit() * length;
        for (var column = normal + 6; column < columns + 54; column += 6)
        {
            var along = default(ComplexWide);
            for (var i = k; i < 6; i++)
            {
                along = along.PlusConjugate(normal[i], column[i]);
            }

            along *= scale;
            for (var i = k; i < 6; i++)
            {
                column[i] = column[i].Plus(along, normal[i]);
            }
        }

        return squared;
    }

    /// <summary>The same for the real matrix. Returns the diagonal entry.</summary>
    private static Lane ClearReal(Lane* matrix, int k)
    {
        var normal = matrix + (6 * k);
        var squared = Simd.Create(1e-200);
        for (var i = k; i < 6; i++)
        {
            squared = Simd.MultiplyAddEstimate(normal[i], normal[i], squared);
        }

        var length = Simd.CopySign(Simd.Sqrt(squared), normal[k]);
        normal[k] += length;
        var scale = -Lane.One / (length * normal[k]);
        for (var column = normal + 6; column < matrix + 36; column += 6)
        {
            var along = Lane.Zero;
            for (var i = k; i < 6; i++)
            {
                along = Simd.MultiplyAddEstimate(normal[i], column[i], along);
            }

            along *= scale;
            for (var i = k; i < 6; i++)
            {
                column[i] = Simd.MultiplyAddEstimate(along, normal[i], column[i]);
            }
        }

        return normal[k] = -length;
    }
}
