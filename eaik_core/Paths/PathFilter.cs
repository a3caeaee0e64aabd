using Eaik.Numerics;
using Eaik.Selection;

namespace Eaik.Paths;

/// <summary>Shows a path's configurations to the judge, and checks the moves between them for collisions.</summary>
internal sealed class PathFilter(PathRequest path)
{
    private readonly Request request = new();
    private readonly IkSolutions view = new();

    /// <summary>Paths that differ by whole turns make the same moves, and share their checks.</summary>
    private readonly Dictionary<(ulong From, ulong To), bool> known = [];

    /// <summary>
    /// Why the last move that was rejected at this pose was, or null. A collision outranks the other causes.
    /// </summary>
    public (IkPathStatus Status, string Reason)? Refusal { get; private set; }

    public void Begin(int pose)
    {
        Refusal = null;
        if (path.Options.HasFilter)
        {
            known.Clear();
            request.Fill(path.Engine.Facts, default, path.Poses[pose], path.Start, path.Unfiltered with
            {
                Accept = path.Options.Accept,
                Collisions = path.Options.SolveChecker,
                Posture = path.Options.Posture,
                KeepPosture = path.Options.KeepPosture,
            });
            view.Begin(path.Engine.Facts, path.Poses[pose], path.Options.Goal);
        }
    }

    /// <param name="from">Where the arm comes from; empty if the way from there is not part of the path.</param>
    /// <param name="to">A solution of the pose.</param>
    public bool Allows(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        if (!path.Options.HasFilter)
        {
            return true;
        }

        // The caller's own filter must see each joint vector as it will be returned.
        var place = (0UL, path.Turns.CellOf(to, 1e-9, ignoreTurns: path.Options.Accept is null));
        if (!known.TryGetValue(place, out var isAllowed))
        {
            known[place] = isAllowed = Passes(to);
        }

        if (!isAllowed || from.IsEmpty || path.Options.SolveChecker is not { } checker)
        {
            return isAllowed;
        }

        Span<double> change = stackalloc double[to.Length];
        JointVectors.AddScaled(to, -1, from, change);
        var move = (path.Turns.CellOf(from, 1e-9, ignoreTurns: true) | 1, path.Turns.CellOf(change, 1e-9));
        if (!known.TryGetValue(move, out isAllowed))
        {
            known[move] = isAllowed = !checker.CollidesBetween(from, to, out var bodies);
            Refusal = isAllowed
                ? Refusal
                : (IkPathStatus.Collision, $"on the way to the pose, {Diagnosis.Contact(bodies)}");
        }

        return isAllowed;
    }

    private bool Passes(ReadOnlySpan<double> q)
    {
        var rejection = Filters.Check(request, q, view);
        if (rejection.HasFlag(Rejection.Collides) && Refusal is not (IkPathStatus.Collision, _))
        {
            path.Options.SolveChecker!.Collides(q, out var bodies);
            Refusal = (IkPathStatus.Collision, $"every solution within a step collides: {Diagnosis.Contact(bodies)}");
        }
        else if (rejection != Rejection.None)
        {
            var cause = rejection == Rejection.OtherPosture
                ? "another posture is all that is left"
                : "the filter refused every solution";
            Refusal ??= (IkPathStatus.Refused, $"{cause} within a step");
        }

        return rejection == Rejection.None;
    }
}
