using Eaik.Description;
using Eaik.Ros.Parameters;

namespace Eaik.Ros.Model;

/// <summary>Chooses the robot's descriptions: a parameter outranks a file, and a file outranks a topic.</summary>
internal sealed class RobotSource
{
    private readonly Origin urdf;
    private readonly Origin srdf;
    private readonly string[] packagePaths;
    private RobotModel? parsed;

    /// <exception cref="EaikException">A file cannot be read.</exception>
    public RobotSource(Settings initial)
    {
        packagePaths = initial.Folders(NodeParameters.PackagePath);
        urdf = new Origin(NodeParameters.Urdf, initial, initial.TextOrNull(NodeParameters.UrdfFile));
        srdf = new Origin(NodeParameters.Srdf, initial, initial.TextOrNull(NodeParameters.SrdfFile));
    }

    public IEnumerable<Origin> Origins => [urdf, srdf];

    /// <returns>Null while there is no URDF.</returns>
    /// <exception cref="EaikException">A description is not valid.</exception>
    public RobotModel? Load(Settings settings)
    {
        if (urdf.Choose(settings) is not { } robot)
        {
            return null;
        }

        var semantics = srdf.Choose(settings);
        return parsed = parsed?.Descriptions == (robot, semantics) ? parsed : new RobotModel(robot, semantics, packagePaths);
    }

    /// <summary>The places that one description can come from. Its topic is named as its parameter is.</summary>
    internal sealed class Origin(ParameterSpec parameter, Settings initial, string? path)
    {
        private readonly Description? file = path is null
            ? null
            : new(XacroProgram.ReadDescription(path, []), path, IsLocal: true, path);
        private Description? published;
        private Description? publishedBefore;

        public ParameterSpec Parameter => parameter;

        public Description? Choose(Settings settings) => settings.TextOrNull(parameter) is { } text
            ? new Description(text, $"parameter {parameter.Name}", IsLocal: text == initial.Text(parameter))
            : file ?? published;

        /// <returns>Whether this changes what <see cref="Choose"/> returns.</returns>
        public bool Receive(string text, Settings settings)
        {
            var before = Choose(settings);
            (publishedBefore, published) = (published, new Description(text, $"topic {parameter.Name}"));
            return Choose(settings) != before;
        }

        /// <summary>Takes back a broken text from the topic, which would otherwise block every change after it.</summary>
        public void Withdraw() => published = publishedBefore;
    }
}
