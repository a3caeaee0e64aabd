using Eaik.Collision;
using Eaik.Description;

namespace Eaik.Tests;

public sealed class MeshLocatorTests : IDisposable
{
    private readonly TempFolder folder = new();

    public MeshLocatorTests()
    {
        foreach (var file in new[]
        {
            "src/arm-main/meshes/own.stl", "src/arm-main/urdf/near by.STL", "src/gripper/meshes/finger.stl",
            "named/tools/drill.stl",
            "install/share/table/top.stl", "install/share/loose/file.stl", "linked/meshes/real.stl", "private/part.stl",
            "install/share/ament_index/resource_index/packages/table",
        })
        {
            folder.Write(file, "solid");
        }

        folder.Write("src/arm-main/package.xml", "<package><name> arm </name></package>");
        folder.Write("linked/package.xml", "<package><name>linked</name></package>");
        Link("install/share/linked/package.xml", "linked/package.xml");
        Link("install/share/linked/meshes/real.stl", "linked/meshes/real.stl");
        Link("install/share/table/out.stl", "private/part.stl");
        Link("named/tools/out.stl", "private/part.stl");
        Link("named/checkout", "src/gripper");
        Link("named/loose.stl", "private/part.stl");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("package://arm/meshes/own.stl", "src/arm-main/meshes/own.stl")]
    [InlineData("package://gripper/meshes/finger.stl", "src/gripper/meshes/finger.stl")]
    [InlineData("package://tools/drill.stl", "named/tools/drill.stl")]
    [InlineData("package://table/top.stl", "install/share/table/top.stl")]
    [InlineData("..\\meshes\\own.stl", "src/arm-main/meshes/own.stl")]
    [InlineData("Near By.stl", "src/arm-main/urdf/near by.STL")]
    [InlineData("file://ROOT/src/arm-main/urdf/near%20by.STL", "src/arm-main/urdf/near by.STL")]
    [InlineData("ROOT/private/part.stl", "private/part.stl")]
    [InlineData("package://other/meshes/own.stl", null)]
    [InlineData("https://localhost/meshes/own.stl", null)]
    [InlineData("package://", null)]
    [InlineData("", null)]
    public void A_file_finds_its_meshes(string name, string? file) =>
        Finds(Locator("src/arm-main/urdf", confined: false), name, file);

    [Theory]
    [InlineData("package://table/top.stl", "install/share/table/top.stl")]
    [InlineData("file://ROOT/install/share/table/top.stl", "install/share/table/top.stl")]
    [InlineData("package://linked/meshes/real.stl", "linked/meshes/real.stl")]
    [InlineData("file://ROOT/named/tools/drill.stl", "named/tools/drill.stl")]
    [InlineData("file://ROOT/private/part.stl", null)]
    [InlineData("package://table/../../../private/part.stl", null)]
    [InlineData("package://tools/%2E%2E/%2E%2E/private/part.stl", null)]
    [InlineData("package://checkout/meshes/finger.stl", "src/gripper/meshes/finger.stl")]
    [InlineData("package://checkout/../../private/part.stl", null)]
    [InlineData("file://ROOT/named/loose.stl", null)]
    [InlineData("package://tools/out.stl", null)]
    [InlineData("package://table/out.stl", null)]
    [InlineData("package://loose/file.stl", null)]
    public void Text_from_the_network_keeps_to_packages_and_named_folders(string name, string? file) =>
        Finds(Locator(null, confined: true), name, file);

    [Fact]
    public void A_robot_with_one_package_may_lie_in_it_under_any_name() => Assert.Equal(
        RealPath.Of(folder.PathOf("src/gripper/meshes/finger.stl")),
        Locator("src/gripper/urdf", confined: false).Find("package://renamed/meshes/finger.stl", isOwnPackage: true));

    private MeshLocator Locator(string? own, bool confined) =>
        new(own is null ? null : folder.PathOf(own), [folder.PathOf("named")], confined)
        {
            InstallPrefixes = [folder.PathOf("install")],
        };

    private void Finds(MeshLocator locator, string name, string? file) => Assert.Equal(
        file is null ? null : RealPath.Of(folder.PathOf(file)),
        locator.TryFind(name.Replace("ROOT", folder.Path, StringComparison.Ordinal)));

    private void Link(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(from))!);
        File.CreateSymbolicLink(folder.PathOf(from), folder.PathOf(to));
    }
}
