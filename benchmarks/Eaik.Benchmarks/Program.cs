using System.CommandLine;
using Eaik;
using Eaik.Benchmarks;

var known = new Dictionary<string, Action<Settings, Report>>
{
    ["latency"] = Latency.Run,
    ["throughput"] = Throughput.Run,
    ["errors"] = Accuracy.Run,
    ["operations"] = Operations.Run,
    ["robots"] = RobotTable.Run,
    ["collisions"] = CollisionTimes.Run,
    ["distances"] = CollisionTimes.RunDistances,
    ["clouds"] = CollisionTimes.RunClouds,
    ["long-run"] = LongRun.Run,
};
string[] usual = ["latency", "throughput", "errors", "operations", "long-run"];

var parts = new Argument<string[]>("part") { Description = $"What to measure. Default: {string.Join(' ', usual)}.", Arity = ArgumentArity.ZeroOrMore }.AcceptOnlyFromAmong([.. known.Keys]);
var peers = new Option<DirectoryInfo>("--peers") { Description = "A folder of other solvers, as libraries that export native/yardstick.h.", Recursive = true }.AcceptExistingOnly();
var library = new Option<FileInfo>("--library") { Description = "A built libeaik.so, for the rows of the C library." }.AcceptExistingOnly();
var robots = new Option<DirectoryInfo>("--robots") { Description = "A folder of URDF files with a robots.json, for docs/robots.md and the latency table." }.AcceptExistingOnly();
var problems = new Option<DirectoryInfo>("--problems")
{
    Description = "A folder of robots with meshes and problems among obstacles, with a robots.json, for docs/collisions.md.",
    Recursive = true,
}.AcceptExistingOnly();
var only = new Option<string[]>("--only") { Description = "Time these arms alone.", AllowMultipleArgumentsPerToken = true, Recursive = true }.AcceptOnlyFromAmong([.. Arms.All, "random", "large"]);
var quick = new Option<bool>("--quick") { Description = "Fewer rounds and poses, to tune against." };
var write = new Option<bool>("--write") { Description = "Replace the tables and charts in docs/." };
var loadMeshes = new Command("load-meshes") { Hidden = true };
var command = new RootCommand("Measures the figures of docs/performance.md, docs/robots.md and docs/collisions.md.")
{
    parts, peers, library, robots, problems, only, quick, write, loadMeshes,
};

loadMeshes.SetAction(given => CollisionTimes.RunLoad(Read(given)));
command.SetAction(given =>
{
    var settings = Read(given);
    if (settings.Write && (settings.Quick || settings.Only.Length > 0))
    {
        throw new InvalidDataException("--write needs a whole run, without --quick or --only");
    }

    if (settings.Robots is null && given.GetValue(parts) is { } asked && (asked.Length == 0 || asked.Contains("latency")))
    {
        Console.Error.WriteLine("benchmarks: without --robots, the latency table has the shipped arms alone");
    }

    foreach (var part in given.GetValue(parts) is { Length: > 0 } named ? named : usual)
    {
        known[part](settings, new Report(settings));
    }
});

try
{
    return command.Parse(args).Invoke(new() { EnableDefaultExceptionHandler = false });
}
catch (Exception error) when (error is EaikException or InvalidDataException or IOException or DllNotFoundException or EntryPointNotFoundException)
{
    Console.Error.WriteLine($"benchmarks: {error.Message}");
    return 1;
}

Settings Read(ParseResult given) =>
    new(given.GetValue(peers)?.FullName, given.GetValue(robots)?.FullName, given.GetValue(only) ?? [], given.GetValue(quick), given.GetValue(write))
    {
        Library = given.GetValue(library)?.FullName,
        Problems = given.GetValue(problems)?.FullName,
    };
