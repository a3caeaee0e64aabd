using System.Numerics;
using Eaik.Geometry;

namespace Eaik.Solvers;

/// <summary>
/// The combinations of Raghavan and Roth's fourteen equations from which joints a and b drop out.
/// Both sides of the cut loop give the same fourteen functions of axis f. Turning joint b leaves six of them alone and
/// turns the other eight, as four complex numbers. Joint a enters all of them through its cosine and sine.
/// </summary>
internal struct Elimination
{
    /// <summary>The number of functions that joint b leaves alone. They come first.</summary>
    public const int Axial = 6;

    /// <summary>The number of functions in all.</summary>
    public const int Functions = 14;

    /// <summary>What each of the <see cref="Rows"/> makes of the part of the axial functions that does not depend on joint a.</summary>
    public Six<double> Offset;

    /// <summary>Two rows that read joint a's cosine and sine off the axial functions, then four orthonormal rows that are blind to it.</summary>
    public Six<Six<double>> Rows;

    /// <summary>A unit vector that is orthogonal to the four complex functions whatever joints a and b are.</summary>
    public FourComplex Planar;

    /// <summary>Finds the combinations from the functions' constant, cosine and sine parts in joint a.</summary>
    public void Derive(ReadOnlySpan<double> constant, ReadOnlySpan<double> cos, ReadOnlySpan<double> sin)
    {
        DeriveAxial(cos, sin);
        Six<double> fixedPart = default;
        constant[..Axial].CopyTo(fixedPart);
        for (var row = 0; row < Axial; row++)
        {
            Offset[row] = Dot(Rows[row], fixedPart);
        }

        DerivePlanar(AsComplex(constant), AsComplex(cos), AsComplex(sin));
    }

    private static ReadOnlySpan<Complex> AsComplex(ReadOnlySpan<double> functions) =>
        System.Runtime.InteropServices.MemoryMarshal.Cast<double, Complex>(functions[Axial..Functions]);

    /// <summary>Two reflections make the columns triangular, and the same two turn the identity into the rows.</summary>
    private void DeriveAxial(ReadOnlySpan<double> cos, ReadOnlySpan<double> sin)
    {
        Six<double> first = default, second = default, u = default, v = default;
        cos[..Axial].CopyTo(first);
        sin[..Axial].CopyTo(second);
        var r00 = Mirror(first, 0, ref u);
        Reflect(u, ref second);
        var r11 = Mirror(second, 1, ref v);
        var overlap = Dot(u, v);
        for (var j = 0; j < Axial; j++)
        {
            var along = v[j] - (overlap * u[j]);
            for (var i = 0; i < Axial; i++)
            {
                Rows[i][j] = (i == j ? 1 : 0) - (u[i] * u[j]) - (v[i] * along);
            }

            // Back substitution, times the determinant's size: only the direction of (cos, sin) is read.
            Rows[0][j] = ((Rows[0][j] * r11) - (Rows[1][j] * second[0])) * double.CopySign(1, r00 * r11);
            Rows[1][j] *= r00 * double.CopySign(1, r00 * r11);
        }
    }

    /// <summary>The normal, of length √2, of the mirror that clears a column below an entry. Returns what that entry becomes.</summary>
    private static double Mirror(in Six<double> column, int entry, ref Six<double> normal)
    {
        for (var i = entry; i < Axial; i++)
        {
            normal[i] = column[i];
        }

        var length = double.CopySign(Math.Sqrt(Dot(normal, normal)) + 1e-100, column[entry]);
        normal[entry] += length;
        var scale = Math.Sqrt(2 / Dot(normal, normal));
        for (var i = entry; i < Axial; i++)
        {
            normal[i] *= scale;
        }

        return -length;
    }

    private static void Reflect(in Six<double> normal, ref Six<double> column)
    {
        var along = Dot(normal, column);
        for (var i = 0; i < Axial; i++)
        {
            column[i] -= along * normal[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(in Six<double> a, in Six<double> b) => (a[0] * b[0]) + (a[1] * b[1]) + ((a[2] * b[2]) + (a[3] * b[3])) + ((a[4] * b[4]) + (a[5] * b[5]));

    /// <summary>Three reflections make the columns triangular. Cofactors would be shorter, but lose their digits where the columns nearly depend on each other.</summary>
    private void DerivePlanar(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b, ReadOnlySpan<Complex> c)
    {
        Span<FourComplex> columns = [default, default, default];
        for (var i = 0; i < 4; i++)
        {
            (columns[0][i], columns[1][i], columns[2][i]) = (a[i], b[i], c[i]);
        }

        Span<double> scales = [0, 0, 0];
        for (var k = 0; k < 3; k++)
        {
            ref var normal = ref columns[k];
            var squared = 0.0;
            normal[k] += 1e-60;
            for (var i = k; i < 4; i++)
            {
                squared += SizeSquared(normal[i]);
            }

            var lead = SizeSquared(normal[k]) + 1e-200;
            var ratio = Math.Sqrt(squared / lead);
            scales[k] = 1 / (squared + (lead * ratio));
            normal[k] = new(normal[k].Real * (1 + ratio), normal[k].Imaginary * (1 + ratio));
            for (var j = k + 1; j < 3; j++)
            {
                Reflect(normal, scales[k], k, ref columns[j]);
            }
        }

        Planar = default;
        Planar[3] = 1;
        for (var k = 2; k >= 0; k--)
        {
            Reflect(columns[k], scales[k], k, ref Planar);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SizeSquared(Complex z) => (z.Real * z.Real) + (z.Imaginary * z.Imaginary);

    private static void Reflect(in FourComplex normal, double scale, int first, ref FourComplex column)
    {
        var along = Complex.Zero;
        for (var i = first; i < 4; i++)
        {
            along += Complex.Conjugate(normal[i]) * column[i];
        }

        along = new(along.Real * scale, along.Imaginary * scale);
        for (var i = first; i < 4; i++)
        {
            column[i] -= along * normal[i];
        }
    }

    [InlineArray(4)]
    internal struct FourComplex
    {
        private Complex first;
    }
}
