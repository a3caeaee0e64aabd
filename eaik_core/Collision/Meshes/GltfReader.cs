using Eaik.Geometry;

namespace Eaik.Collision;

/// <summary>
/// Reads glTF 2: every mesh of its scene where the nodes place it. As in MoveIt, its y axis is not turned to z.
/// </summary>
internal sealed class GltfReader(GltfFile file)
{
    // A primitive's modes. Those before are points and lines, which enclose nothing.
    private const int Triangles = 4, Strip = 5, Fan = 6;

    private const int MostLevels = 256;
    private const int MostVisits = 500_000;

    private readonly MeshBuilder mesh = new();
    private int visits;

    public static MeshBuilder Read(byte[] bytes, Func<string, byte[]> readNeighbour) =>
        new GltfReader(new(bytes, readNeighbour)).ReadScene();

    private static Frame TransformOf(DataNode node)
    {
        if (node["matrix"] is { } matrix)
        {
            var numbers = matrix.Numbers(16);
            return Affine.FromMatrix((row, column) => numbers[(4 * column) + row])
                ?? throw matrix.Error("a matrix's last row must be 0 0 0 1");
        }

        var rotation = node["rotation"]?.Quaternion().Normalized() ?? Quat.Identity;
        return Affine.Compose(
            Frame.From(new(node["translation"]?.Vector() ?? default, rotation)),
            Affine.Scaling(node["scale"]?.Vector() ?? new(1, 1, 1)));
    }

    private MeshBuilder ReadScene()
    {
        var scene = file.Root["scene"] is { } chosen
            ? file.Entry("scenes", chosen)
            : file.Root.ItemsOf("scenes").FirstOrDefault();
        if (scene is null)
        {
            file.Root.ItemsOf("meshes").ForEach(loose => AddMesh(loose, Affine.Identity));
            return mesh;
        }

        var roots = scene.ItemsOf("nodes").ConvertAll(index => file.Entry("nodes", index));
        mesh.IsMovedByRoot = roots is [var only] && TransformOf(only) != Affine.Identity;
        roots.ForEach(root => AddNode(root, Affine.Identity, 0));
        return mesh;
    }

    /// <summary>Nodes may name each other in a cycle, or many times over.</summary>
    private void Visit() => CollisionLimits.Check(++visits, MostVisits, "nodes and primitives in the scene");

    private void AddNode(DataNode node, in Frame parent, int depth)
    {
        CollisionLimits.Check(depth, MostLevels, "levels of nodes");
        Visit();
        var frame = Affine.Compose(parent, TransformOf(node));
        if (node["mesh"] is { } index)
        {
            var own = file.Entry("meshes", index);
            var isMorphed = (node["weights"] ?? own["weights"])?.Items.Exists(weight => weight.Number != 0) ?? false;
            if (isMorphed || node["skin"] is not null || node["extensions"]?["ext_mesh_gpu_instancing"] is not null)
            {
                throw node.Error("skinned, morphed and GPU-instanced meshes are not read; export the mesh as it stands");
            }

            AddMesh(own, frame);
        }

        foreach (var child in node.ItemsOf("children"))
        {
            AddNode(file.Entry("nodes", child), frame, depth + 1);
        }
    }

    private void AddMesh(DataNode own, in Frame frame)
    {
        foreach (var primitive in own.Required("primitives").Items)
        {
            Visit();
            var mode = primitive["mode"]?.Index ?? Triangles;
            if (mode >= Triangles)
            {
                AddFaces(primitive, mode, AddVertices(primitive, frame));
            }
        }
    }

    /// <summary>Returns the primitive's corners, as vertices of the whole mesh.</summary>
    private int[] AddVertices(DataNode primitive, in Frame frame)
    {
        var first = mesh.VertexCount;
        var positions = file.Numbers(primitive.Required("attributes").Required("position"), 3);
        for (var i = 0; i < positions.Length; i += 3)
        {
            mesh.AddVertex(Affine.Apply(frame, new(positions[i], positions[i + 1], positions[i + 2])));
        }

        var count = mesh.VertexCount - first;
        int Corner(double index) => index >= 0 && index < count && double.IsInteger(index)
            ? first + (int)index
            : throw primitive.Error(FormattableString.Invariant($"index {index} is not one of the {count} positions"));
        return primitive["indices"] is { } indices
            ? Array.ConvertAll(file.Numbers(indices, 1), Corner)
            : [.. Enumerable.Range(first, count)];
    }

    private void AddFaces(DataNode primitive, int mode, int[] corners)
    {
        switch (mode)
        {
            case Triangles when corners.Length % 3 == 0:
                mesh.AddTriangles(corners);
                break;
            case Strip:
                mesh.AddStrip(corners);
                break;
            case Fan:
                mesh.AddFan(corners);
                break;
            default:
                throw primitive.Error($"{corners.Length} corners in mode {mode} make no triangles");
        }
    }
}
