using Eaik.Description;

namespace Eaik.Collision;

/// <summary>Tells the three formats of a scene apart by their content.</summary>
internal static class SceneFile
{
    public static Scene Parse(string text, string source, Robot robot, MeshLocator locator)
    {
        TextFile.CheckSize(text.Length, source);
        text = text.TrimStart('\uFEFF');
        var meshes = new MeshLibrary(locator);
        if (SceneText.Handles(text))
        {
            return SceneText.Read(text, source, meshes);
        }

        var root = DataReader.Read(text, source, "scene");
        if (root.List is null && root.Map is null)
        {
            throw root.Error(
                root.IsNull ? "the scene is empty" : "not a scene: neither MoveIt's .scene text, nor YAML, nor JSON");
        }

        return root.List is not null || PlainScene.Keys.Any(root.Map!.ContainsKey)
            ? new PlainScene(meshes).Read(root, robot)
            : new PlanningScene(robot, meshes).Read(root);
    }
}
