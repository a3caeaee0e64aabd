using System.Runtime.InteropServices;

namespace Eaik.Native;

/// <summary>What an eaik_scene pointer stands for: the latest of a series of immutable scenes.</summary>
internal sealed class NativeScene(Scene scene)
{
    public Scene Scene { get; private set; } = scene;

    public Dictionary<string, double> JointValues { get; } = [];

    public static nint Create(Scene scene) => GCHandle<NativeScene>.ToIntPtr(new(new NativeScene(scene)));

    public static NativeScene From(nint handle) => GCHandle<NativeScene>.FromIntPtr(handle).Target;

    public static void Destroy(nint handle) => GCHandle<NativeScene>.FromIntPtr(handle).Dispose();

    public void Add(string id, CollisionShape shape, in Pose pose) => Scene = Scene.With(new SceneObject(id, shape, pose));

    public void Remove(string id) => Scene = Scene.Without(Find(id).Id);

    public void Place(string id, string? link, in Pose pose)
    {
        var body = Find(id);
        var touchLinks = link == body.Link ? body.TouchLinks : [];
        Scene = Scene.With(link is null ? body.Detached(pose) : body.AttachedTo(link, pose, touchLinks));
    }

    public void Allow(string first, string second, bool isAllowed) => Scene = Scene.Allow(first, second, isAllowed);

    public void SetPadding(double metres) => Scene = Scene.WithPadding(metres);

    public void SetJoint(string joint, double value) => JointValues[joint] =
        double.IsFinite(value) ? value : throw new EaikException($"the value of joint '{joint}' is not finite");

    private SceneObject Find(string id) => Scene.Find(id) ?? throw new EaikException($"the scene has no object '{id}'");
}
