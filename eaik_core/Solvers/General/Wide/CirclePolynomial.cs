using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>A real trigonometric polynomial of degree 8 at most, by its coefficients as a polynomial in z = exp(i angle).</summary>
[SkipLocalsInit]
internal unsafe struct CirclePolynomial : ICircleFunction
{
    private const int MaxDegree = CircleRoots.Most / 2;

    private fixed double re[SampleAngles.Harmonics];
    private fixed double im[SampleAngles.Harmonics];
    private int degree;

    /// <summary>The error of a value, relative to the largest coefficient. NaN if the samples are all zero.</summary>
    public double Noise { get; private set; }

    /// <summary>The error of a sample.</summary>
    public double SampleError { get; private set; }

    /// <summary>Takes the coefficients from evenly spaced samples. The harmonics above the eighth would be zero but for rounding, so they measure it.</summary>
    public void Fit(double* samples, double leastError)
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

        Noise = Math.Max(noise, leastError * scale * 0.1) + 1e-15;
        SampleError = Noise * largest / SampleAngles.Circle;

        // Special arms have fewer roots: the others have gone to zero and infinity.
        for (degree = MaxDegree; degree > 0 && Size(degree) < Noise; degree--)
        {
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Evaluate(ComplexWide z, out ComplexWide value, out ComplexWide slope)
    {
        // The coefficients below the middle one are the conjugates of those above. The two halves run side by side.
        ComplexWide high = ComplexWide.Broadcast(re[degree], im[degree]), highSlope = default, low = default, lowSlope = default;
        ComplexWide power = ComplexWide.Broadcast(1, 0), lowerPower = default;
        for (var k = 1; k <= degree; k++)
        {
            highSlope = high.Plus(highSlope, z);
            high = ComplexWide.Broadcast(re[degree - k], im[degree - k]).Plus(high, z);
            lowSlope = low.Plus(lowSlope, z);
            low = ComplexWide.Broadcast(re[k], -im[k]).Plus(low, z);
            lowerPower = power;
            power *= z;
        }

        value = low.Plus(high, power);
        slope = lowSlope.Plus(highSlope, power).Plus(high, lowerPower * Simd.Create((double)degree));
        return Simd.Create(Noise * Noise);
    }

    /// <summary>Starts the roots near the true ones. Those far from the circle come in mirrored pairs, whose sizes the ratios of the coefficients tell.</summary>
    public readonly void Spread(double* samples, ref CircleRoots roots)
    {
        roots = default;
        roots.Count = 2 * degree;
        var k = degree;
        for (; k > 1; k--)
        {
            var ratio = (Size(k - 1) + Size(k - 2)) / (Size(k) + Size(Math.Min(k + 1, degree)));
            if (ratio < 16)
            {
                break;
            }

            var (radius, at) = (double.MinNative(Math.Sqrt(ratio), 1e4), 11 * k % SampleAngles.Circle);
            Place(ref roots, (2 * k) - 1, at, 0.3, radius);
            Place(ref roots, (2 * k) - 2, at, 0.7, 1 / radius);
        }

        SpreadAlongCircle(samples, 2 * k, ref roots);
    }

    /// <summary>Puts a root between a sample's angle and the next one's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Place(ref CircleRoots roots, int root, int sample, double share, double radius)
    {
        var next = sample == SampleAngles.Circle - 1 ? 0 : sample + 1;
        roots.Re[root] = radius * double.Lerp(SampleAngles.OnCircle[sample], SampleAngles.OnCircle[next], share);
        roots.Im[root] = radius * double.Lerp(SampleAngles.OnCircle[SampleAngles.Circle + sample], SampleAngles.OnCircle[SampleAngles.Circle + next], share);
    }

    /// <summary>
    /// Starts the first roots on both sides of the circle, as dense as the true ones. The harmonics of a polynomial's logarithm
    /// on the circle give those of its roots' density, and a double's bits are its logarithm nearly enough.
    /// </summary>
    private readonly void SpreadAlongCircle(double* samples, int count, ref CircleRoots roots)
    {
        const int N = SampleAngles.Circle;
        var logs = stackalloc double[N];
        var counts = stackalloc double[N + 1];
        for (var i = 0; i < N; i++)
        {
            logs[i] = BitConverter.DoubleToInt64Bits(Math.Abs(samples[i]) + SampleError) * (1.0 / (1L << 52));
        }

        for (var i = 0; i < N; i += Lane.Count)
        {
            var sum = (Lane.Indices + Simd.Create((double)i)) * ((double)count / N);
            for (var j = 0; j < N; j++)
            {
                sum = Simd.MultiplyAddEstimate(Simd.Create(logs[j]), Simd.LoadUnsafe(ref SampleAngles.RootCounting[N + i - j]), sum);
            }

            sum.Store(counts + i);
        }

        counts[N] = counts[0] + count;
        for (int root = 0, i = 0; root < count; root++)
        {
            var level = counts[0] + root + 0.5;
            while (i < N - 1 && counts[i + 1] < level)
            {
                i++;
            }

            var gap = 1 / (counts[i + 1] - counts[i]);
            var share = (level - counts[i]) * gap;
            var radius = 1 + double.MinNative(0.05 * gap, 1);
            Place(ref roots, root, i, share, root % 2 == 0 ? radius : 1 / radius);
        }
    }

    private readonly double Size(int k) => Math.Abs(re[k]) + Math.Abs(im[k]);
}
