using System.Runtime.InteropServices;

namespace Eaik.Paths;

/// <summary>Dynamic programming over the poses: for each configuration at a pose it keeps the path that gets there with the least motion.</summary>
internal sealed class PathSearch(PathMoves moves, PathEffort effort)
{
    private readonly int width = moves.Start.Length;
    private readonly List<(Link[] Links, double[][] Solutions)> history = [];
    private readonly Dictionary<ulong, int> slots = [];
    private readonly List<Link> links = [];
    private Frontier current = new();
    private Frontier next = new();
    private bool isComplete = true;

    public IkPath Run()
    {
        current.Ends.Add(default);
        current.Joints.AddRange(moves.Start);
        for (var pose = 0; pose < moves.Count; pose++)
        {
            if (!Advance(pose))
            {
                var ends = Enumerable.Range(0, current.Ends.Count).Select(i => current.At(i, width).ToArray()).ToArray();
                var (status, reason, end) = PathFailure.Explain(moves, pose, ends, Cheapest());
                return Trace(end, status, reason);
            }
        }

        return Trace(Cheapest(), IkPathStatus.Solved, "");
    }

    private int Cheapest() => Enumerable.Range(0, current.Ends.Count).MinBy(i => current.Ends[i].Motion);

    private bool Advance(int pose)
    {
        next.Clear();
        slots.Clear();
        var isolated = moves.Isolated(pose);
        var sampled = isolated is null && moves.IsSampled;
        for (var parent = 0; parent < current.Ends.Count; parent++)
        {
            // Samples of a continuum never meet exactly, so those in one coarse cell compete.
            foreach (var solution in isolated ?? CollectionsMarshal.AsSpan(moves.Near(pose, current.At(parent, width), effort)))
            {
                Extend(pose, parent, solution, sampled ? effort.Cell : isolated is null ? 1e-3 : 1e-7);
            }
        }

        isComplete &= isolated is not null || (next.Ends.Count == 0 && !moves.IsSampled);
        if (next.Ends.Count == 0)
        {
            return false;
        }

        var most = isolated is not null ? int.MaxValue : sampled ? effort.Width : effort.SingularWidth;
        if (next.Ends.Count > most)
        {
            current.TakeCheapest(next, most, width);
        }
        else
        {
            (current, next) = (next, current);
        }

        Record(isolated ?? [.. current.Ends.Select(end => end.Step.Solution).Distinct()]);
        return true;
    }

    /// <summary>Paths that differ by whole turns share their solutions, and most poses link to the last as it did to its own, so long histories stay small.</summary>
    private void Record(double[][] solutions)
    {
        links.Clear();
        foreach (var (step, _) in current.Ends)
        {
            links.Add(new(step.Parent, step.Turn, Array.IndexOf(solutions, step.Solution)));
        }

        var repeats = history.Count > 0 && CollectionsMarshal.AsSpan(links).SequenceEqual(history[^1].Links);
        history.Add((repeats ? history[^1].Links : [.. links], solutions));
    }

    private void Extend(int pose, int parent, double[] solution, double cellSize)
    {
        Span<double> q = stackalloc double[width];
        var from = current.At(parent, width);
        for (int turn = 0, turns = 1; turn < turns && (turns = moves.Turns.Place(from, solution, moves.Bounds(pose), turn, q)) > 0; turn++)
        {
            // With no start the first move is free, but for a trace that makes the turns nearest zero win ties.
            var motion = current.Ends[parent].Motion + (moves.Motion(from, q) * (pose > 0 || moves.HasStart ? 1 : 1e-7));
            ref var slot = ref CollectionsMarshal.GetValueRefOrAddDefault(slots, moves.Turns.CellOf(q, cellSize), out var known);
            if (!known)
            {
                slot = next.Ends.Count;
                next.Ends.Add((new(parent, turn, solution), motion));
                next.Joints.AddRange(q);
            }
            else if (motion < next.Ends[slot].Motion)
            {
                next.Ends[slot] = (new(parent, turn, solution), motion);
                q.CopyTo(next.At(slot, width));
            }
        }
    }

    private IkPath Trace(int end, IkPathStatus status, string reason)
    {
        var steps = new Step[history.Count];
        for (var pose = steps.Length - 1; pose >= 0; pose--)
        {
            var link = history[pose].Links[end];
            steps[pose] = new(link.Parent, link.Turn, history[pose].Solutions[link.Solution]);
            end = link.Parent;
        }

        var rows = new double[steps.Length][];
        var motion = 0.0;
        for (var pose = 0; pose < rows.Length; pose++)
        {
            var from = pose == 0 ? moves.Start : rows[pose - 1];
            moves.Turns.Place(from, steps[pose].Solution, moves.Bounds(pose), steps[pose].Turn, rows[pose] = new double[width]);
            motion += pose > 0 || moves.HasStart ? moves.Motion(from, rows[pose]) : 0;
        }

        return new(rows, motion, isComplete, status, reason);
    }

    /// <summary>How a path got to a pose: from which end at the pose before, and to which whole-turn equivalent of which solution.</summary>
    private readonly record struct Step(int Parent, int Turn, double[] Solution);

    /// <summary>A <see cref="Step"/> with its solution's index among those of its pose.</summary>
    private readonly record struct Link(int Parent, int Turn, int Solution);

    /// <summary>The ends of the paths at one pose.</summary>
    private sealed class Frontier
    {
        public List<(Step Step, double Motion)> Ends { get; } = [];

        public List<double> Joints { get; } = [];

        public Span<double> At(int end, int width) => CollectionsMarshal.AsSpan(Joints).Slice(end * width, width);

        public void Clear()
        {
            Ends.Clear();
            Joints.Clear();
        }

        public void TakeCheapest(Frontier other, int count, int width)
        {
            Clear();
            foreach (var end in Enumerable.Range(0, other.Ends.Count).OrderBy(i => other.Ends[i].Motion).Take(count))
            {
                Ends.Add(other.Ends[end]);
                Joints.AddRange(other.At(end, width));
            }
        }
    }
}
