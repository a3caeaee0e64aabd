using Eaik.Ros.Model;
using Eaik.Ros.Parameters;

namespace Eaik.Ros.Scenes;

/// <summary>
/// The scene that the node starts with. Its file names links, so it is read when the first robot is there.
/// </summary>
internal sealed class InitialScene(Settings initial)
{
    private Scene? loaded;

    /// <returns>The scene in the frame of the root link, as the file has the robot.</returns>
    /// <exception cref="EaikException">The file is missing, is not valid, or does not fit the robot.</exception>
    public Scene Load(RobotModel model) => loaded ??= initial.TextOrNull(NodeParameters.SceneFile) is { } path
        ? Scene.FromFile(path, model.Robot, initial.Folders(NodeParameters.PackagePath))
        : Scene.Empty;
}
