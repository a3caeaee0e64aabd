namespace Eaik.Cli;

/// <summary>Orientations spread evenly, the same on every run.</summary>
internal static class Orientations
{
    /// <summary>The real root of ψ⁴ = ψ + 4, which with √2 winds the super-Fibonacci spiral.</summary>
    private const double Psi = 1.533751168755204288118041;

    private static readonly double GoldenAngle = Math.PI * (3 - Math.Sqrt(5));

    public static Quat[] For(IkGoal goal, int count) => goal switch
    {
        IkGoal.Position => [Quat.Identity],
        IkGoal.ToolAxis => [.. Enumerable.Range(0, count).Select(i => OnSphere(i + 0.5, count))],
        _ => [.. Enumerable.Range(0, count).Select(i => OnSpiral(i + 0.5, count))],
    };

    /// <summary>Turns z to a point of the Fibonacci lattice.</summary>
    private static Quat OnSphere(double place, int count) => Quat.FromRollPitchYaw(0, Math.Acos(1 - (2 * place / count)), place * GoldenAngle);

    private static Quat OnSpiral(double place, int count)
    {
        var (inner, outer) = (Math.Sqrt(place / count), Math.Sqrt(1 - (place / count)));
        var (first, second) = (Math.SinCos(Math.Tau * place / Math.Sqrt(2)), Math.SinCos(Math.Tau * place / Psi));
        return new(inner * first.Sin, inner * first.Cos, outer * second.Sin, outer * second.Cos);
    }
}
