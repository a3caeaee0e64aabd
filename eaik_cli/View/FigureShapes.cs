using Eaik.Collision;
using Eaik.Description;

namespace Eaik.Cli;

/// <summary>Chooses what is drawn on each link: its own shapes, and the scene's objects that it carries.</summary>
internal sealed class FigureShapes
{
    private readonly ViewMeshes meshes;
    private readonly bool hasOnePackage;
    private readonly List<string> missing = [];

    public FigureShapes(Robot robot, Scene scene, ViewMeshes meshes)
    {
        this.meshes = meshes;
        var all = robot.Links.SelectMany(link => link.Visuals.Concat(link.Collisions.Shapes));
        hasOnePackage = all.Select(shape => MeshLocator.PackageOf(shape.Mesh ?? "")).OfType<string>().Distinct().Count() == 1;
        var hasVisuals = robot.Links.Any(link => link.Visuals.Count > 0);
        var objects = scene.Objects.ToLookup(item => item.Link ?? robot.Root.Name);
        foreach (var link in robot.Links)
        {
            var own = (hasVisuals ? VisualsOrStandIns(link) : link.Collisions.Shapes)
                .Where(visual => visual.IsDrawn)
                .Select(visual => Describe(visual, link.Name));
            ViewShape[] shapes =
                [.. own, .. objects[link.Name].SelectMany(item => item.Shapes.Select(placed => Describe(item, placed)))];
            if (shapes.Length > 0)
            {
                ByLink.Add((link, shapes));
            }
        }
    }

    /// <summary>The links that have anything to draw.</summary>
    public List<(RobotLink Link, ViewShape[] Shapes)> ByLink { get; } = [];

    /// <summary>The names of the meshes that were not found, as written.</summary>
    public IEnumerable<string> Missing => missing.Distinct();

    private bool IsMissing(Visual visual) => visual.Mesh is { } name && meshes.Find(name, hasOnePackage) is null;

    private IReadOnlyList<Visual> VisualsOrStandIns(RobotLink link)
    {
        var absent = link.Visuals.Where(IsMissing).Select(visual => visual.Mesh!).ToList();
        missing.AddRange(absent);
        return absent.Count > 0 && link.Collisions.Shapes is [_, ..] standIns && !standIns.Any(IsMissing)
            ? standIns
            : link.Visuals;
    }

    private ViewShape Describe(Visual visual, string link)
    {
        var shape = new ViewShape(link, ViewJson.Numbers(visual.Origin), visual.Shape.ToString(), ViewJson.Numbers(visual.Size))
        {
            Rgba = visual.Rgba,
        };
        if (visual.Mesh is not { } name)
        {
            return shape;
        }

        if (meshes.Find(name, hasOnePackage) is { } file)
        {
            return shape with { File = name, Mesh = meshes.NumberOf(file), Format = ViewMeshes.FormatOf(file) };
        }

        missing.Add(name);
        return shape;
    }

    private ViewShape Describe(SceneObject item, PlacedShape placed)
    {
        var (solid, origin) = (placed.Shape, item.Pose * placed.Pose);
        if (solid.Kind == ShapeKind.Plane)
        {
            var (normal, x) = (solid.Size, solid.Size.AnyNormal());
            origin *= new Pose(normal * -solid.Offset, Quat.FromColumns(x, normal.Cross(x), normal));
        }

        var shape = new ViewShape(item.Id, ViewJson.Numbers(origin), solid.Kind.ToString(), ViewJson.Numbers(solid.Size))
        {
            IsOfScene = true,
        };
        return solid switch
        {
            { Triangles: { } triangles } => shape with { Mesh = meshes.NumberOf(triangles), Format = "obj" },
            { PointCloud: { } cloud } => shape with { Mesh = meshes.NumberOf(cloud), Size = [cloud.Radius, cloud.Resolution] },
            _ => shape,
        };
    }
}
