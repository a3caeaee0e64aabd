using Eaik.Solvers;

namespace Eaik.Wide;

/// <summary>
/// The same polynomial as <see cref="CirclePolynomial"/>, by its values. Coefficients drown a cluster of roots in the rounding of the
/// polynomial's largest values; values taken inside the cluster tell its roots apart as well as the matrix itself can.
/// </summary>
[SkipLocalsInit]
internal unsafe struct CircleSamples : ICircleFunction
{
    /// <summary>How many times a value can be added for each root.</summary>
    public const int Rounds = 3;

    private const int Capacity = SampleAngles.Circle + (Rounds * CircleRoots.Most);
    private const int Nodes = CircleRoots.Most + 1;
    private const int PaddedNodes = 24;
    private const long IndexBits = 127;

    private fixed double cos[Capacity], sin[Capacity], values[Capacity], errors[Capacity];
    private fixed double nodeRe[PaddedNodes], nodeIm[PaddedNodes], weightRe[PaddedNodes], weightIm[PaddedNodes], weightNoise[PaddedNodes];
    private int count;

    /// <summary>The roots at zero of a polynomial of lower degree, which are not among those sought.</summary>
    private int zeros;

    /// <summary>A vector of the evenly spaced angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexWide Even(int first) => ComplexWide.Load(ref SampleAngles.OnCircle[first], ref SampleAngles.OnCircle[SampleAngles.Circle + first]);

    /// <summary>Begins with the evenly spaced samples.</summary>
    public void Start(double* samples, double error, int roots)
    {
        count = 0;
        zeros = (CircleRoots.Most - roots) / 2;
        for (var i = 0; i < SampleAngles.Circle; i += Lane.Count)
        {
            Add(Even(i), Simd.Load(samples + i), Simd.Create(error));
        }
    }

    public void Add(ComplexWide angle, Lane value, Lane error)
    {
        angle.Store(ref cos[count], ref sin[count]);
        value.StoreUnsafe(ref values[count]);
        error.StoreUnsafe(ref errors[count]);
        count += Lane.Count;
    }

    /// <summary>Picks seventeen samples in Leja's order, each the one that those before say least about beside its own error, and weighs them for Lagrange's formula.</summary>
    public void Interpolate()
    {
        var merits = stackalloc double[Capacity];
        var unit = errors[0];
        for (var i = 0; i < count; i += Lane.Count)
        {
            var merit = Simd.Create(unit) / Simd.MaxNative(Simd.LoadUnsafe(ref errors[i]), Simd.Create(unit * 1e-100));
            (merit * merit).Store(merits + i);
        }

        var best = 0;
        for (var k = 0; k < PaddedNodes; k++)
        {
            best = k < Nodes ? Largest(merits) : best;
            (nodeRe[k], nodeIm[k], weightRe[k], weightNoise[k]) = (cos[best], sin[best], values[best] / unit, errors[best] / unit);
            for (var i = 0; i < count && k < Nodes - 1; i += Lane.Count)
            {
                (Simd.Load(merits + i) * (ComplexWide.Load(ref cos[i], ref sin[i]) - ComplexWide.Broadcast(cos[best], sin[best])).LengthSquared).Store(merits + i);
            }
        }

        for (var k = 0; k < Nodes; k += Lane.Count)
        {
            Weigh(k);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lane Evaluate(ComplexWide z, out ComplexWide value, out ComplexWide slope)
    {
        ComplexWide sum = default, falling = default, poles = z.Reciprocal() * Simd.Create((double)-zeros);
        var noise = Lane.Zero;
        for (var k = 0; k < Nodes; k++)
        {
            var pole = (z - ComplexWide.Broadcast(nodeRe[k], nodeIm[k])).Reciprocal();
            var term = pole * ComplexWide.Broadcast(weightRe[k], weightIm[k]);
            sum += term;
            falling = falling.Plus(term, pole);
            poles += pole;
            noise = Simd.MultiplyAddEstimate(pole.LengthSquared, Simd.Create(weightNoise[k]), noise);
        }

        value = sum;
        slope = (sum * poles) - falling;
        return noise;
    }

    private readonly int Largest(double* merits)
    {
        // A merit's last bits give way to its index, so that one maximum finds both.
        var (index, largest) = (Simd.ConvertToInt64Native(Lane.Indices), Lane.Zero);
        for (var i = 0; i < count; i += Lane.Count, index += Simd.Create((long)Lane.Count))
        {
            var merit = Simd.Load(merits + i);
            merit = ((merit.AsInt64() & Simd.Create(~IndexBits)) | index).AsDouble() & Simd.GreaterThan(merit, Lane.Zero);
            largest = Simd.Max(largest.AsInt64(), merit.AsInt64()).AsDouble();
        }

        var best = 0L;
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            best = Math.Max(best, largest.AsInt64()[lane]);
        }

        return (int)(best & IndexBits);
    }

    /// <summary>Turns a vector of values and errors into weights: z⁸ times the value, over the product of the steps to the other nodes.</summary>
    private void Weigh(int first)
    {
        ComplexWide node = ComplexWide.Load(ref nodeRe[first], ref nodeIm[first]), product = ComplexWide.Broadcast(1, 0);
        for (var j = 0; j < Nodes; j++)
        {
            var own = Lane.One & Simd.Equals(Lane.Indices, Simd.Create((double)(j - first)));
            product *= new ComplexWide(node.Re - Simd.Create(nodeRe[j]) + own, node.Im - Simd.Create(nodeIm[j]));
        }

        ComplexWide second = node * node, fourth = second * second, weight = fourth * fourth * product.Reciprocal();
        (weight * Simd.LoadUnsafe(ref weightNoise[first])).LengthSquared.StoreUnsafe(ref weightNoise[first]);
        (weight * Simd.LoadUnsafe(ref weightRe[first])).Store(ref weightRe[first], ref weightIm[first]);
    }
}
