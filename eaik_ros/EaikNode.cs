using Eaik.Ros.Arguments;
using Eaik.Ros.Messages;
using Eaik.Ros.Model;
using Eaik.Ros.Parameters;
using Eaik.Ros.Reporting;
using Eaik.Ros.Scenes;
using Eaik.Ros.Services;
using Eaik.Ros.Transport;

namespace Eaik.Ros;

/// <summary>The node: it joins the parts, and replaces the solvers when a parameter or a description changes.</summary>
internal sealed class EaikNode : IDisposable
{
    private readonly ITransport transport;
    private readonly NodeContext context;
    private readonly RobotSource source;
    private readonly InitialScene initialScene;
    private readonly LiveState live;
    private readonly SceneMonitor scenes;
    private readonly KinematicsServices services;
    private readonly JointStatePublisher jointStates;
    private DiagnosticsPublisher? diagnostics;
    private Settings settings;
    private bool followsClock;
    private volatile Kinematics? kinematics;

    // Why the latest description from a topic is not in force, if it is not.
    private volatile string? refusal;

    private EaikNode(
        ITransport transport, NodeContext context, RobotSource source, InitialScene initialScene, Settings settings)
    {
        this.transport = transport;
        this.context = context;
        this.source = source;
        this.initialScene = initialScene;
        this.settings = settings;
        live = new LiveState(context.Clock);
        scenes = new SceneMonitor(context, live);
        jointStates = new JointStatePublisher(context);
        services = new KinematicsServices(context, scenes, jointStates.Publish);
    }

    /// <summary>Starts a node, which serves until it is disposed. Bad input is found before anything joins the graph.</summary>
    /// <param name="console">Where the log goes; it must be synchronised.</param>
    /// <exception cref="EaikException">An argument, a parameter or a description is not valid, or the transport cannot start.</exception>
    public static EaikNode Start(RosArguments arguments, IEnumerable<ParameterOverride> flags, Func<NodeIdentity, ITransport> open, TextWriter console)
    {
        var warnings = new List<string>();
        var names = arguments.Names("eaik");
        var logger = NodeLog.NameOf(names.Node);
        var level = arguments.LogLevel(logger);
        var settings = Settings.From(arguments.Parameters(names.Node, warnings.Add).Concat(flags), warnings.Add);
        names.Topic(settings.Text(NodeParameters.JointStateTopic));
        if (settings.TextOrNull(NodeParameters.CloudTopic) is { } cloudTopic)
        {
            names.Topic(cloudTopic);
        }

        var source = new RobotSource(settings);
        var first = source.Load(settings) is { } model ? new Kinematics(model, settings) : null;
        var initialScene = new InitialScene(settings);
        if (first is not null)
        {
            initialScene.Load(first.Model);
        }

        ITransport? transport = null;
        try
        {
            transport = open(names.Node);
            var rosout = arguments.LogsToRosout ? transport.Advertise(names.Topic("/rosout"), RosTypes.Log, new Qos(1000, Latched: true)) : null;
            var log = new NodeLog(logger, level, arguments.LogsToConsole ? console : TextWriter.Null, rosout);
            transport.Faulted += error => log.WriteThrottled(
                Severity.Warn,
                error is MalformedMessageException or TransportException ? error.Message : $"internal error: {error}");
            log.Write(Severity.Info, transport.Description);
            warnings.InsertRange(0, transport.Warnings);
            warnings.ForEach(warning => log.Write(Severity.Warn, warning));

            var context = new NodeContext(transport, names, log, settings.Flag(NodeParameters.Standalone));
            var node = new EaikNode(transport, context, source, initialScene, settings);
            node.Join(first);
            return node;
        }
        catch (TransportException error)
        {
            transport?.Dispose();
            throw new EaikException(error.Message, error);
        }
    }

    public void Dispose()
    {
        diagnostics?.Dispose();
        jointStates.Dispose();
        scenes.Dispose();
        context.Log.Dispose();
        transport.Dispose();
    }

