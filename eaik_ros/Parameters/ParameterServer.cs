using Eaik.Ros.Messages;
using Eaik.Ros.Reporting;
using Eaik.Ros.Transport;

namespace Eaik.Ros.Parameters;

/// <summary>The six parameter services and <c>/parameter_events</c>.</summary>
internal sealed class ParameterServer
{
    private readonly NodeContext node;
    private readonly Action<Settings> apply;
    private readonly IPublisher events;
    private Settings settings;

    /// <param name="apply">Puts new settings into force, or throws <see cref="EaikException"/> and changes nothing.</param>
    public ParameterServer(NodeContext node, Settings initial, Action<Settings> apply)
    {
        this.node = node;
        this.apply = apply;
        settings = initial;
        events = node.Advertise("/parameter_events", RosTypes.ParameterEvent, new Qos(1000));

        ServeNames("get_parameters", RosTypes.GetParameters, names => new GetParametersResponse { Values = Get(names) });
        ServeNames("get_parameter_types", RosTypes.GetParameterTypes, names => new GetParameterTypesResponse { Types = [.. names.Select(name => Get(name).Type)] });
        ServeNames("describe_parameters", RosTypes.DescribeParameters, names => new DescribeParametersResponse
        {
            Descriptors = [.. names.Select(name => NodeParameters.Find(name)?.Describe(name) ?? new ParameterDescriptor { Name = name })],
        });
        Serve<ListParametersRequest>("list_parameters", RosTypes.ListParameters, List, _ => new ListParametersResponse());
        Serve<SetParametersRequest>(
            "set_parameters",
            RosTypes.SetParameters,
            request => new SetParametersResponse { Results = [.. Bounded(request.Parameters).Select(change => Set([change]))] },
            reason => new SetParametersResponse { Results = [new() { Reason = reason }] });
        Serve<SetParametersRequest>(
            "set_parameters_atomically",
            RosTypes.SetParametersAtomically,
            request => new SetParametersAtomicallyResponse { Result = Set(Bounded(request.Parameters)) },
            reason => new SetParametersAtomicallyResponse { Result = new() { Reason = reason } });
        Announce(null);
    }

    private static T[] Bounded<T>(T[] items) =>
        items.Length <= Limits.MaxNames ? items : throw new EaikException($"the request names {items.Length} parameters; the limit is {Limits.MaxNames}");

    private ParameterValue Get(string name) => ParameterSpec.ToMessage(settings.Values.GetValueOrDefault(name));

    private ParameterValue[] Get(string[] names)
    {
        // Repeating a description's name would make a small request into a huge reply.
        ParameterValue[] values = [.. names.Select(Get)];
        return values.Sum(value => (long)value.StringValue.Length) <= 2L * Limits.MaxDescriptionBytes
            ? values
            : throw new EaikException("the values asked for are larger together than two descriptions");
    }

    private ListParametersResponse List(ListParametersRequest request)
    {
        bool Shallow(string rest) => request.Depth == 0 || (ulong)rest.Count(letter => letter == '.') < request.Depth;
        bool Under(string name, string prefix) =>
            name == prefix || (name.StartsWith(prefix + ".", StringComparison.Ordinal) && Shallow(name[(prefix.Length + 1)..]));

        var prefixes = Bounded(request.Prefixes);
        string[] names = [.. settings.Values.Keys.Where(name => prefixes.Length == 0 ? Shallow(name) : prefixes.Any(prefix => Under(name, prefix)))];
        var parents = names.Select(name => name[..Math.Max(0, name.LastIndexOf('.'))]).Where(parent => parent.Length > 0).Distinct();
        return new ListParametersResponse { Result = new ListParametersResult { Names = names, Prefixes = [.. parents] } };
    }

    private SetParametersResult Set(Parameter[] changes)
    {
        var before = settings;
        try
        {
            var next = changes.Aggregate(settings, (result, change) => result.With(change));
            apply(next);
            settings = next;
        }
        catch (EaikException error)
        {
            node.Log.WriteThrottled(Severity.Warn, $"rejected a parameter change: {error.Message}");
            return new SetParametersResult { Reason = NodeLog.OneLine(error.Message) };
        }

        Announce(before);
        return new SetParametersResult { Successful = true };
    }

    private void Announce(Settings? before)
    {
        static Parameter[] Messages(IEnumerable<KeyValuePair<string, object>> entries) =>
            [.. entries.Select(entry => new Parameter { Name = entry.Key, Value = ParameterSpec.ToMessage(entry.Value) })];

        var old = before?.Values ?? settings.Values.Clear();
        events.Publish(new ParameterEvent
        {
            Stamp = node.Clock.Now,
            Node = node.Names.Node.FullName,
            NewParameters = Messages(settings.Values.Where(entry => !old.ContainsKey(entry.Key))),
            ChangedParameters = Messages(settings.Values.Where(entry => old.TryGetValue(entry.Key, out var was) && !was.Equals(entry.Value))),
            DeletedParameters = Messages(old.Where(entry => !settings.Values.ContainsKey(entry.Key))),
        });
    }

    /// <summary>These replies have no field for a reason, so a refusal is an empty reply, as rclcpp sends.</summary>
    private void ServeNames(string name, ServiceType type, Func<string[], IMessage> answer) =>
        Serve<ParameterNamesRequest>(name, type, request => answer(Bounded(request.Names)), _ => answer([]));

    private void Serve<TRequest>(string name, ServiceType type, Func<TRequest, IMessage> answer, Func<string, IMessage> refuse)
        where TRequest : IMessage, new() =>
        node.Serve("~/" + name, type, (bytes, respond) =>
        {
            IMessage reply;
            try
            {
                reply = answer(Limits.Read<TRequest>(bytes, 2 * Limits.MaxDescriptionBytes));
            }
            catch (EaikException error)
            {
                node.Log.WriteThrottled(Severity.Warn, $"{name} failed: {error.Message}");
                reply = refuse(error.Message);
            }

            respond.Send(reply);
        });
}
