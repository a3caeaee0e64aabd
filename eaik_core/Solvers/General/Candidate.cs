using Eaik.Geometry;

namespace Eaik.Solvers;

/// <summary>Six joint angles that nearly close the loop.</summary>
internal struct Candidate
{
    /// <summary>The degree of the polynomial whose roots they come from.</summary>
    public const int MostPerCut = 16;

    public Six<double> Angles;

    /// <summary>How far the loop is from closed, in arm lengths and radians.</summary>
    public double Gap;

    /// <summary>The second smallest singular value at its root, or 0 if not measured. When large, no other solution shares that root.</summary>
    public double Isolation;

    /// <summary>The largest joint difference, whole turns ignored. The angles must lie within ±π.</summary>
    public readonly double DistanceTo(in Candidate other)
    {
        var largest = 0.0;
        for (var i = 0; i < 6; i++)
        {
            var difference = Math.Abs(Angles[i] - other.Angles[i]);
            largest = double.MaxNative(largest, double.MinNative(difference, Math.Tau - difference));
        }

        return largest;
    }

    /// <summary>The distance to the nearest of some others, or π if there is none.</summary>
    public readonly double DistanceTo(ReadOnlySpan<Candidate> others)
    {
        var nearest = Math.PI;
        foreach (ref readonly var other in others)
        {
            nearest = double.MinNative(nearest, DistanceTo(other));
        }

        return nearest;
    }
}
