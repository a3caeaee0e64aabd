using System.CommandLine;
using System.Text;
using Eaik.Description;
using Eaik.Selection;

namespace Eaik.Cli;

internal sealed class ReachVerb
{
    private const int MaxOrientations = 100_000;
    private const int DefaultOrientations = 64;

    private readonly Command verb = new("reach", "Sweep a grid of positions and orientations, and write a reachability map as CSV.");
    private readonly RobotOptions robot;
    private readonly CollisionOptions collisions;
    private readonly NumberOption step, count, single;
    private readonly NumberOption[] ranges;
    private readonly Option<string> goal, output, picture, plane;
    private readonly Option<bool> ignoreLimits;
    private long swept, reachable;

    private ReachVerb()
    {
        robot = new(verb);
        step = new(verb, "--step", "METRES", "The grid's spacing. Default: a round step that gives 30 to 75 across the reach.");
        ranges = [.. ReachGrid.AxisNames.Select(axis => new NumberOption(verb, $"--{axis}", "FROM [TO]", $"The grid's range of {axis}, or its one value. Default: the whole reach."))];
        goal = verb.AddWord("--goal", "PART", "What must be met: pose, tool-axis or position. Default: pose from six joints up, tool-axis for five, position below.");
        goal.AcceptOnlyFromAmong("pose", "tool-axis", "position");
        count = new(verb, "--orientations", "N", $"How many evenly spread orientations to try at each position. Default: {DefaultOrientations}.");
        single = new(verb, "--orientation", "X Y Z W", "Try this quaternion alone.");
        ignoreLimits = verb.AddSwitch("--ignore-limits", "Count solutions outside the joint limits too.");
        collisions = new(verb);
        output = verb.AddWord("--output", "FILE", "Where the CSV goes. Default: standard output.");
        picture = verb.AddWord("--picture", "FILE.svg", "Draw a slice of the map.");
        plane = verb.AddWord("--slice", "AXIS=METRES", "The plane to draw. Default: y=0, or the grid's own if it is flat.");
        verb.SetAction(Run);
    }

    public static Command Create() => new ReachVerb().verb;

    private void Run(ParseResult parsed)
    {
        var loaded = robot.Load(parsed);
        var solver = IkSolver.For(loaded.Chain);
        var grid = new ReachGrid(loaded.Chain, step.Amount(parsed), [.. ranges.Select(range => range.List(parsed) ?? [])]);
        var options = new IkOptions
        {
            Goal = Goal(parsed, loaded.Chain),
            NearestOnly = true,
            IgnoreLimits = parsed.GetValue(ignoreLimits),
            Collisions = collisions.Load(parsed, loaded, Units.Si),
        };
        var orientations = ChosenOrientations(parsed, options.Goal);
        if (single.List(parsed) is [var x, var y, var z, var w] && Plausibility.IsFarFromUnit(new(x, y, z, w)))
        {
            Streams.Of(parsed).Warn(Plausibility.NotUnit(single.Name, new(x, y, z, w)));
        }

        var slice = Slice(parsed, grid, loaded.Path);

        // Both files are opened before the sweep, so that a bad path does not cost its results.
        var file = parsed.GetValue(output) is { } path and not "-" ? path : null;
        using var drawing = slice is null ? null : new ReplacedFile(parsed.GetValue(picture)!);
        using var map = file is null ? null : new ReplacedFile(file);
        void Sweep(Stream stream)
        {
            var work = Task.Run(() => WriteMap(stream, grid, ReachSweep.Run(solver, grid, orientations, options), orientations.Length, slice));
            ProgressBar.Wait(work, () => ($"{swept:N0} positions", (double)swept / grid.Count), writesToStdout: file is null);
        }

        if (map is null)
        {
            using var standardOutput = Streams.Of(parsed).OpenOutput();
            Sweep(standardOutput);
        }

        map?.Write(Sweep);
        var what = orientations.Length == 1 ? "positions" : $"share of {orientations.Length} {(options.Goal == IkGoal.ToolAxis ? "tool directions" : "orientations")}";
        var title = $"{Wording.OneLine(loaded.Chain.TipLink)}: {what} reached";
        drawing?.Write(stream => stream.Write(Encoding.UTF8.GetBytes(ReachPicture.Draw(grid, slice!, title).ToString())));
        Streams.Of(parsed).Say($"{reachable:N0} of {grid.Count:N0} positions, {grid.Step} m apart, are reachable");
    }

    private void WriteMap(Stream stream, ReachGrid grid, IEnumerable<int> counts, int tried, ReachSlice? slice)
    {
        // It is not disposed, which after a failed write would try that write again.
        var map = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        map.Write("x,y,z,reached,tried\n");
        foreach (var reached in counts)
        {
            var (x, y, z) = grid.PositionOf(swept);
            map.Write($"{x},{y},{z},{reached},{tried}\n");
            slice?.Offer(swept, (double)reached / tried);
            reachable += reached > 0 ? 1 : 0;
            swept++;
        }

        map.Flush();
    }

    private IkGoal Goal(ParseResult parsed, Chain chain) => parsed.GetValue(goal) switch
    {
        { } name => ChoiceNames.Goal(name),
        _ when chain.FullestGoal() == IkGoal.Position && single.List(parsed) is not null => IkGoal.Pose,
        _ => chain.FullestGoal(),
    };

    private Quat[] ChosenOrientations(ParseResult parsed, IkGoal chosen) => (count.Count(parsed, 1, MaxOrientations), single.List(parsed)) switch
    {
        (not null, not null) => throw new EaikException("give --orientations or --orientation, not both"),
        (not null, _) or (_, not null) when chosen == IkGoal.Position => throw new EaikException("the goal is the position alone, which takes no orientations; choose another --goal"),
        (var many, null) => Orientations.For(chosen, many ?? DefaultOrientations),
        (_, [var x, var y, var z, var w]) when new Quat(x, y, z, w) is { LengthSquared: > 1e-12 and < 1e12 } given => [given.Normalized()],
        _ => throw new EaikException("--orientation takes a quaternion: four numbers, not all zero"),
    };

    /// <summary>Null without a picture. Also refuses outputs that would overwrite each other, the robot or the scene.</summary>
    private ReachSlice? Slice(ParseResult parsed, ReachGrid grid, string robotFile)
    {
        string[] files = [.. new[] { robotFile, collisions.SceneFile(parsed), parsed.GetValue(output), parsed.GetValue(picture) }.OfType<string>()];
        if (files.Contains("") || files.DistinctBy(RealPath.Of).Count() < files.Length)
        {
            throw new EaikException("the robot, --scene, --output and --picture must name different files");
        }

        return parsed.GetValue(picture) switch
        {
            null => parsed.GetValue(plane) is null ? null : throw new EaikException("--slice chooses the plane of a picture; add --picture FILE.svg"),
            var file when file.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) => new(grid, parsed.GetValue(plane)),
            var file => throw new EaikException($"--picture {Wording.Quote(file)} must end in .svg"),
        };
    }
}
