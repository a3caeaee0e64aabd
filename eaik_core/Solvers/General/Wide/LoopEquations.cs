using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>
/// A cut loop as six equations in joints c, d and e, each linear in every joint's cosine and sine, and the way back to joints a, b and f.
/// Axis f is carried into joint b's frame both ways round the loop: B Zc C Zd D Ze E = Zb⁻¹ A⁻¹ Za⁻¹ F⁻¹ Zf⁻¹.
/// </summary>
[SkipLocalsInit]
internal unsafe struct LoopEquations
{
    /// <summary>Indexed by equation, then by (1, cos, sin) of joints e, d and c; each equation takes <see cref="SampleAngles.Grid"/> entries.</summary>
    public fixed double Coefficients[6 * SampleAngles.Grid];

    private LoopLink inverseA, linkB, linkC, linkD, linkE, inverseF;
    private Elimination elimination;

    /// <summary>Being linear in (1, cos, sin), the equations are known from three values of each joint.</summary>
    public void Derive(in LoopCut cut)
    {
        inverseA = new(cut.Link(0).Inverse());
        linkB = new(cut.Link(1));
        linkC = new(cut.Link(2));
        linkD = new(cut.Link(3));
        linkE = new(cut.Link(4));
        inverseF = new(cut.Link(5).Inverse());
        Eliminate();

        var functions = stackalloc Lane[Elimination.Functions];
        fixed (double* table = Coefficients)
        {
            for (var i = 0; i < 27; i += Lane.Count)
            {
                TheLongWay(OnGrid(0, i), OnGrid(1, i), OnGrid(2, i), out var axis);
                axis.WriteFunctions(functions);
                for (var k = 0; k < 4; k++)
                {
                    Axial(k + 2, functions).Store(table + (k * SampleAngles.Grid) + i);
                }

                var planar = default(ComplexWide);
                for (var k = 0; k < 4; k++)
                {
                    var weight = elimination.Planar[k];
                    planar = planar.PlusConjugate(ComplexWide.Broadcast(weight.Real, weight.Imaginary), ((ComplexWide*)(functions + Elimination.Axial))[k]);
                }

                planar.Re.Store(table + (4 * SampleAngles.Grid) + i);
                planar.Im.Store(table + (5 * SampleAngles.Grid) + i);
            }

            for (var row = table; row < table + (6 * SampleAngles.Grid); row += SampleAngles.Grid)
            {
                for (var i = 0; i < 9; i++)
                {
                    ToHarmonics(row + i, 9);
                }

                for (var block = row; block < row + 27; block += 9)
                {
                    ToHarmonics(block, 3);
                    ToHarmonics(block + 1, 3);
                    ToHarmonics(block + 2, 3);
                }

                for (var i = 0; i < 27; i += 3)
                {
                    ToHarmonics(row + i, 1);
                }
            }
        }
    }

    /// <summary>Given joints c, d and e in <paramref name="turns"/>, fills in a, b and f, and returns how far the loop then is from closed.</summary>
    public readonly Lane Close(ComplexWide* turns)
    {
        var functions = stackalloc Lane[Elimination.Functions];
        TheLongWay(turns[2], turns[3], turns[4], out var axis);
        axis.WriteFunctions(functions);
        var a = new ComplexWide(Axial(0, functions), Axial(1, functions)).Unit();

        // Joint b turns the axis that came the long way onto the one that came the short way.
        TheShortWay(a, out var other);
        var b = default(ComplexWide).PlusConjugate(axis.Point, other.Point).PlusConjugate(axis.Direction, other.Direction).Unit();
        var gap = ((axis.Point * b) - other.Point).LengthSquared + ((axis.Direction * b) - other.Direction).LengthSquared
            + new ComplexWide(axis.PointZ - other.PointZ, axis.DirectionZ - other.DirectionZ).LengthSquared;

        // Joint f does the same for the x axes of its frame.
        var x = new AxisWide(default, linkE.X);
        x.Carry(turns[4], linkD);
        x.Carry(turns[3], linkC);
        x.Carry(turns[2], linkB);
        var across = x.Direction * b;
        AxisWide.Rotate(inverseA, ComplexWide.Broadcast(inverseF.X.X, inverseF.X.Y) * a.Conjugate, Simd.Create(inverseF.X.Z), out var shortX, out var shortXZ);
        AxisWide.Rotate(inverseA, ComplexWide.Broadcast(inverseF.Y.X, inverseF.Y.Y) * a.Conjugate, Simd.Create(inverseF.Y.Z), out var shortY, out var shortYZ);
        turns[0] = a;
        turns[1] = b;
        turns[5] = new(
            (across.Re * shortX.Re) + (across.Im * shortX.Im) + (x.DirectionZ * shortXZ),
            -((across.Re * shortY.Re) + (across.Im * shortY.Im) + (x.DirectionZ * shortYZ)));
        return Simd.Sqrt(gap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexWide OnGrid(int joint, int first) => new(
        Simd.LoadUnsafe(ref SampleAngles.OnGrid[(2 * joint * SampleAngles.Grid) + first]),
        Simd.LoadUnsafe(ref SampleAngles.OnGrid[(((2 * joint) + 1) * SampleAngles.Grid) + first]));

    /// <summary>Replaces the values at three thirds of a turn by the constant, cosine and sine parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ToHarmonics(double* values, int stride)
    {
        const double InverseRootOfThree = 0.57735026918962576;
        double first = values[0], second = values[stride], third = values[2 * stride];
        var mean = (first + second + third) * (1.0 / 3);
        values[0] = mean;
        values[stride] = first - mean;
        values[2 * stride] = (second - third) * InverseRootOfThree;
    }

    private void Eliminate()
    {
        const int N = Elimination.Functions;
        var functions = stackalloc Lane[N];
        var parts = stackalloc double[3 * N];
        for (var first = 0; first < 3; first += Lane.Count)
        {
            TheShortWay(OnGrid(0, first), out var axis);
            axis.WriteFunctions(functions);
            for (var sample = first; sample < Math.Min(3, first + Lane.Count); sample++)
            {
                for (var k = 0; k < N; k++)
                {
                    parts[(sample * N) + k] = ((double*)(functions + k))[sample - first];
                }
            }
        }

        for (var k = 0; k < N; k++)
        {
            ToHarmonics(parts + k, N);
        }

        elimination.Derive(new(parts, N), new(parts + N, N), new(parts + (2 * N), N));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void TheLongWay(in ComplexWide c, in ComplexWide d, in ComplexWide e, out AxisWide axis)
    {
        axis = new AxisWide(linkE.Origin, linkE.Z);
        axis.Carry(e, linkD);
        axis.Carry(d, linkC);
        axis.Carry(c, linkB);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void TheShortWay(ComplexWide a, out AxisWide axis)
    {
        axis = new AxisWide(inverseF.Origin, inverseF.Z);
        axis.Carry(a.Conjugate, inverseA);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Lane Axial(int row, Lane* functions)
    {
        ref readonly var weights = ref elimination.Rows[row];
        return (functions[0] * weights[0]) + (functions[1] * weights[1]) + ((functions[2] * weights[2]) + (functions[3] * weights[3]))
            + ((functions[4] * weights[4]) + (functions[5] * weights[5]) - Simd.Create(elimination.Offset[row]));
    }
}
