using Eaik.Decomposition;
using Eaik.Selection;

namespace Eaik.Search;

/// <summary>The part of a chord that may give a start, from 0 to 1, and the chord's sag per unit of length.</summary>
internal readonly record struct ChordSpan(double From, double To, double Bend);

/// <summary>The straight line between two neighbouring points of a curve, which stands in for the curve between them.</summary>
/// <param name="Length">Euclidean, in joint space.</param>
/// <param name="Sag">How far the curve may be from it.</param>
/// <param name="Share">Where it is nearest the seed while about inside the limits: 0 at its first point, 1 at its second.</param>
/// <param name="Distance">The least that the curve's distance from the seed can be along it.</param>
/// <param name="FirstMark">Tells the first point's whole turns apart from those of the same point on another chord.</param>
/// <param name="SecondMark">The same for the second point.</param>
[SkipLocalsInit]
internal readonly record struct Chord(double Length, double Sag, double Share, double Distance, double FirstMark, double SecondMark)
{
    /// <summary>Returns false if the curve is outside the limits all along it.</summary>
    /// <param name="request">The limits and the seed.</param>
    /// <param name="first">One end, at any whole turns.</param>
    /// <param name="second">The other.</param>
    /// <param name="span">The part that counts.</param>
    /// <param name="looseness">The sag at any length.</param>
    /// <param name="nearest">Takes its point at <see cref="Share"/>.</param>
    /// <param name="chord">Takes the rest.</param>
    public static bool TryMeasure(
        Request request, ReadOnlySpan<double> first, ReadOnlySpan<double> second, ChordSpan span, double looseness, Span<double> nearest, out Chord chord)
    {
        chord = default;
        Span<double> along = stackalloc double[first.Length];
        var squaredLength = 0.0;
        for (var i = 0; i < along.Length; i++)
        {
            along[i] = request.Difference(i, first[i], second[i]);
            squaredLength += along[i] * along[i];
        }

        var length = Math.Sqrt(squaredLength);
        var sag = (span.Bend * length) + looseness;
        var periodic = request.Facts.Periodic;
        var windows = request.Windows;
        var weights = request.Weights;
        double from = span.From, to = span.To, pull = 0, stiffness = 1e-300, heaviest = 0, mark = 0, rise = 0;
        for (var i = 0; i < along.Length; i++)
        {
            var half = along[i] / 2;
            var start = periodic.Has(i) ? windows[i].NearestTurn(first[i] + half, Math.Abs(half) + sag) - half : first[i];
            double below = windows[i].Lower - sag - start, above = windows[i].Upper + sag - start;
            if (below > double.MinNative(along[i], 0) || above < double.MaxNative(along[i], 0))
            {
                var rate = 1 / (along[i] + 1e-300);
                from = double.MaxNative(from, double.MinNative(below * rate, above * rate));
                to = double.MinNative(to, double.MaxNative(below * rate, above * rate));
                if (from > to)
                {
                    return false;
                }
            }

            nearest[i] = start;
            pull += weights[i] * along[i] * (windows[i].Reference - start);
            stiffness += weights[i] * along[i] * along[i];
            heaviest = double.MaxNative(heaviest, weights[i]);
            mark += start * (i + Math.E);
            rise += along[i] * (i + Math.E);
        }

        var share = double.MinNative(double.MaxNative(pull / stiffness, from), to);
        for (var i = 0; i < along.Length; i++)
        {
            nearest[i] += share * along[i];
        }

        var distance = Math.Sqrt(request.SquaredDistance(nearest)) - (sag * Math.Sqrt(heaviest));
        chord = new(length, sag, share, distance, mark, mark + rise);
        return double.IsFinite(distance);
    }
}
