using Eaik.Decomposition;
using Eaik.Ros.Model;

namespace Eaik.Ros.Services;

/// <summary>
/// Finds the nearest state that puts each arm on its target, meets the constraints and is free of collisions.
/// With several arms, each solution of one is tried with every solution of the next.
/// </summary>
/// <param name="state">The seed, and afterwards the answer.</param>
internal sealed class IkSearch(RobotState state, (ServedArm Arm, Pose Target)[] goals, ConstraintSet constraints, CollisionCheck? collisions, Deadline deadline)
{
    [ThreadStatic]
    private static IkSolutions? firstArmBuffer;

    private readonly double[][] seeds = Array.ConvertAll(goals, goal => goal.Arm.Seed(state));
    private int colliding;
    private string? broken;
    private string? failure;

    public RobotState State => state;

    public bool MayWait => collisions is not null || goals.Length > 1 || goals[0].Arm.MaySearch;

    /// <summary>What the caller should know about a success, or null.</summary>
    public string? Remark { get; private set; }

    /// <returns>Null on success, else the reason.</returns>
    /// <exception cref="RequestFailedException">Collisions could not be checked.</exception>
    public string? Run()
    {
        if (!Solve(0))
        {
            return failure ?? $"every solution was refused: {Refusals()}";
        }

        if (collisions is { WasWaived: true })
        {
            Note($"collisions were not checked: nothing serves {CollisionCheck.Service}");
        }

        return null;
    }

    private bool Solve(int index)
    {
        var (arm, target) = goals[index];
        var takesFirst = goals.Length == 1 && constraints.IsEmpty && collisions is null;
        var options = takesFirst ? arm.NearestOnly : Filtering(index);
        if (arm.MaySearch)
        {
            options = options with { Timeout = TimeSpan.FromTicks(Math.Max(1, deadline.Remaining.Ticks)) };
        }

        var solutions = index == 0 ? firstArmBuffer ??= new IkSolutions() : new IkSolutions();
        var status = arm.Solver.Solve(target, seeds[index], options, solutions);
        if (status != IkStatus.Solved || failure is not null)
        {
            failure ??= Explain(status, arm);
            return false;
        }

        var solution = solutions[0];
        arm.Place(solution.Q, state);
        if (!solution.IsExact)
        {
            Note(FormattableString.Invariant(
                $"'{arm.Chain.TipLink}' is within the tolerances, not exact: {solution.PositionError:G3} m and {solution.RotationError:G3} rad from the goal"));
        }

        return true;
    }

    private IkOptions Filtering(int index) => goals[index].Arm.Options with
    {
        Accept = candidate =>
        {
            goals[index].Arm.Place(candidate.Q, state);

            // Once a later arm has failed outright, no choice for this one can help: accepting ends its search.
            return index + 1 < goals.Length ? Solve(index + 1) || failure is not null : IsAcceptable();
        },
    };

    private bool IsAcceptable()
    {
        if (constraints.FirstBroken(state) is { } constraint)
        {
            broken ??= constraint;
            return false;
        }

        var isFree = collisions?.IsFree(state) ?? true;
        colliding += isFree ? 0 : 1;
        return isFree;
    }

    private string? Explain(IkStatus status, ServedArm arm) => status switch
    {
        IkStatus.Refused => null,
        IkStatus.TimedOut => $"no solution within the timeout of {deadline}{(broken is null && colliding == 0 ? "" : "; " + Refusals())}",
        IkStatus.OutsideLimits => $"'{arm.Chain.TipLink}' reaches the pose only outside the joint limits{(constraints.IsEmpty ? "" : " or joint constraints")}",
        _ => $"the pose is out of reach for '{arm.Chain.TipLink}'{Locks(arm)}",
    };

    private static string Locks(ServedArm arm) =>
        string.Join(", ", arm.Chain.Joints.Where(joint => joint.LockedAt is not null).Select(joint => joint.Name)) is { Length: > 0 } names
            ? $" with {names} locked"
            : "";

    private string Refusals() => (broken, colliding) switch
    {
        (null, _) => $"{colliding} in collision",
        (_, 0) => $"the nearest breaks {broken}",
        _ => $"{colliding} in collision, and another breaks {broken}",
    };

    private void Note(string remark) => Remark = Remark is null ? remark : $"{Remark}; {remark}";
}
