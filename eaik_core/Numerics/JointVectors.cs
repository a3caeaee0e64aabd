namespace Eaik.Numerics;

/// <summary>Arithmetic on joint vectors.</summary>
internal static class JointVectors
{
    public static double Largest(ReadOnlySpan<double> row)
    {
        var largest = 0.0;
        foreach (var value in row)
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        return largest;
    }

    public static int IndexOfLargest(ReadOnlySpan<double> row)
    {
        var index = 0;
        for (var i = 1; i < row.Length; i++)
        {
            index = Math.Abs(row[i]) > Math.Abs(row[index]) ? i : index;
        }

        return index;
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    public static double WeightedSquare(ReadOnlySpan<double> row, ReadOnlySpan<double> weights)
    {
        var sum = 0.0;
        for (var i = 0; i < row.Length; i++)
        {
            sum += row[i] * row[i] * weights[i];
        }

        return sum;
    }

    /// <summary>sum = a + factor × b. The sum may be either of them.</summary>
    public static void AddScaled(ReadOnlySpan<double> a, double factor, ReadOnlySpan<double> b, Span<double> sum)
    {
        for (var i = 0; i < a.Length; i++)
        {
            sum[i] = a[i] + (factor * b[i]);
        }
    }

    /// <summary>A motion that is special for no arm, so that it has a part along any null space.</summary>
    public static void FillGeneric(Span<double> row)
    {
        for (var i = 0; i < row.Length; i++)
        {
            row[i] = 1 / (i + Math.E);
        }
    }

    public static void Scale(Span<double> row, double factor)
    {
        foreach (ref var value in row)
        {
            value *= factor;
        }
    }
}
