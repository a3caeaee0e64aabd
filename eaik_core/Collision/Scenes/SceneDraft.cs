using Eaik.Description;

namespace Eaik.Collision;

/// <summary>The objects of a file as they are read. Those with one id become one object, so that none is lost.</summary>
internal sealed class SceneDraft
{
    private readonly OrderedDictionary<string, (SceneObject First, List<PlacedShape> Shapes)> objects = [];
    private SceneSize size;

    public void Add(SceneObject item)
    {
        size = size.With(item.Size);
        if (!objects.TryGetValue(item.Id, out var known))
        {
            objects.Add(item.Id, (item, [.. item.Shapes]));
            return;
        }

        if (known.First.Link != item.Link)
        {
            throw new EaikException($"{Wording.Quote(item.Id)} names two bodies that are not fixed to each other");
        }

        var between = known.First.Pose.Inverse() * item.Pose;
        known.Shapes.AddRange(item.Shapes.Select(placed => placed with { Pose = between * placed.Pose }));
    }

    /// <summary>The scene with these objects, which replace those that have their ids.</summary>
    public Scene AddTo(Scene scene)
    {
        foreach (var (first, all) in objects.Values)
        {
            var whole = all.Count == first.Shapes.Length ? first : new(first.Id, first.Pose, all);
            scene = scene.With(first.Link is null ? whole : whole.AttachedTo(first.Link, first.Pose, first.TouchLinks));
        }

        return scene;
    }
}
