namespace Eaik.Collision;

/// <summary>Reads a saved octomap: .bt in the binary encoding, or .ot in the full one.</summary>
internal static class OctomapFile
{
    public static bool Begins(FileHeader header) => header.NextLine() is ["#", "Octomap", "OcTree", ..];

    public static CloudData Read(FileHeader header)
    {
        var isBinary = header.NextLine().Contains("binary");
        Dictionary<string, string> entries = [];
        for (var words = header.NextLine(); words[0] != "data"; words = header.NextLine())
        {
            entries[words[0]] = words.ElementAtOrDefault(1) ?? "";
        }

        string Entry(string key) => entries.GetValueOrDefault(key) ?? throw new EaikException($"the header has no '{key}'");
        var size = FileHeader.Count(Entry("size"), "size");
        if (!Words.TryParse(Entry("res"), out var resolution))
        {
            throw new EaikException($"res {Words.NotANumber(Entry("res"))}");
        }

        // The binary encoding holds only what is occupied, so it is the same for every kind of tree.
        var id = isBinary ? OctomapTree.PlainTree : Entry("id");
        var data = size == 0 && FileHeader.IsPadding(header.Rest) ? [] : header.Rest;
        var voxels = OctomapTree.Decode(data, isBinary, resolution, id, out var nodes);
        return nodes == size
            ? new([], voxels, resolution)
            : throw new EaikException($"the header announces {size} nodes, but the tree has {nodes}");
    }
}
