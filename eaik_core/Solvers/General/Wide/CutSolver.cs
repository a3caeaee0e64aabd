using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>Solves one cut of the loop, and says how far its answer can be trusted.</summary>
[SkipLocalsInit]
internal static unsafe class CutSolver
{
    /// <summary>Complex roots this near the circle are passed on: the pose may be just out of reach, or may have been nudged.</summary>
    private const double NearlyReal = 3e-3;

    /// <summary>A gap below which one null vector has done its job.</summary>
    private const double Closed = 1e-7;

    /// <summary>The error of the matrix's entries, which are near 1.</summary>
    private const double Rounding = 1e-16;

    public static CutResult Solve(in LoopCut cut, Span<Candidate> candidates)
    {
        var space = stackalloc byte[(Pencil.Size + 1) * sizeof(Lane)];
        var matrix = (Lane*)(((nuint)space + (nuint)sizeof(Lane) - 1) & ~((nuint)sizeof(Lane) - 1));
        Unsafe.SkipInit(out LoopEquations equations);
        Unsafe.SkipInit(out CirclePolynomial polynomial);
        Unsafe.SkipInit(out CircleRoots roots);
        equations.Derive(cut);

        var samples = stackalloc double[SampleAngles.Circle];
        var leastError = Sample(equations.Coefficients, matrix, samples);
        if (!double.IsFinite(leastError))
        {
            return CutResult.Degenerate;
        }

        polynomial.Fit(samples, leastError);
        if (!(polynomial.Noise < 1e-5))
        {
            return CutResult.Degenerate;
        }

        polynomial.Spread(samples, ref roots);
        roots.Converge(ref polynomial);
        var blur = roots.Blur();
        var isCrowded = blur > 1e-4;
        if (isCrowded)
        {
            Sharpen(ref roots, samples, polynomial.SampleError, equations.Coefficients, matrix);
        }

        var cos = stackalloc double[CircleRoots.Most];
        var sin = stackalloc double[CircleRoots.Most];
        var errors = stackalloc double[CircleRoots.Most];
        var count = NearTheCircle(roots, cos, sin, errors);
        for (var first = 0; first < count; first += Lane.Count)
        {
            var c = ComplexWide.Load(ref cos[first], ref sin[first]).Unit();
            Pencil.Factor(equations.Coefficients, c, matrix);
            Complete(cut, equations, c, matrix, candidates[..Math.Min(count, first + Lane.Count)], first, isCrowded);
        }

        // With no candidate there is no gap to show that the equations were sound, so they must be far from degenerate.
        var doubt = polynomial.Noise * (count == 0 ? 1e5 : 1);
        for (var i = 0; i < count; i++)
        {
            if (errors[i] != 0)
            {
                var apart = Math.Max(candidates[i].DistanceTo(candidates[..i]), candidates[i].Isolation);
                doubt = Math.Max(doubt, Math.Max(errors[i], candidates[i].Gap) / Math.Min(apart, 1));
            }
        }

        return new(count, doubt, blur);
    }

    /// <summary>
    /// Samples the determinant round the circle. Returns a bound below its error, or infinity if the matrix is singular throughout:
    /// where rounding stands in for the equations' zeros, the samples can be smooth and still mean nothing.
    /// </summary>
    private static double Sample(double* coefficients, Lane* matrix, double* samples)
    {
        var error = 0.0;
        for (var i = 0; i < SampleAngles.Circle; i += Lane.Count)
        {
            var determinant = Pencil.Factor(coefficients, CircleSamples.Even(i), matrix);
            determinant.Store(samples + i);
            if (i == 0)
            {
                var share = Pencil.Sensitivity(matrix) * Rounding;
                if (!Simd.LessThanAny(share, Simd.Create(1e-3)))
                {
                    return double.PositiveInfinity;
                }

                error = Simd.Sum(Simd.Abs(determinant) * Simd.MinNative(share, Lane.One)) / Lane.Count;
            }
        }

        return error;
    }

    /// <summary>Samples the determinant beside each root and finds the roots again from those values.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Sharpen(ref CircleRoots roots, double* evenSamples, double evenError, double* coefficients, Lane* matrix)
    {
        Unsafe.SkipInit(out CircleSamples samples);
        samples.Start(evenSamples, evenError, roots.Count);
        for (var round = 0; round < CircleSamples.Rounds && (round == 0 || roots.Blur() > 1e-5); round++)
        {
            for (var first = 0; first < roots.Count; first += Lane.Count)
            {
                // The two roots of a complex pair get a sample on each side of their angle. No sample may fall on a root's estimate.
                var z = ComplexWide.Load(ref roots.Re[first], ref roots.Im[first]);
                var blur = Simd.MinNative(Simd.LoadUnsafe(ref roots.Error[first]), Simd.Create(0.1) / Simd.LoadUnsafe(ref roots.Crowding[first]));
                var aside = ((z.LengthSquared - Lane.One) / (z.LengthSquared + Lane.One)) + Simd.MinNative(blur, Simd.Create(0.1)) + Simd.Create(1e-14);
                var c = (z * new ComplexWide(Lane.One, aside)).Unit();
                var determinant = Pencil.Factor(coefficients, c, matrix);
                samples.Add(c, determinant, Simd.Abs(determinant) * Pencil.Sensitivity(matrix) * Rounding);
            }

            samples.Interpolate();
            roots.Converge(ref samples);
        }
    }

