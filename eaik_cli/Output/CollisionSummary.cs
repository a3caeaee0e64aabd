using Eaik.Collision;

namespace Eaik.Cli;

/// <summary>
/// What inspect says about collisions: the shapes and the pairs that are not checked, or why none can be.
/// </summary>
internal static class CollisionSummary
{
    public static Utf8Text Write(Utf8Text text, LoadedRobot loaded, string[] packagePaths, Action<string> warn)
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

        var lasting = model.LastingContacts(loaded.Chain);
        foreach (var warning in model.Warnings.Concat(lasting.Warnings))
        {
            warn(warning);
        }

        // With an SRDF such pairs are still checked, though not by a solve.
        DisabledPair[] pairs = [.. model.DisabledPairs, .. model.HasSrdf ? [] : lasting.Pairs];
        var links = model.ShapesByLink.Count;
        var triangles = model.Shapes.Sum(shape => (long)shape.Shape.TriangleCount);
        var origin = loaded.Srdf is null ? "derived, since there is no --srdf" : "by the SRDF";
        var meshes = triangles > 0 ? $", with {triangles} triangles" : "";
        text.Add($"\nCollisions\n  Shapes: {model.Shapes.Count} on {links} links{meshes}\n");
        text.Add($"  Pairs not checked: {pairs.Length} of {links * (links - 1) / 2}, {origin}\n");
        var table = new TextTable();
        foreach (var (first, second, reason) in pairs)
        {
            table.Add("", first, second, reason);
        }

        return table.WriteTo(text);
    }
}
