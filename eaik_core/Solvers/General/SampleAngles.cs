namespace Eaik.Solvers;

/// <summary>The fixed angles at which the general solver samples its equations, as rows of cosines and sines that load straight into lanes.</summary>
internal static class SampleAngles
{
    /// <summary>The number of samples of the determinant. Degree 8 needs 17; the rest measure the noise.</summary>
    public const int Circle = 24;

    /// <summary>The harmonics that <see cref="Circle"/> samples give, rounded up to whole vectors.</summary>
    public const int Harmonics = 16;

    /// <summary>The three values for each of three joints, rounded up to whole vectors.</summary>
    public const int Grid = 32;

    /// <summary>Cosines, then sines, of evenly spaced angles.</summary>
    public static readonly double[] OnCircle = Rows(1, Circle, (_, i) => Math.Tau * i / Circle);

    /// <summary>For each sample, the cosines and then the sines that carry it into each harmonic.</summary>
    public static readonly double[] Fourier = Rows(Circle, Harmonics, (sample, harmonic) => -Math.Tau * (sample * harmonic % Circle) / Circle);

    /// <summary>For each of three joints, cosines and then sines of thirds of a turn. The first joint changes fastest.</summary>
    public static readonly double[] OnGrid = Rows(3, Grid, (joint, i) => Math.Tau * (i / (joint == 0 ? 1 : joint == 1 ? 3 : 9) % 3) / 3);

    /// <summary>Twice round the circle, the kernel that turns the base-2 logarithms of samples into the number of roots up to each angle, less its even growth.</summary>
    public static readonly double[] RootCounting = SmoothedCounting();

    /// <summary>Fejér's weights keep the smoothed density positive.</summary>
    private static double[] SmoothedCounting()
    {
        var kernel = new double[2 * Circle];
        for (var i = 0; i < kernel.Length; i++)
        {
            for (var k = 1; k < Circle / 2; k++)
            {
                kernel[i] -= 2 * Math.Log(2) / (Math.PI * Circle) * (1 - (2.0 * k / Circle)) * OnCircle[Circle + (i * k % Circle)];
            }
        }

        return kernel;
    }

    private static double[] Rows(int rows, int length, Func<int, int, double> angle)
    {
        var table = new double[2 * rows * length];
        for (var row = 0; row < rows; row++)
        {
            for (var i = 0; i < length; i++)
            {
                (table[(((2 * row) + 1) * length) + i], table[(2 * row * length) + i]) = Math.SinCos(angle(row, i));
            }
        }

        return table;
    }
}
