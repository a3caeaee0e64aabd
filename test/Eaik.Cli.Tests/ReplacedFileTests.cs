namespace Eaik.Tests;

public sealed class ReplacedFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_failed_write_is_one_line_and_leaves_the_old_map()
    {
        var map = folder.Write("map.csv", "old");

        // With its signal ignored, a limit on the size of files makes the write fail as a full disk does.
        const string Script = "trap '' XFSZ; ulimit -f 8; dotnet \"$0\" reach ur5 --step 0.1 --orientations 1 --output map.csv";
        Run.Process(folder.Path, ["bash", "-c", Script, Run.Assembly], ("DOTNET_EnableWriteXorExecute", "0")).Failed("cannot write map.csv: ");
        Assert.Equal("old", File.ReadAllText(map));
        Assert.Equal([map], Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void A_whole_map_replaces_the_file_behind_a_link()
    {
        var map = folder.Write("maps/map.csv", "old");
        var link = File.CreateSymbolicLink(folder.PathOf("latest.csv"), map);
        Run.Eaik("reach ur5 --step 0.5 --orientations 1 --output", link.FullName).Succeeded();
        Assert.Equal(Run.Eaik("reach ur5 --step 0.5 --orientations 1").Output, File.ReadAllText(map));
        Assert.Equal(map, new FileInfo(link.FullName).LinkTarget);
        Assert.Equal([map], Directory.GetFiles(folder.PathOf("maps")));
    }

    [Fact]
    public void A_pipe_is_written_and_not_replaced()
    {
        const string Script = "mkfifo pipe; cat pipe & dotnet \"$0\" reach ur5 --step 0.5 --orientations 1 --output pipe; wait; test -p pipe";
        Assert.StartsWith("x,y,z,reached,tried\n", Run.Process(folder.Path, ["bash", "-c", Script, Run.Assembly]).Succeeded().Output);
    }
}
