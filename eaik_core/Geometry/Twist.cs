namespace Eaik.Geometry;

/// <summary>A velocity or a small displacement of the tip: a column of the Jacobian, or a residual.</summary>
internal readonly record struct Twist(Vec3 Linear, Vec3 Angular)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The larger of its metres and its radians; NaN if either is.</summary>
    public double LargerPart => Math.Sqrt(Math.Max(Linear.Dot(Linear), Angular.Dot(Angular)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(in Twist other) => Linear.Dot(other.Linear) + Angular.Dot(other.Angular);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Twist Plus(in Twist other, double factor) => new(Linear + (other.Linear * factor), Angular + (other.Angular * factor));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Twist Weighted(double linear, double angular) => new(Linear * linear, Angular * angular);

    /// <summary>The number of independent columns, by pivoted Gram-Schmidt, which overwrites them.</summary>
    public static int Rank(Span<Twist> columns, double tolerance)
    {
        for (var rank = 0; ; rank++)
        {
            var (pivot, largest) = (-1, tolerance * tolerance);
            for (var i = rank; i < columns.Length; i++)
            {
                var squared = columns[i].Dot(columns[i]);
                (pivot, largest) = squared > largest ? (i, squared) : (pivot, largest);
            }

            if (pivot < 0 || rank == 6)
            {
                return rank;
            }

            var column = columns[pivot];
            columns[pivot] = columns[rank];
            var inverse = -1 / largest;
            foreach (ref var other in columns[(rank + 1)..])
            {
                other = other.Plus(column, other.Dot(column) * inverse);
            }
        }
    }
}
