using System.IO.Compression;

namespace Eaik.Tests;

/// <summary>Each way to get the product, tried outside the checkout.</summary>
[Trait("Category", "Install")]
public sealed class InstallTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_library_package_builds_and_runs_the_examples_of_the_manual()
    {
        Dotnet(Repository.Root, "pack", "eaik_core", "--no-build", "--output", folder.PathOf("feed"));
        using var package = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(folder.PathOf("feed"), "*.nupkg")));
        using var symbols = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(folder.PathOf("feed"), "*.snupkg")));
        Assert.NotNull(package.GetEntry("lib/net10.0/Eaik.Core.xml"));
        Assert.NotNull(symbols.GetEntry("lib/net10.0/Eaik.Core.pdb"));

        Manual.LinkFilesInto(folder);
        foreach (var page in new[] { "README.md", "docs/library.md" })
        {
            // A page's examples continue one another, as one program.
            var lines = Manual.Blocks(page, "csharp").SelectMany(block => block.Split('\n')).ToLookup(line => line.StartsWith("using Eaik", StringComparison.Ordinal) || line.StartsWith("using System", StringComparison.Ordinal));
            folder.Write("app/Program.cs", string.Join('\n', lines[true].Distinct().Concat(lines[false])));
            folder.Write("app/app.csproj", """
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup>
                    <OutputType>Exe</OutputType>
                    <TargetFramework>net10.0</TargetFramework>
                    <ImplicitUsings>enable</ImplicitUsings>
                    <RestoreSources>../feed</RestoreSources>
                    <RestorePackagesPath>../packages</RestorePackagesPath>
                  </PropertyGroup>
                  <ItemGroup><PackageReference Include="Eaik.Core" Version="*" /></ItemGroup>
                </Project>
                """);
            Assert.Matches(@"\[(-?\d[\d.E-]*, ){5}", Dotnet(folder.Path, "run", "--project", "app").Output);
        }
    }

    [SkippableFact]
    public void The_installed_tool_solves_the_shipped_robots_and_runs_the_demo()
    {
        Run.Process(folder.Path, [Path.Combine(Repository.Root, "scripts", "install"), "tools"]).Succeeded();
        var eaik = folder.PathOf("tools/eaik");
        foreach (var robot in new[] { "ur5", "irb6640", "panda" })
        {
            var chain = Answers.Shipped(robot);
            var pose = chain.Forward([.. chain.Joints.Select(joint => joint.ValueAt(0.4))]);
            var answer = Run.Process(folder.Path, [eaik, "ik", robot, "--input", folder.Write("pose.jsonl", Answers.PoseLine(pose))]).Succeeded().Answers[0];
            Answers.AssertNear(pose, chain.Forward(answer.Solutions()[0].Numbers("q")));
        }

        Assert.Contains("closed form", Run.Process(folder.Path, [eaik, "inspect", folder.Write("arm.yaml", "dh: [{a: 1}, {a: 1}]")]).Succeeded().Output);
        Assert.Contains("complete", Run.Process(folder.Path, [eaik, "completion", "bash"]).Succeeded().Output);
        AssertIsTheDemo(Run.Process(folder.Path, [eaik, "demo"]));

        var lack = Run.Process(folder.Path, [Path.Combine(Repository.Root, "scripts", "has"), "node", "18"]).Output;
        Skip.If(lack.Length > 0, $"the tool was built without the viewer's page: {lack}");
        Assert.NotEmpty(Directory.GetFiles(folder.PathOf("tools"), "main.js", SearchOption.AllDirectories));
    }

    [SkippableFact]
    public void A_fresh_clone_runs_the_demo_and_builds_only_when_stale()
    {
        Skip.IfNot(Path.Exists(Path.Combine(Repository.Root, ".git")), "this is no git checkout");
        Run.Process(folder.Path, ["git", "clone", "--quiet", new Uri(Repository.Root).AbsoluteUri, "ma copie"]).Succeeded();
        var eaik = folder.PathOf("ma copie/eaik");
        var demo = Run.Process(folder.PathOf("ma copie"), [eaik, "demo"]);
        AssertIsTheDemo(demo);
        Assert.Contains("building", demo.Error);
        Assert.Equal(Run.Eaik("fk ur5 --q 0 0 0 0 0 0"), Run.Process(folder.Path, [eaik, "fk", "ur5", "--q", "0,0,0,0,0,0"]));

        File.Copy(Repository.Config("ur5.urdf"), folder.PathOf("ma copie/config/added.urdf"));
        var rebuilt = Run.Process(folder.Path, [eaik, "fk", "added", "--q", "0,0,0,0,0,0"]).Succeeded();
        Assert.Contains("building", rebuilt.Error);
        Assert.Equal(Run.Eaik("fk ur5 --q 0 0 0 0 0 0").Output, rebuilt.Output);
    }

    private static Run Dotnet(string folder, params string[] words) => Run.Process(folder, ["dotnet", .. words]).Succeeded();

    private static void AssertIsTheDemo(Run demo) => Assert.Contains("3 of 3 robots solved", demo.Succeeded().Output);
}
