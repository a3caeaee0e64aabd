using Eaik.Decomposition;
using Eaik.Goals;

namespace Eaik.Numerics;

/// <summary>A fixed low-discrepancy sequence of starts, so that the same request always gets the same answer.</summary>
internal static class StartSequence
{
    /// <summary>Each joint steps by the root of a number of its own. No two roots have a rational ratio.</summary>
    private static readonly double[] Steps =
        [.. Enumerable.Range(2, 400).Where(IsPrime).Take(Chain.MaxJoints).Select(prime => Math.Sqrt(prime))];

    /// <summary>One coordinate of a point of the sequence, from 0 to 1.</summary>
    public static double Fraction(int start, int joint)
    {
        var value = 0.5 + (start * Steps[joint]);
        return value - Math.Floor(value);
    }

    /// <summary>Start 0 is the reference. No joint of another is farther from it than a reach.</summary>
    public static void Fill(
        Problem problem, int start, ulong moving, Span<double> q, double reach = double.PositiveInfinity)
    {
        problem.Reference.CopyTo(q);
        for (var rest = start == 0 ? 0 : moving; rest != 0; rest &= rest - 1)
        {
            var joint = rest.First();
            var (lower, upper) = problem.SearchRange(joint);
            (lower, upper) = (Math.Max(lower, q[joint] - reach), Math.Min(upper, q[joint] + reach));
            q[joint] = double.Lerp(lower, upper, Fraction(start, joint));
        }
    }

    private static bool IsPrime(int number) => Enumerable.Range(2, number - 2).All(factor => number % factor != 0);
}
