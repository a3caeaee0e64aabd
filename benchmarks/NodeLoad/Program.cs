using Eaik.NodeLoad;

// With no argument, the whole run. The transport is rcl when a ROS 2 is sourced, else the embedded one.
switch (args)
{
    case [InstantService.Verb]:
        InstantService.Serve();
        return 0;
    case ["first"]:
        FirstRequest.Measure();
        return 0;
    case ["load"]:
        return LoadRun.Measure(LoadRun.UsualRounds) ? 0 : 1;
    case ["load", var count] when int.TryParse(count, out var rounds) && rounds is >= 10 and <= 1000:
        return LoadRun.Measure(rounds) ? 0 : 1;
    case []:
        FirstRequest.Measure();
        return LoadRun.Measure(LoadRun.UsualRounds) ? 0 : 1;
    default:
        Console.Error.WriteLine("usage: Eaik.NodeLoad [first | load [ROUNDS, from 10 to 1000]]");
        return 2;
}
