using Eaik.Solvers;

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
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Lane Factor(double* coefficients, in ComplexWide c, Lane* matrix)
    {
        var columns = (ComplexWide*)(matrix + 36);
        Fill(coefficients, c, columns);
        var determinant = ClearComplex(columns, 0) * ClearComplex(columns + 6, 1) * ClearComplex(columns + 12, 2);
        for (var j = 0; j < 6; j++)
        {
            ComplexWide* from = columns + (6 * (3 + j)) + 3, to = (ComplexWide*)(matrix + (6 * j));
            to[0] = from[0];
            to[1] = from[1];
            to[2] = from[2];
        }

        return determinant * ClearReal(matrix);
    }

    /// <summary>
    /// The determinant's relative error per unit of error in the equations, which is about the size of the inverse of the whole
    /// matrix, its eliminated columns included. It spoils the factor.
    /// </summary>
    public static Lane Sensitivity(Lane* matrix)
    {
        var columns = (ComplexWide*)(matrix + 36);
        var vector = stackalloc Lane[6];
        var eliminated = stackalloc ComplexWide[3];
        NullSpace.Prepare(matrix);
        var squared = NullSpace.Grow(matrix, vector);
        for (var k = 2; k >= 0; k--)
        {
            var rest = ComplexWide.Broadcast(1, 0);
            for (var j = 0; j < 6; j++)
            {
                rest += columns[(6 * (3 + j)) + k] * vector[j];
            }

            for (var j = k + 1; j < 3; j++)
            {
                rest -= columns[(6 * j) + k] * eliminated[j];
            }

            eliminated[k] = rest * columns[7 * k].Reciprocal();
            squared += eliminated[k].LengthSquared;
        }

        return Simd.Sqrt(squared);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fill(double* coefficients, ComplexWide c, ComplexWide* columns)
    {
        for (var row = columns; row < columns + 6; row++, coefficients += SampleAngles.Grid)
        {
            var entry = coefficients;
            for (var cell = row; cell < row + 18; cell += 6, entry += 9)
            {
                Lane constant = At(entry, c), twice = constant + constant, cos = At(entry + 3, c), sin = At(entry + 6, c);
                cell[0] = new(cos, -sin);
                cell[18] = new(twice + cos, sin);
                cell[36] = new(sin, twice - cos);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane At(double* parts, ComplexWide angle) =>
        Simd.MultiplyAddEstimate(angle.Re, Simd.Create(parts[1]), Simd.MultiplyAddEstimate(angle.Im, Simd.Create(parts[2]), Simd.Create(parts[0])));

    /// <summary>
    /// Reflects the later columns as would clear column k below its diagonal. Returns the diagonal's squared size.
    /// The rows are written out so that the mirror stays in registers; the tests of k cost nothing once predicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lane ClearComplex(ComplexWide* normal, int k)
    {
        var lead = new ComplexWide(normal[k].Re + Simd.Create(1e-60), normal[k].Im);
        ComplexWide n1 = normal[1], n2 = normal[2], n3 = normal[3], n4 = normal[4], n5 = normal[5];
        var leadSquared = lead.LengthSquared;
        var squared = leadSquared + n3.LengthSquared + (n4.LengthSquared + n5.LengthSquared);
        if (k < 2)
        {
            squared += k < 1 ? n1.LengthSquared + n2.LengthSquared : n2.LengthSquared;
        }

        var product = Simd.Sqrt(squared * leadSquared);
        var scale = -Lane.One / (squared + product);
        var growth = lead * (product / leadSquared);
        normal[k] = default(ComplexWide) - growth;
        lead += growth;
        for (var column = normal + 6; column < normal + (6 * (9 - k)); column += 6)
        {
            var along = n3.ConjugateTimes(column[3]).PlusConjugate(n4, column[4]).PlusConjugate(n5, column[5]);
            if (k < 2)
            {
                along = along.PlusConjugate(n2, column[2]);
            }

            if (k < 1)
            {
                along = along.PlusConjugate(n1, column[1]);
            }

            along = along.PlusConjugate(lead, column[k]) * scale;
            column[k] = column[k].Plus(along, lead);
            column[3] = column[3].Plus(along, n3);
            column[4] = column[4].Plus(along, n4);
            column[5] = column[5].Plus(along, n5);
            if (k < 2)
            {
                column[2] = column[2].Plus(along, n2);
            }

            if (k < 1)
            {
                column[1] = column[1].Plus(along, n1);
            }
        }

        return squared;
    }

    /// <summary>Makes the real matrix triangular, and returns its determinant. Each mirror is zero above its diagonal, so that one unrolled body serves them all.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lane ClearReal(Lane* matrix)
    {
        var determinant = Lane.One;
        for (var k = 0; k < 5; k++)
        {
            var normal = matrix + (6 * k);
            Lane n1 = k < 1 ? normal[1] : default, n2 = k < 2 ? normal[2] : default, n3 = k < 3 ? normal[3] : default, n4 = k < 4 ? normal[4] : default, n5 = normal[5];
            var lead = normal[k] + Simd.Create(1e-60);
            var squared = Simd.MultiplyAddEstimate(lead, lead, Simd.MultiplyAddEstimate(n1, n1, n2 * n2)) + Simd.MultiplyAddEstimate(n3, n3, Simd.MultiplyAddEstimate(n4, n4, n5 * n5));
            var length = Simd.Sqrt(squared) | (lead & Simd.Create(-0.0));
            lead += length;
            var scale = -Lane.One / (length * lead);
            for (var column = normal + 6; column < matrix + 36; column += 6)
            {
                var along = Simd.MultiplyAddEstimate(n1, column[1], Simd.MultiplyAddEstimate(n2, column[2], n3 * column[3])) + Simd.MultiplyAddEstimate(n4, column[4], n5 * column[5]);
                along = Simd.MultiplyAddEstimate(lead, column[k], along) * scale;
                var top = Simd.MultiplyAddEstimate(along, lead, column[k]);
                column[1] = Simd.MultiplyAddEstimate(along, n1, column[1]);
                column[2] = Simd.MultiplyAddEstimate(along, n2, column[2]);
                column[3] = Simd.MultiplyAddEstimate(along, n3, column[3]);
                column[4] = Simd.MultiplyAddEstimate(along, n4, column[4]);
                column[5] = Simd.MultiplyAddEstimate(along, n5, column[5]);
                column[k] = top;
            }

            determinant *= normal[k] = -length;
        }

        return determinant * matrix[35];
    }
}
