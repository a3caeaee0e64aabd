namespace Eaik.Tests;

public sealed class GroupTests : IDisposable
{
    private const string Groups = """
        <robot name="ur5">
          <group name="upper_arm"><chain base_link="base_link" tip_link="forearm_link"/></group>
          <group name="mount"><link name="tool0"/></group>
        </robot>
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("inspect ur5")]
    [InlineData("fk ur5 --q 0.1 0.2 0.3")]
    [InlineData("ik ur5 --position 0.3 0 0.3 --approximate")]
    [InlineData("reach ur5 --step 0.5")]
    public void A_group_is_the_chain_between_its_links(string command) => Assert.Equal(
        Run.Eaik($"{command} --base base_link --tip forearm_link --srdf", folder.Write("ur5.srdf", Groups)),
        Run.Eaik($"{command} --group upper_arm --srdf", folder.Write("ur5.srdf", Groups)));

    [Fact]
    public void A_group_that_gives_no_chain_is_refused()
    {
        var srdf = folder.Write("ur5.srdf", Groups);
        Run.Eaik("inspect ur5 --group arm --srdf", srdf).Failed("no group 'arm'; its groups are 'upper_arm', 'mount'");
        Run.Eaik("inspect ur5 --group mount --srdf", srdf).Failed("group 'mount' is not a chain");
        Run.Eaik("inspect ur5 --group arm").Failed("--group needs --srdf");
    }
}
