using Eaik.Ros.Model;
using Eaik.Ros.Parameters;

namespace Eaik.Ros.Scenes;

/// <summary>
/// The scene that the node starts with. Its file names links, so it is read when the first robot is there.
/// </summary>
internal sealed class InitialScene(Settings initial)
{
    private SceneSnapshot? loaded;

    /// <exception cref="EaikException">The file is missing, is not valid, or does not fit the robot.</exception>
    public SceneSnapshot Load(RobotModel model) => loaded ??= initial.TextOrNull(NodeParameters.SceneFile) is { } path
        ? SceneSnapshot.Of(Scene.FromFile(path, model.Robot, initial.Folders(NodeParameters.PackagePath)))
        : SceneSnapshot.Empty;
}
