
namespace Eaik.Paths;

/// <summary>Dynamic programming over the poses: for each configuration at a pose it keeps the path that gets there with the least motion.</summary>
/// <param name="path">What is asked.</param>
/// <param name="listed">
/// The solutions of a pose, where they are the same from wherever the arm comes; otherwise null.
/// </param>
/// <param name="firstMove">How far each joint may move to the first pose.</param>
/// <param name="isThorough">Whether to follow many more paths where solutions form a continuum.</param>
internal sealed class PathSearch(PathRequest path, Func<int, double[][]?> listed, double[] firstMove, bool isThorough)
{
    /// <summary>Ends in one grid cell of this size are one, and compete.</summary>
    private const double IsolatedCell = 1e-7, SampledCell = 1e-4;

    /// <summary>The ends that get the solver's full effort before the search gives up.</summary>
    private const int LastResorts = 16;

    private readonly PathMoves moves = new(path, isThorough);
    private readonly PathFilter filter = new(path);
    private readonly PathHistory history = new(path);
    private readonly Dictionary<ulong, int> slots = [];
    private readonly List<int> jumps = [];

    /// <summary>
    /// The most paths to follow where solutions form a continuum. A long path has short steps, and needs fewer.
    /// </summary>
    private readonly int width = isThorough
        ? Math.Clamp(200_000 / (path.Poses.Length + 1), 96, 600)
        : Math.Clamp(10_000 / (path.Poses.Length + 1), 12, 90);

    private Frontier current = new(path.Start.Length), next = new(path.Start.Length), thinned = new(path.Start.Length);
    private bool isComplete = true;

    public IkPath Run()
    {
        current.Set(0, default, 0, [], path.Start);
        for (var pose = 0; pose < path.Poses.Length; pose++)
        {
            if (Advance(pose, pose == 0 ? firstMove : path.Step, isFresh: pose == 0))
            {
                continue;
            }

            // Jumping only where no path goes on gives the fewest jumps, since any solution can follow a jump.
            var maySplit = path.Splits && pose > 0;
            if (maySplit && Advance(pose, path.AnyMove, isFresh: true))
            {
                jumps.Add(pose);
                continue;
            }

            var (status, reason, end) = filter.Refusal is var (rejection, cause)
                ? (rejection, cause, current.Cheapest)
                : new PathFailure(path, pose, pose == 0 ? firstMove : path.Step).Explain(current);
            return Finish(end, status, reason);
        }

        return Finish(current.Cheapest, IkPathStatus.Solved, "");
    }

    /// <summary>
    /// A fresh pose is the first, or one after a jump: the move to it is not part of the path, and may be long.
    /// </summary>
    private bool Advance(int pose, double[] bounds, bool isFresh)
    {
        next.Clear();
        slots.Clear();
        filter.Begin(pose);
        var solutions = listed(pose);
        Layer layer = new(pose, bounds, isFresh, solutions is not null);
        for (var parent = 0; parent < current.Count && solutions is not null; parent++)
        {
            Extend(layer, parent, solutions);
        }

        if (solutions is null)
        {
            Sample(layer);
            isComplete &= next.Count == 0 && path.HasIsolatedSolutions && !path.Options.HasTolerance;
        }

        if (next.Count == 0)
        {
            return false;
        }

        (current, next) = (next, current);
        history.Record(current, solutions, bounds);
        return true;
    }

    private void Sample(Layer layer)
    {
        if (layer.IsFresh)
        {
            var cheapest = current.Cheapest;
            Extend(layer, cheapest, moves.Anywhere(layer.Pose, current.At(cheapest).ToArray(), layer.Bounds));
        }

        for (var parent = 0; parent < current.Count && !layer.IsFresh; parent++)
        {
            Extend(layer, parent, moves.Near(layer.Pose, current.At(parent).ToArray(), current.LastMove(parent)));
        }

        var stride = (current.Count / LastResorts) + 1;
        for (var parent = 0; parent < current.Count && !layer.IsFresh && next.Count == 0; parent += stride)
        {
            Extend(layer, parent, moves.LastResort(layer.Pose, current.At(parent).ToArray()));
        }

        // Whole turns multiply the paths of an arm with wide limits, and a singular pose must not cost it those.
        var most = path.HasIsolatedSolutions ? Math.Max(width, 3 * Math.Min(current.Count, 256)) : width;
        thinned.Clear();
        foreach (var end in next.Thin(most, end => Allows(layer, next.Ends[end].Step.Parent, next.At(end))))
        {
            thinned.Add(next, end);
        }

        (next, thinned) = (thinned, next);
    }

    private void Extend(Layer layer, int parent, IReadOnlyList<double[]> solutions)
    {
        path.Options.PathCheckpoint?.Invoke();
        var from = current.At(parent);
        Span<double> q = stackalloc double[from.Length];
        foreach (var solution in solutions)
        {
            for (var turn = 0; turn < path.Turns.Place(from, solution, layer.Bounds, turn, q); turn++)
            {
                var cost = current.Ends[parent].Cost + path.Cost(layer.Pose, from, q);
                var cell = path.Turns.CellOf(q, layer.IsIsolated ? IsolatedCell : SampledCell);
                var slot = slots.GetValueOrDefault(cell, next.Count);

                // Most samples are thinned out, so the filters see those only afterwards.
                if ((slot == next.Count || cost < next.Ends[slot].Cost) && (!layer.IsIsolated || Allows(layer, parent, q)))
                {
                    slots[cell] = slot;
                    next.Set(slot, new(parent, turn, solution), cost, layer.IsFresh ? [] : from, q);
                }
            }
        }
    }

    private bool Allows(Layer layer, int parent, ReadOnlySpan<double> q) =>
        filter.Allows(layer.IsFresh ? [] : current.At(parent), q);

    private IkPath Finish(int end, IkPathStatus status, string reason)
    {
        var rows = history.Trace(end);
        var first = path.HasStart && rows.Length > 0 ? path.Motion(path.Start, rows[0]) : 0;
        var motion = rows.Skip(1).Select((q, before) => path.Motion(rows[before], q)).Prepend(first).Sum();
        return new(rows, [.. jumps], motion, isComplete, status, reason);
    }

    private readonly record struct Layer(int Pose, double[] Bounds, bool IsFresh, bool IsIsolated);
}
