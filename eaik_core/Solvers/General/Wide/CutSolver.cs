namespace Eaik.Wide;

/// <summary>Solves one cut of the loop, and says how far its answer can be trusted.</summary>
[SkipLocalsInit]
internal static unsafe class CutSolver
{
    /// <summary>Complex roots this near the circle are passed on: the pose may be just out of reach, or may have been nudged.</summary>
    private const double NearlyReal = 3e-3;

    /// <summary>A gap below which one null vector has done its job.</summary>
    private const double Closed = 1e-7;

    /// <summary>
    /// Writes a candidate for each root that is nearly real. The doubt is the largest ratio of a candidate's error to its distance
    /// from the others: when it is small, every real root has a solution of its own. It is infinite for a degenerate cut.
    /// </summary>
    public static int Solve(in LoopCut cut, Span<Candidate> candidates, out double doubt)
    {
        var space = stackalloc byte[(Pencil.Size + 1) * sizeof(Lane)];
        var matrix = (Lane*)(((nuint)space + (nuint)sizeof(Lane) - 1) & ~((nuint)sizeof(Lane) - 1));
        Unsafe.SkipInit(out LoopEquations equations);
        Unsafe.SkipInit(out CirclePolynomial polynomial);
        equations.Derive(cut);

        var samples = stackalloc double[SampleAngles.Circle];
        for (var i = 0; i < SampleAngles.Circle; i += Lane.Count)
        {
            var c = new ComplexWide(Simd.LoadUnsafe(ref SampleAngles.OnCircle[i]), Simd.LoadUnsafe(ref SampleAngles.OnCircle[SampleAngles.Circle + i]));
            Pencil.Factor(equations.Coefficients, c, matrix).Store(samples + i);
        }

        polynomial.Fit(samples);
        if (!(polynomial.Noise < 1e-3))
        {
            doubt = double.PositiveInfinity;
            return 0;
        }

        polynomial.FindRoots();
        var cos = stackalloc double[CirclePolynomial.MaxRoots];
        var sin = stackalloc double[CirclePolynomial.MaxRoots];
        var errors = stackalloc double[CirclePolynomial.MaxRoots];
        var count = NearTheCircle(ref polynomial, cos, sin, errors);
        for (var first = 0; first < count; first += Lane.Count)
        {
            var c = new ComplexWide(Simd.Load(cos + first), Simd.Load(sin + first)).Unit();
            Pencil.Factor(equations.Coefficients, c, matrix);
            Complete(cut, equations, c, matrix, candidates[..Math.Min(count, first + Lane.Count)], first);
        }

        doubt = polynomial.Noise;
        for (var i = 0; i < count; i++)
        {
            if (errors[i] > 0)
            {
                var apart = Math.Min(candidates[i].DistanceTo(candidates[..i]), 1);
                doubt = Math.Max(doubt, Math.Max(errors[i], candidates[i].Gap) / apart);
            }
        }

        return count;
    }

    /// <summary>Lists the roots worth completing. The error is zero for one that is surely complex.</summary>
    private static int NearTheCircle(ref CirclePolynomial polynomial, double* cos, double* sin, double* errors)
    {
        var count = 0;
        for (var i = 0; i < CirclePolynomial.MaxRoots; i++)
        {
            (cos[i], sin[i]) = (1, 0);
        }

        for (var i = 0; i < polynomial.RootCount; i++)
        {
            double x = polynomial.RootRe[i], y = polynomial.RootIm[i], error = polynomial.RootError[i];
            var off = ((x * x) + (y * y) - 1) / 2;
            var mayBeReal = Math.Abs(off) < Math.Min((20 * error) + 1e-7, 0.2);
            if (mayBeReal || Math.Abs(off) < NearlyReal)
            {
                // A complex pair becomes one angle on each side of its real part, where the two real roots would be.
                (cos[count], sin[count]) = (x - (off * y), y + (off * x));
                errors[count++] = mayBeReal ? error : 0;
            }
        }

        return count;
    }

    /// <summary>Finds the other five joints for a vector of roots, which become the candidates from <paramref name="first"/> on.</summary>
    private static void Complete(in LoopCut cut, in LoopEquations equations, ComplexWide c, Lane* factor, Span<Candidate> candidates, int first)
    {
        var vectors = stackalloc Lane[3 * 6];
        NullSpace.Prepare(factor);
        NullSpace.First(factor, vectors);
        var found = candidates[first..];
        if (Read(cut, equations, c, vectors, found) < Closed)
        {
            return;
        }

        Span<Candidate> options = stackalloc Candidate[2 * Lane.Count];
        NullSpace.Separate(factor, vectors, vectors + 6, vectors + 12);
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
        turns[2] = c;
        NullSpace.ReadJoints(vector, out turns[3], out turns[4]);
        var gap = equations.Close(turns);
        gap = Simd.ConditionalSelect(Simd.IsNaN(gap), Simd.Create(double.PositiveInfinity), gap);
        for (var place = 0; place < 6; place++)
        {
            var joint = cut.Joint(place);
            var turn = cut.IsReversed ? turns[place].Conjugate : turns[place];
            for (var i = 0; i < candidates.Length; i++)
            {
                candidates[i].Angles[joint] = Math.Atan2(turn.Im[i], turn.Re[i]);
            }
        }

        var largest = 0.0;
        for (var i = 0; i < candidates.Length; i++)
        {
            largest = double.MaxNative(largest, candidates[i].Gap = gap[i]);
        }

        return largest;
    }
}
