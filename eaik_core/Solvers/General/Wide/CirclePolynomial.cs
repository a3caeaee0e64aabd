namespace Eaik.Wide;

/// <summary>
/// A real trigonometric polynomial of degree 8 at most, as a polynomial in z = exp(i angle) whose real angles are its roots on the unit circle.
/// Aberth's iteration finds all sixteen roots at once, one per lane, so roots that nearly coincide cannot hide between samples.
/// </summary>
[SkipLocalsInit]
internal unsafe struct CirclePolynomial
{
    public const int MaxRoots = 16;

    public fixed double RootRe[MaxRoots];
    public fixed double RootIm[MaxRoots];

    /// <summary>How far the noise may have moved each root.</summary>
    public fixed double RootError[MaxRoots];

    private const int MaxDegree = MaxRoots / 2;
    private const int MaxIterations = 60;

    private fixed double re[SampleAngles.Harmonics];
    private fixed double im[SampleAngles.Harmonics];
    private int degree;

    /// <summary>The error of a value, relative to the largest coefficient. NaN if the samples are all zero.</summary>
    public double Noise { get; private set; }

    public readonly int RootCount => 2 * degree;

    /// <summary>Takes the coefficients from evenly spaced samples. The harmonics above the eighth would be zero but for rounding, so they measure it.</summary>
    public void Fit(double* samples)
    {
        for (var k = 0; k <= SampleAngles.Circle / 2; k += Lane.Count)
        {
            Lane sumRe = Lane.Zero, sumIm = Lane.Zero;
            for (var i = 0; i < SampleAngles.Circle; i++)
            {
                ref var weights = ref SampleAngles.Fourier[(2 * i * SampleAngles.Harmonics) + k];
                sumRe = Simd.MultiplyAddEstimate(Simd.Create(samples[i]), Simd.LoadUnsafe(ref weights), sumRe);
                sumIm = Simd.MultiplyAddEstimate(Simd.Create(samples[i]), Simd.LoadUnsafe(ref weights, SampleAngles.Harmonics), sumIm);
            }

            sumRe.StoreUnsafe(ref re[k]);
            sumIm.StoreUnsafe(ref im[k]);
        }

        double largest = 0, noise = 0;
        for (var k = 0; k <= MaxDegree; k++)
        {
            largest = double.MaxNative(largest, Size(k));
        }

        var scale = 1 / largest;
        for (var k = 0; k <= SampleAngles.Circle / 2; k++)
        {
            re[k] *= scale;
            im[k] *= scale;
            noise += k > MaxDegree ? Size(k) : 0;
        }

        Noise = noise + 1e-15;

        // Special arms have fewer roots: the others have gone to zero and infinity.
        for (degree = MaxDegree; degree > 0 && Size(degree) < Noise; degree--)
        {
        }
    }

    public void FindRoots()
    {
        Spread();
        var settled = 0;
        var all = (1 << ((RootCount + Lane.Count - 1) / Lane.Count)) - 1;
        for (var iteration = 0; iteration < MaxIterations && settled != all; iteration++)
        {
            for (var group = 0; group * Lane.Count < RootCount; group++)
            {
                if ((settled & (1 << group)) == 0 && Improve(group * Lane.Count))
                {
                    settled |= 1 << group;
                }
            }
        }
    }

    private readonly double Size(int k) => Math.Abs(re[k]) + Math.Abs(im[k]);

    /// <summary>Starts each root near its size, which the ratios of the coefficients tell, and apart from the others.</summary>
    private void Spread()
    {
        // The order in which the eighths of the circle are dealt out keeps neighbours in size apart in angle.
        ReadOnlySpan<byte> eighths = [0, 4, 2, 6, 1, 5, 3, 7];
        for (var k = degree; k > 0; k--)
        {
            var radius = Math.Clamp(Math.Sqrt((Size(k - 1) + Size(Math.Max(k - 2, 0))) / (Size(k) + Size(Math.Min(k + 1, degree)))), 1.2, 1e4);
            var at = 3 * eighths[k - 1];
            RootRe[k - 1] = radius * SampleAngles.OnCircle[at + 1];
            RootIm[k - 1] = radius * SampleAngles.OnCircle[SampleAngles.Circle + at + 1];
            RootRe[degree + k - 1] = SampleAngles.OnCircle[at + 2] / radius;
            RootIm[degree + k - 1] = SampleAngles.OnCircle[SampleAngles.Circle + at + 2] / radius;
        }

        for (var i = RootCount; i < MaxRoots; i++)
        {
            RootRe[i] = RootIm[i] = 0;
        }
    }

    /// <summary>One step for a vector of roots. Returns whether they have all settled.</summary>
    private bool Improve(int first)
    {
        var z = new ComplexWide(Simd.LoadUnsafe(ref RootRe[first]), Simd.LoadUnsafe(ref RootIm[first]));
        ComplexWide value = ComplexWide.Broadcast(re[degree], im[degree]), slope = default, repulsion = default;
        for (var j = 0; j < RootCount; j++)
        {
            var k = degree - 1 - j;
            slope = value.Plus(slope, z);
            value = (k >= 0 ? ComplexWide.Broadcast(re[k], im[k]) : ComplexWide.Broadcast(re[-k], -im[-k])).Plus(value, z);

            // A root's own term is zero over a tiny number, so it needs no mask.
            var apart = z - ComplexWide.Broadcast(RootRe[j], RootIm[j]);
            var inverse = Lane.One / Simd.MultiplyAddEstimate(apart.Re, apart.Re, Simd.MultiplyAddEstimate(apart.Im, apart.Im, Simd.Create(1e-100)));
            repulsion = new(Simd.MultiplyAddEstimate(-apart.Re, inverse, repulsion.Re), Simd.MultiplyAddEstimate(apart.Im, inverse, repulsion.Im));
        }

        var divisor = slope.Plus(value, repulsion);
        var step = value * divisor.Conjugate * (Lane.One / divisor.LengthSquared);
        var moved = step.LengthSquared;
        var moves = Simd.LessThan(moved, Simd.Create(1e30)) & Simd.LessThan(Lane.Indices, Simd.Create((double)(RootCount - first)));
        (z.Re - (step.Re & moves)).StoreUnsafe(ref RootRe[first]);
        (z.Im - (step.Im & moves)).StoreUnsafe(ref RootIm[first]);
        (Simd.Create(Noise) / Simd.Sqrt(slope.LengthSquared)).StoreUnsafe(ref RootError[first]);

        // A root far from the circle only has to keep out of the others' way.
        var size = z.LengthSquared;
        var far = Simd.GreaterThan(size, Simd.Create(1.5)) | Simd.LessThan(size, Simd.Create(1 / 1.5));
        var unsettled = Simd.ConditionalSelect(
            far,
            Simd.GreaterThan(moved, size * 1e-4),
            Simd.GreaterThan(moved, Simd.Create(1e-14)) & Simd.GreaterThan(value.LengthSquared, Simd.Create(1e-30)));
        return (unsettled & moves).ExtractMostSignificantBits() == 0;
    }
}