    /// <summary>Lists the roots worth completing. The error is zero for one that is surely complex.</summary>
    private static int NearTheCircle(in CircleRoots roots, double* cos, double* sin, double* errors)
    {
        var count = 0;
        for (var i = 0; i < CircleRoots.Most; i++)
        {
            (cos[i], sin[i]) = (1, 0);
        }

        for (var i = 0; i < roots.Count; i++)
        {
            double x = roots.Re[i], y = roots.Im[i], off = roots.Offset(i);
            var mayBeReal = roots.MayBeReal(i);
            if (mayBeReal || Math.Abs(off) < NearlyReal)
            {
                // A complex pair becomes one angle on each side of its real part, where the two real roots would be.
                (cos[count], sin[count]) = (x - (off * y), y + (off * x));
                errors[count++] = mayBeReal ? roots.Error[i] + Rounding : 0;
            }
        }

        return count;
    }

    /// <summary>Finds the other five joints for a vector of roots, which become the candidates from <paramref name="first"/> on.</summary>
    private static void Complete(in LoopCut cut, in LoopEquations equations, ComplexWide c, Lane* factor, Span<Candidate> candidates, int first, bool isCrowded)
    {
        var vectors = stackalloc Lane[3 * 6];
        NullSpace.Prepare(factor);
        NullSpace.First(factor, vectors);
        var found = candidates[first..];
        var isClosed = Read(cut, equations, c, vectors, found) < (isCrowded ? Closed : 100 * Closed);
        if (isClosed && !isCrowded)
        {
            return;
        }

        var isolation = NullSpace.Separate(factor, vectors, vectors + 6, vectors + 12);
        for (var i = 0; i < found.Length; i++)
        {
            found[i].Isolation = isolation[i];
        }

        if (isClosed && Simd.GreaterThanAll(isolation, Simd.Create(1e-7)))
        {
            return;
        }

        Span<Candidate> options = stackalloc Candidate[2 * Lane.Count];
        Read(cut, equations, c, vectors + 6, options[..found.Length]);
        Read(cut, equations, c, vectors + 12, options.Slice(Lane.Count, found.Length));
        for (var i = 0; i < found.Length; i++)
        {
            // Each root of a pair offers both solutions, so prefer the one not yet taken.
            var taken = candidates[..(first + i)];
            var best = Merit(found[i], taken);
            for (var j = i; j < options.Length; j += Lane.Count)
            {
                var merit = Merit(options[j], taken);
                if (merit > best)
                {
                    (best, found[i]) = (merit, options[j]);
                }
            }
        }
    }

    private static double Merit(in Candidate candidate, ReadOnlySpan<Candidate> taken) => candidate.DistanceTo(taken) / (candidate.Gap + 1e-10);

    /// <summary>Turns null vectors into candidates, and returns their largest gap.</summary>
    private static double Read(in LoopCut cut, in LoopEquations equations, ComplexWide c, Lane* vector, Span<Candidate> candidates)
    {
        var turns = stackalloc ComplexWide[6];
        var values = stackalloc double[Lane.Count];
        turns[2] = c;
        NullSpace.ReadJoints(vector, out turns[3], out turns[4]);
        var gap = equations.Close(turns);
        gap = Simd.ConditionalSelect(Simd.IsNaN(gap), Simd.Create(double.PositiveInfinity), gap);
        for (var place = 0; place < 6; place++)
        {
            var joint = cut.Joint(place);
            var turn = cut.IsReversed ? turns[place].Conjugate : turns[place];
            new TurnWide(turn.Re, turn.Im).Angle().Store(values);
            for (var i = 0; i < candidates.Length; i++)
            {
                candidates[i].Angles[joint] = values[i];
            }
        }

        var largest = 0.0;
        gap.Store(values);
        for (var i = 0; i < candidates.Length; i++)
        {
            candidates[i].Isolation = 0;
            largest = double.MaxNative(largest, candidates[i].Gap = values[i]);
        }

        return largest;
    }
}
