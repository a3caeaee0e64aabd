namespace Eaik.Benchmarks;

/// <summary>A contender's answers, checked by the referee.</summary>
/// <param name="Rows">All rows returned, right or not.</param>
/// <param name="Solved">The share of poses with a right row.</param>
/// <param name="PositionErrors">Of the right rows, in metres, ascending.</param>
/// <param name="RotationErrors">Of the right rows, in radians, ascending.</param>
internal sealed record Audit(long Rows, double Solved, double[] PositionErrors, double[] RotationErrors)
{
    public const double Exact = 1e-9;

    /// <exception cref="InvalidDataException">One of our own rows is not exact.</exception>
    public static Audit Of(Contender contender)
    {
        // KDL stops at 1e-5 m and 1e-3 rad by default.
        var (metres, radians) = contender.IsOurs ? (Exact, Exact) : (2e-5, 2e-3);
        var load = contender.Load;
        var (rows, solved) = (0L, 0);
        List<double> positions = [], rotations = [];
        for (var pose = 0; pose < load.Poses.Length; pose++)
        {
            var (before, referee) = (positions.Count, new Referee(load.ChainOf(pose)));
            foreach (var q in contender.Answer(pose))
            {
                rows++;
                var error = referee.ErrorOf(q, load.Poses[pose]);
                if (error.Position <= metres && error.Rotation <= radians)
                {
                    positions.Add(error.Position);
                    rotations.Add(error.Rotation);
                }
                else if (contender.IsOurs)
                {
                    throw new InvalidDataException($"{contender.Key}: a solution of pose {pose} misses by {error.Position} m and {error.Rotation} rad");
                }
            }

            solved += positions.Count > before ? 1 : 0;
        }

        return new(rows, (double)solved / load.Poses.Length, [.. positions.Order()], [.. rotations.Order()]);
    }
}
