namespace Eaik.Cli;

/// <summary>Solves every orientation at every position of a grid, a block at a time, so that memory does not grow with the grid.</summary>
internal static class ReachSweep
{
    private const int PosesPerBlock = 1 << 15;

    /// <summary>For each cell in order, how many of the orientations the arm reaches there.</summary>
    public static IEnumerable<int> Run(IkSolver solver, ReachGrid grid, Quat[] orientations, IkOptions options)
    {
        var (centre, radius) = solver.Chain.Ball();
        var width = solver.Chain.Joints.Length;
        var reached = new int[Math.Max(1, PosesPerBlock / orientations.Length)];
        var poses = new Pose[reached.Length * orientations.Length];
        var owners = new int[poses.Length];
        var joints = new double[poses.Length * width];
        var outcomes = new IkOutcome[poses.Length];
        var seed = solver.Chain.MidRange();
        for (var first = 0L; first < grid.Count; first += reached.Length)
        {
            var (cells, count) = ((int)Math.Min(reached.Length, grid.Count - first), 0);
            for (var cell = 0; cell < cells; cell++)
            {
                // Half of the default grid is beyond the stretched arm, where a search would be slowest to give up.
                var position = grid.PositionOf(first + cell);
                foreach (var orientation in (position - centre).Length <= radius + options.PositionTolerance + 1e-6 ? orientations : [])
                {
                    (poses[count], owners[count]) = (new(position, orientation), cell);
                    count++;
                }
            }

            Array.Clear(reached);
            if (count > 0)
            {
                solver.SolveBatch(poses.AsSpan(0, count), joints.AsSpan(0, count * width), outcomes.AsSpan(0, count), seed, options);
            }

            for (var i = 0; i < count; i++)
            {
                reached[owners[i]] += outcomes[i].Status == IkStatus.Solved ? 1 : 0;
            }

            foreach (var value in reached.Take(cells))
            {
                yield return value;
            }
        }
    }
}
