using System.CommandLine;

namespace Eaik.Cli;

internal sealed class ReachVerb
{
    private const int MaxOrientations = 100_000;
    private const int DefaultOrientations = 64;

    private readonly Command verb = new("reach", "Sweep a grid of positions and orientations, and write a reachability map as CSV.");
    private readonly Option<double?> step = new("--step") { HelpName = "METRES", Description = "The grid's spacing. Default: a round step of 30 to 75 across the reach." };
    private readonly Option<double[]>[] ranges = [.. ReachGrid.AxisNames.Select(RangeOption)];
    private readonly Option<string> goal = new("--goal") { Description = "What must be met. Default: pose from six joints up, tool-axis for five, position below." };
    private readonly Option<int?> count = new("--orientations") { HelpName = "N", Description = $"How many evenly spread orientations to try at each position. Default: {DefaultOrientations}." };
    private readonly Option<double[]> single = new("--orientation") { HelpName = "X Y Z W", Description = "Try this quaternion alone.", Arity = new(4, 4), AllowMultipleArgumentsPerToken = true };
    private readonly Option<bool> ignoreLimits = new("--ignore-limits") { Description = "Count solutions outside the joint limits too." };
    private readonly Option<string> output = new("--output") { HelpName = "FILE", Description = "Where the CSV goes. Default: standard output." };
    private readonly Option<string> picture = new("--picture") { HelpName = "FILE.svg", Description = "Draw a slice of the map." };
    private readonly Option<string> plane = new("--slice") { HelpName = "AXIS=METRES", Description = "The plane to draw. Default: y=0, or the grid's own if it is flat." };
    private readonly RobotOptions robot;

    private ReachVerb()
    {
        robot = new(verb);
        goal.AcceptOnlyFromAmong("pose", "tool-axis", "position");
        foreach (var option in (Option[])[step, .. ranges, goal, count, single, ignoreLimits, output, picture, plane])
        {
            verb.Options.Add(option);
        }

        verb.SetAction(Run);
    }

    public static Command Create() => new ReachVerb().verb;

    private static Option<double[]> RangeOption(char axis) => new($"--{axis}")
    {
        HelpName = "FROM [TO]",
        Description = $"The grid's range of {axis}, or its one value. Default: the whole reach.",
        Arity = new(1, 2),
        AllowMultipleArgumentsPerToken = true,
    };

    private void Run(ParseResult parsed)
    {
        var loaded = robot.Load(parsed);
        var solver = IkSolver.For(loaded.Chain);
        var grid = new ReachGrid(loaded.Chain, parsed.GetValue(step), [.. ranges.Select(range => parsed.GetValue(range) ?? [])]);
        var options = new IkOptions { Goal = Goal(parsed, loaded.Chain), NearestOnly = true, IgnoreLimits = parsed.GetValue(ignoreLimits) };
        var orientations = ChosenOrientations(parsed, options.Goal);
        var slice = Slice(parsed, grid, loaded.Path);

        // Both files are opened before the sweep, so that a bad path does not cost its results.
        using var drawing = slice is null ? null : new StreamWriter(parsed.GetValue(picture)!);
        using var map = parsed.GetValue(output) is { } path and not "-" ? new StreamWriter(path) : new StreamWriter(Console.OpenStandardOutput());
        map.Write("x,y,z,reached,tried\n");
        var (cell, reachable) = (0L, 0L);
        foreach (var reached in ReachSweep.Run(solver, grid, orientations, options))
        {
            var (x, y, z) = grid.PositionOf(cell);
            map.Write($"{x},{y},{z},{reached},{orientations.Length}\n");
            slice?.Offer(cell, (double)reached / orientations.Length);
            reachable += reached > 0 ? 1 : 0;
            cell++;
        }

        map.Flush();
        var what = options.Goal switch { IkGoal.Position => "positions reached", IkGoal.ToolAxis => $"share of {orientations.Length} tool directions reached", _ => $"share of {orientations.Length} orientations reached" };
        drawing?.Write(ReachPicture.Draw(grid, slice!, $"{Wording.OneLine(loaded.Chain.TipLink)}: {what}"));
        Console.Error.WriteLine($"{reachable:N0} of {grid.Count:N0} positions, {grid.Step} m apart, are reachable.");
    }

    private IkGoal Goal(ParseResult parsed, Chain chain) => parsed.GetValue(goal) switch
    {
        "pose" => IkGoal.Pose,
        "tool-axis" => IkGoal.ToolAxis,
        "position" => IkGoal.Position,
        _ when chain.FullestGoal() == IkGoal.Position && parsed.GetValue(single) is { Length: > 0 } => IkGoal.Pose,
        _ => chain.FullestGoal(),
    };

    private Quat[] ChosenOrientations(ParseResult parsed, IkGoal chosen) => (parsed.GetValue(count), parsed.GetValue(single) ?? []) switch
    {
        (not null, [_, ..]) => throw new EaikException("give --orientations or --orientation, not both"),
        (not null, _) or (_, [_, ..]) when chosen == IkGoal.Position => throw new EaikException("the goal is the position alone, which takes no orientations; choose another --goal"),
        (_, [var x, var y, var z, var w]) => new Quat(x, y, z, w) is { LengthSquared: > 1e-12 and < 1e12 } given
            ? [given.Normalized()]
            : throw new EaikException("--orientation must be a finite quaternion that is not zero"),
        (var many and (< 1 or > MaxOrientations), _) => throw new EaikException($"--orientations is {many}; it must be from 1 to {MaxOrientations}"),
        (var many, _) => Orientations.For(chosen, many ?? DefaultOrientations),
    };

    /// <summary>Null without a picture. Also refuses outputs that would overwrite each other or the robot.</summary>
    private ReachSlice? Slice(ParseResult parsed, ReachGrid grid, string robotFile)
    {
        string[] files = [.. new[] { robotFile, parsed.GetValue(output), parsed.GetValue(picture) }.OfType<string>()];
        if (files.Contains("") || files.DistinctBy(Path.GetFullPath).Count() < files.Length)
        {
            throw new EaikException("the robot, --output and --picture must name different files");
        }

        return parsed.GetValue(picture) switch
        {
            null => parsed.GetValue(plane) is null ? null : throw new EaikException("--slice chooses the plane of a picture; add --picture FILE.svg"),
            var file when file.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) => new(grid, parsed.GetValue(plane)),
            var file => throw new EaikException($"--picture {Wording.Quote(file)} must end in .svg"),
        };
    }
}