    private void Join(Kinematics? first)
    {
        Precompiler.Compile(typeof(KinematicsService), typeof(KinematicsServices), typeof(ServiceStatistics), typeof(JointStatePublisher), typeof(TypedTransport));

        // Best effort matches a driver of either reliability.
        context.Subscribe<JointState>("joint_states", RosTypes.JointState, new Qos(100, Reliable: false), message =>
        {
            live.Update(message);
            scenes.FollowRobot();
        });
        context.Attempt("follow TF", () =>
        {
            FollowTransforms("/tf", isStatic: false);
            FollowTransforms("/tf_static", isStatic: true);
        });
        foreach (var origin in source.Origins)
        {
            context.Subscribe<StringMsg>(origin.Parameter.Name, RosTypes.Text, new Qos(1, Latched: true), message => Receive(origin, message.Data));
        }

        Enforce(settings, first);
        _ = new ParameterServer(context, settings, Change);
        context.Attempt("publish diagnostics", () => diagnostics = new DiagnosticsPublisher(context, services.Statistics, Health));
        if (first is null)
        {
            context.Log.Write(Severity.Info, $"waiting for the robot on {context.Names.Topic(NodeParameters.Urdf.Name)}, or in the parameter {NodeParameters.Urdf.Name}");
        }

        transport.Start();
    }

    private void FollowTransforms(string topic, bool isStatic) =>
        context.Subscribe<TfMessage>(topic, RosTypes.Transforms, new Qos(100, Latched: isStatic), message =>
        {
            live.Transforms.Update(message, isStatic);
            scenes.FollowRobot();
        });

    private (string Robot, string? Problem) Health() => kinematics is { } current
        ? (current.Model.Robot.Name, current.Misfit ?? refusal)
        : ("", refusal ?? "waiting for the robot's description");

    private void Tick(ClockMsg message)
    {
        context.Clock.Tick(message);
        live.Timeline.ReadClock();
    }

    private void Receive(RobotSource.Origin origin, string text)
    {
        if (!origin.Receive(text, settings))
        {
            if (origin.Choose(settings) is { } chosen && chosen.Text != text && kinematics?.Model.HasJointsOf(text) != true)
            {
                var line = $"the topic {origin.Parameter.Name} differs from {chosen.Source}, which outranks it and stays";
                context.Log.WriteThrottled(Severity.Info, line);
            }

            return;
        }

        try
        {
            Enforce(settings, Build(settings));
            refusal = null;
        }
        catch (EaikException error)
        {
            refusal = $"refused the description on the topic {origin.Parameter.Name}: {error.Message}";
            if (kinematics is not null)
            {
                origin.Withdraw();
            }

            context.Log.WriteThrottled(Severity.Error, kinematics is null ? refusal : $"{refusal}; the earlier robot stays");
        }
    }

    private void Change(Settings next)
    {
        var keepsDescriptions = source.Origins.All(origin => origin.Choose(next) == origin.Choose(settings));
        Kinematics? built = null;
        try
        {
            built = Build(next);
        }
        catch (EaikException) when (kinematics is null && keepsDescriptions)
        {
            // A first robot that cannot be served yet may need several changes before it can.
        }

        try
        {
            var isNew = built?.Model != kinematics?.Model;
            Enforce(next, built);
            refusal = isNew ? null : refusal;
        }
        catch (TransportException error)
        {
            throw new EaikException(error.Message, error);
        }
    }

    /// <summary>
    /// A parameter must fit the robot that it is set for. But a new robot replaces the old one whatever the parameters say,
    /// since answers for the old one would be wrong, and the parameters may then be mended one by one.
    /// </summary>
    private Kinematics? Build(Settings next) => (source.Load(next), kinematics) switch
    {
        (null, null) => null,
        (null, _) => throw new EaikException($"an empty {NodeParameters.Urdf.Name} would leave the node with no robot"),
        ({ } model, { } old) when model != old.Model || old.Misfit is not null => Kinematics.FittingOrNot(model, next),
        ({ } model, _) => new Kinematics(model, next),
    };

    /// <summary>The steps that can fail come before the ones that a request can see.</summary>
    private void Enforce(Settings next, Kinematics? built)
    {
        var firstScene = built is null ? null : initialScene.Load(built.Model);
        var simulated = next.Flag(NodeParameters.UseSimTime);
        if (simulated && !followsClock)
        {
            context.Subscribe<ClockMsg>("/clock", RosTypes.Clock, new Qos(1, Reliable: false), Tick);
            followsClock = true;
        }

        jointStates.Configure(next.Text(NodeParameters.JointStateTopic), next.Number(NodeParameters.JointStateRate), built?.RestingState());
        context.Clock.IsSimulated = simulated;
        settings = next;
        if (built is not null && firstScene is not null)
        {
            scenes.Use(built, firstScene);
            services.Use(built);
            kinematics = built;
        }
    }
}
