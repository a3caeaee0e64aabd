using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Eaik.Native;

/// <summary>What an eaik_scene pointer stands for: the latest of a series of immutable scenes.</summary>
internal sealed unsafe class NativeScene(Scene scene)
{
    /// <summary>The arrays of the cloud that C last asked for.</summary>
    private double[] exposed = [];

    public Scene Scene { get; private set; } = scene;

    public Dictionary<string, double> JointValues { get; } = [];

    public static nint Create(Scene scene) => GCHandle<NativeScene>.ToIntPtr(new(new NativeScene(scene)));

    public static NativeScene From(nint handle) => GCHandle<NativeScene>.FromIntPtr(handle).Target;

    public static void Destroy(nint handle) => GCHandle<NativeScene>.FromIntPtr(handle).Dispose();

    public void Add(string id, CollisionShape shape, in Pose pose) => Replace(new(id, shape, pose));

    public void Replace(SceneObject item) => Scene = Scene.With(item);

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

    public NativeCloud Expose(string id)
    {
        var item = Find(id);
        if (item.Shapes is not [{ Shape.PointCloud: { } cloud, Pose: var pose }])
        {
            throw new EaikException($"the object '{id}' is not one cloud");
        }

        var hasEdges = cloud.Resolution > 0;
        exposed = GC.AllocateUninitializedArray<double>((hasEdges ? 4 : 3) * cloud.Count, pinned: true);
        var points = (Vec3*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(exposed));
        var edges = hasEdges ? (double*)(points + cloud.Count) : null;
        for (var i = 0; i < cloud.Count; i++)
        {
            points[i] = cloud.Center(i);
            if (hasEdges)
            {
                edges[i] = cloud.Edge(i);
            }
        }

        return new()
        {
            Points = points,
            Count = (nuint)cloud.Count,
            Radius = cloud.Radius,
            Pose = item.Pose * pose,
            Edges = edges,
            Resolution = cloud.Resolution,
        };
    }

    public SceneObject Find(string id) => Scene.Find(id) ?? throw new EaikException($"the scene has no object '{id}'");
}
