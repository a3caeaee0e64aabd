namespace Eaik;

/// <summary>Damped least squares by QR, which keeps the digits that the normal equations would lose beside a singularity.</summary>
[SkipLocalsInit]
internal static class DampedSystem
{
    /// <summary>The step that minimises |J step - residual|² + |damping step|². It overwrites the columns of J.</summary>
    public static void Solve(Span<Twist> columns, Twist residual, double damping, Span<double> step)
    {
        // Below J stands damping times the identity, so each reflection touches J's six rows and one more.
        var n = columns.Length;
        Span<double> upper = stackalloc double[n * n];
        for (var k = 0; k < n; k++)
        {
            var column = columns[k];
            var norm = Math.Sqrt((damping * damping) + column.Dot(column));
            double head = damping + norm, factor = 1 / (norm * head), scale = head / norm;
            for (var j = k + 1; j < n; j++)
            {
                var share = factor * column.Dot(columns[j]);
                upper[(k * n) + j] = share * scale;
                columns[j] = columns[j].Plus(column, -share);
            }

            var part = factor * column.Dot(residual);
            step[k] = part * scale;
            residual = residual.Plus(column, -part);
        }

        for (var k = n - 2; k >= 0; k--)
        {
            for (var j = k + 1; j < n; j++)
            {
                step[k] -= upper[(k * n) + j] * step[j];
            }
        }
    }
}
