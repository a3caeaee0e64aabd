namespace Eaik.Cli;

/// <summary>
/// What inspect says about collisions: the shapes and the pairs that are not checked, or why none can be.
/// </summary>
internal static class CollisionSummary
{
    public static Utf8Text Write(Utf8Text text, LoadedRobot loaded, string[] packagePaths)
    {
        CollisionModel model;
        try
        {
            model = CollisionOptions.LoadModel(loaded, packagePaths);
        }
        catch (EaikException error)
        {
            return text.Add($"\nCollisions\n  {error.Message}\n");
        }

        var links = model.Shapes.DistinctBy(shape => shape.Link).Count();
        var triangles = model.Shapes.Sum(shape => (long)shape.Shape.TriangleCount);
        var origin = loaded.Srdf is null ? "derived, since there is no --srdf" : "by the SRDF";
        var meshes = triangles > 0 ? $", with {triangles} triangles" : "";
        text.Add($"\nCollisions\n  Shapes: {model.Shapes.Count} on {links} links{meshes}\n");
        text.Add($"  Pairs not checked: {model.DisabledPairs.Count} of {links * (links - 1) / 2}, {origin}\n");
        var table = new TextTable();
        foreach (var (first, second, reason) in model.DisabledPairs)
        {
            table.Add("", first, second, reason);
        }

        return table.WriteTo(text);
    }
}
