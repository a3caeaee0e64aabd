namespace Eaik.Ros.Parameters;

/// <summary>What the parameters say of the camera's cloud.</summary>
internal sealed class CloudSettings(Settings settings)
{
    /// <summary>Null if there is no camera.</summary>
    public string? Topic { get; } = settings.TextOrNull(NodeParameters.CloudTopic);

    public double Radius { get; } = settings.Number(NodeParameters.CloudRadius);

    public double Margin { get; } = settings.Number(NodeParameters.CloudMargin);

    public double MaxAge { get; } = settings.Number(NodeParameters.CloudMaxAge);
}
