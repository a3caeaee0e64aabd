using System.CommandLine;
using System.Globalization;
using Eaik.Description;
using Eaik.Ros;
using Eaik.Ros.Arguments;
using Eaik.Ros.Messages;
using Eaik.Ros.Transport;

namespace Eaik.Cli;

internal sealed class CallVerb(Command verb)
{
    private const double DefaultWait = 10;
    private const double MaxWait = 3600;

    private readonly NumberOption position = new(verb, "--position", "X Y Z", "The goal's position.") { Required = true };
    private readonly NumberOption orientation = new(verb, "--orientation", "X Y Z W", "The goal's quaternion. Default: 0 0 0 1.");
    private readonly Option<string[]> seed = new("--seed")
    {
        HelpName = "JOINT=VALUE...",
        Description = "Joints of the seed, by name. Default: the node's current state.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string> group = verb.AddWord("--group", "NAME", "The SRDF group, if the node has an SRDF.");
    private readonly Option<string> link = verb.AddWord("--link", "LINK", "The link to place. Default: the chain's tip.");
    private readonly Option<string> frame = verb.AddWord("--frame", "FRAME", "The goal's frame. Default: the model frame.");
    private readonly Option<bool> avoidCollisions = verb.AddSwitch("--avoid-collisions", "Have MoveIt check the solution.");
    private readonly Option<string> service = verb.AddWord("--service", "NAME", "The service to call. Default: /compute_ik.");
    private readonly NumberOption wait = new(verb, "--wait", "SECONDS", $"How long to wait for the node, and then for its reply. Default: {DefaultWait}.");
    private readonly Option<TransportKind> transport = NodeCommand.TransportOption();

    public static Command Create()
    {
        var verb = new Command("call", "Send one /compute_ik request to a running node, and print the reply.");
        var call = new CallVerb(verb);
        verb.Options.Add(call.seed);
        verb.Options.Add(call.transport);
        verb.SetAction(call.Run);
        return verb;
    }

    private static int Print(GetPositionIkResponse reply)
    {
        var (outcome, joints) = (reply.ErrorCode, reply.Solution.JointState);
        Console.WriteLine($"code {outcome.Val} {MoveItErrorCodes.NameOf(outcome.Val)}{(outcome.Message.Length > 0 ? ": " : "")}{Wording.OneLine(outcome.Message)}");
        var width = joints.Name.Select(name => name.Length).DefaultIfEmpty().Max();
        foreach (var (name, value) in joints.Name.Zip(joints.Position))
        {
            Console.WriteLine($"{Wording.OneLine(name).PadRight(width)}  {value.ToString(CultureInfo.InvariantCulture)}");
        }

        return outcome.Val switch
        {
            MoveItErrorCodes.Success => ExitCode.Success,
            MoveItErrorCodes.NoIkSolution => ExitCode.NoSolution,
            _ => ExitCode.BadInput,
        };
    }

    private int Run(ParseResult parsed)
    {
        var request = Request(parsed);
        var patience = TimeSpan.FromSeconds(Math.Min(wait.Amount(parsed) ?? DefaultWait, MaxWait));
        var caller = new NodeIdentity($"eaik_call_{Environment.ProcessId}");
        var name = new NameResolver(caller, []).Service(parsed.GetValue(service) ?? "/compute_ik");
        try
        {
            using var graph = Transports.Open(parsed.GetValue(transport), caller);
            var client = graph.Connect(name, RosTypes.GetPositionIk);
            graph.Start();
            if (!client.WaitForServer(patience))
            {
                throw new TimeoutException("nothing serves it; is the node running, with the same ROS_DOMAIN_ID?");
            }

            return Print(client.Call<GetPositionIkResponse>(request, patience));
        }
        catch (Exception error) when (error is TransportException or TimeoutException or MalformedMessageException)
        {
            throw new EaikException($"cannot call {name}: {error.Message}", error);
        }
    }

    private GetPositionIkRequest Request(ParseResult parsed)
    {
        var place = position.List(parsed) is [var px, var py, var pz] ? new Vec3(px, py, pz) : throw new EaikException("--position takes three numbers: x y z");
        var turn = (orientation.List(parsed) ?? [0, 0, 0, 1]) is [var x, var y, var z, var w] and not [0, 0, 0, 0]
            ? new Quat(x, y, z, w)
            : throw new EaikException("--orientation takes a quaternion that is not zero: x y z w");
        var joints = JointValues.Parse(seed.Name, parsed.GetValue(seed) ?? []);
        if (Plausibility.IsFarFromUnit(turn))
        {
            Streams.Of(parsed).Warn(Plausibility.NotUnit(orientation.Name, turn));
        }

        if (joints.FirstOrDefault(joint => Plausibility.LooksLikeDegrees(joint.Value)).Key is { } doubted)
        {
            Streams.Of(parsed).Warn($"--seed {doubted} is more than a turn, which looks like degrees; the node takes radians");
        }

        return new()
        {
            IkRequest =
            {
                GroupName = parsed.GetValue(group) ?? "",
                RobotState = { IsDiff = true, JointState = { Name = [.. joints.Keys], Position = [.. joints.Values] } },
                AvoidCollisions = parsed.GetValue(avoidCollisions),
                IkLinkName = parsed.GetValue(link) ?? "",
                PoseStamped = { Header = { FrameId = parsed.GetValue(frame) ?? "" }, Pose = new Pose(place, turn).ToMessage() },
            },
        };
    }
}
