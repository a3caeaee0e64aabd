using Eaik.Ros.Model;

namespace Eaik.Ros.Services;

/// <summary>
/// Finds the nearest state that puts each arm on its target, meets the constraints and is free of collisions.
/// With several arms, each solution of one is tried with every solution of the next.
/// </summary>
/// <param name="state">The seed, and afterwards the answer.</param>
internal sealed class IkSearch(
    RobotState state,
    (ServedArm Arm, Pose Target)[] goals,
    ConstraintSet constraints,
    ChosenCheck collisions,
    Deadline deadline)
{
    [ThreadStatic]
    private static IkSolutions? firstArmBuffer;

    private readonly double[][] seeds = Array.ConvertAll(goals, goal => goal.Arm.Seed(state));
    private int colliding;
    private Contact? nearestContact;
    private string? broken;
    private string? failure;

    public RobotState State => state;

    /// <summary>What the caller should know about a success, or null.</summary>
    public string? Remark { get; private set; }

    /// <summary>The solver can steer a lone arm round the obstacles itself, if it has the check in hand.</summary>
    private OwnCheck? CheckInSolver => goals.Length == 1 ? collisions.Check as OwnCheck : null;

    private ICollisionCheck? CheckInFilter => CheckInSolver is null ? collisions.Check : null;

    /// <returns>Null on success, else the reason.</returns>
    /// <exception cref="RequestFailedException">Collisions could not be checked.</exception>
    public string? Run()
    {
        try
        {
            return Solve(0) ? null : failure ?? $"every solution was refused: {Refusals()}";
        }
        catch (TimeoutException)
        {
            return colliding > 0 ? NothingInTime() : $"timed out after {deadline}, waiting for {MoveGroupCheck.Service}";
        }
    }

    private bool Solve(int index)
    {
        var (arm, target) = goals[index];
        var options = OptionsFor(index);
        if (arm.MaySearch)
        {
            options = options with { Timeout = TimeSpan.FromTicks(Math.Max(1, deadline.Remaining.Ticks)) };
        }

        var solutions = index == 0 ? firstArmBuffer ??= new IkSolutions() : new IkSolutions();
        var status = arm.Solver.Solve(target, seeds[index], options, solutions);
        if (status != IkStatus.Solved || failure is not null)
        {
            failure ??= Explain(status, solutions);
            return false;
        }

        var solution = solutions[0];
        arm.Place(solution.Q, state);
        Note(arm.Shortfall);
        if (!solution.IsExact)
        {
            Note(FormattableString.Invariant(
                $"'{arm.Chain.TipLink}' is within the tolerances, not exact: {solution.PositionError:G3} m and {solution.RotationError:G3} rad from the goal"));
        }

        return true;
    }

    private IkOptions OptionsFor(int index)
    {
        var arm = goals[index].Arm;
        var needsFilter = goals.Length > 1 || !constraints.IsEmpty || CheckInFilter is not null;
        var options = needsFilter ? Filtering(index) : arm.NearestOnly;
        return collisions.AddTo(options, arm, state, filters: CheckInSolver is not null);
    }

    private IkOptions Filtering(int index) => goals[index].Arm.Options with
    {
        Accept = candidate =>
        {
            goals[index].Arm.Place(candidate.Q, state);

            // Once the request has failed outright, no other candidate can help: accepting ends the search.
            return (index + 1 < goals.Length ? Solve(index + 1) : IsAcceptable()) || failure is not null;
        },
    };

    private bool IsAcceptable()
    {
        if (constraints.FirstBroken(state) is { } constraint)
        {
            broken ??= constraint;
            return false;
        }

        if (CheckInFilter?.Find(state, Array.ConvertAll(goals, goal => goal.Arm)) is not { } contact)
        {
            return true;
        }

        colliding++;
        nearestContact ??= contact;
        if (contact is { IsDecidedByTip: true, Bodies: { } bodies } && Array.TrueForAll(goals, goal => goal.Arm.FixesTip))
        {
            failure = $"the goal is in collision: '{bodies.First}' touches '{bodies.Second}'";
        }

        return false;
    }

    /// <returns>
    /// Null where the request's own filter refused what there was, since another arm's choice may yet help.
    /// </returns>
    private string? Explain(IkStatus status, IkSolutions solutions) => status switch
    {
        IkStatus.Refused when broken is not null || colliding > 0 => null,
        IkStatus.TimedOut => NothingInTime(),
        IkStatus.OutsideLimits when constraints.NarrowsJoints => $"{solutions.Reason}, with the joint constraints as limits",
        _ => solutions.Reason,
    };

    private string NothingInTime() => broken is null && colliding == 0
        ? $"no solution within the timeout of {deadline}"
        : $"every solution that was found in {deadline} was refused: {Refusals()}";

    private string Refusals()
    {
        var bodies = nearestContact?.Bodies is { } pair
            ? $", in the nearest of which '{pair.First}' touches '{pair.Second}'"
            : "";
        return (broken, colliding) switch
        {
            (null, _) => $"{colliding} in collision{bodies}",
            (_, 0) => $"the nearest{(CheckInSolver is null ? "" : " free one")} breaks {broken}",
            _ => $"{colliding} in collision{bodies}, and another breaks {broken}",
        };
    }

    private void Note(string? remark) => Remark = Remarks.Join(Remark, remark);
}
