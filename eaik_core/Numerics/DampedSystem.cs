using Eaik.Geometry;

namespace Eaik.Numerics;

/// <summary>Damped least squares by QR, which keeps the digits that the normal equations would lose beside a singularity.</summary>
[SkipLocalsInit]
internal static class DampedSystem
{
    /// <summary>
    /// The step that minimises |J step - residual|² + |damping step|². It overwrites the columns of J. A curved model has
    /// the second derivatives, without which a stretched elbow that falls short seems free to bend; it returns false if
    /// that has no minimum under this damping.
    /// </summary>
    public static bool Solve(Span<Twist> columns, Twist residual, double damping, bool isCurved, Span<double> step)
    {
        var n = columns.Length;
        Span<double> upper = stackalloc double[n * n];
        Span<double> squaredDiagonal = stackalloc double[n];
        Span<double> curvature = stackalloc double[isCurved ? n * n : 0];
        if (isCurved)
        {
            FillCurvature(columns, residual, curvature);
        }

        // Below J stands damping times the identity, so each reflection touches J's six rows and one more. R is kept as D U.
        for (var k = 0; k < n; k++)
        {
            var column = columns[k];
            squaredDiagonal[k] = (damping * damping) + column.Dot(column);
            double norm = Math.Sqrt(squaredDiagonal[k]), scale = 1 / squaredDiagonal[k];
            var factor = 1 / (norm * (damping + norm));
            for (var j = k + 1; j < n; j++)
            {
                var share = column.Dot(columns[j]);
                upper[(k * n) + j] = share * scale;
                columns[j] = columns[j].Plus(column, -share * factor);
            }

            var part = column.Dot(residual);
            step[k] = part * scale;
            residual = residual.Plus(column, -part * factor);
        }

        if (isCurved && !AddCurvature(upper, squaredDiagonal, curvature, step))
        {
            return false;
        }

        SubstituteBack(upper, step);
        return true;
    }

    /// <summary>The residual times the tip's second derivatives: an earlier joint turns a later one's column.</summary>
    private static void FillCurvature(ReadOnlySpan<Twist> columns, in Twist residual, Span<double> curvature)
    {
        var n = columns.Length;
        for (var i = 0; i < n; i++)
        {
            Twist lever = new(columns[i].Angular.Cross(residual.Linear), columns[i].Angular.Cross(residual.Angular) * 0.5);
            for (var j = i; j < n; j++)
            {
                curvature[(i * n) + j] = curvature[(j * n) + i] = lever.Dot(columns[j]);
            }
        }
    }

    /// <summary>Solves (D² + U⁻ᵀ S U⁻¹) z = D² step in place.</summary>
    private static bool AddCurvature(ReadOnlySpan<double> upper, ReadOnlySpan<double> squaredDiagonal, Span<double> matrix, Span<double> step)
    {
        var n = step.Length;
        foreach (var (along, across) in (ReadOnlySpan<(int, int)>)[(n, 1), (1, n)])
        {
            for (var j = 1; j < n; j++)
            {
                for (var k = 0; k < j; k++)
                {
                    for (var i = 0; i < n; i++)
                    {
                        matrix[(i * along) + (j * across)] -= upper[(k * n) + j] * matrix[(i * along) + (k * across)];
                    }
                }
            }
        }

        for (var k = 0; k < n; k++)
        {
            matrix[(k * n) + k] += squaredDiagonal[k];
            step[k] *= squaredDiagonal[k];
        }

        for (var k = 0; k < n; k++)
        {
            var pivot = matrix[(k * n) + k];
            if (!(pivot > 0))
            {
                return false;
            }

            step[k] /= pivot;
            for (var j = k + 1; j < n; j++)
            {
                matrix[(k * n) + j] /= pivot;
            }

            for (var i = k + 1; i < n; i++)
            {
                step[i] -= matrix[(i * n) + k] * step[k];
                for (var j = k + 1; j < n; j++)
                {
                    matrix[(i * n) + j] -= matrix[(i * n) + k] * matrix[(k * n) + j];
                }
            }
        }

        SubstituteBack(matrix, step);
        return true;
    }

    private static void SubstituteBack(ReadOnlySpan<double> unitUpper, Span<double> values)
    {
        for (var k = values.Length - 2; k >= 0; k--)
        {
            for (var j = k + 1; j < values.Length; j++)
            {
                values[k] -= unitUpper[(k * values.Length) + j] * values[j];
            }
        }
    }
}
