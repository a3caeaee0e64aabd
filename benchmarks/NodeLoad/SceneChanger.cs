namespace Eaik.NodeLoad;

/// <summary>
/// Swaps one obstacle for another again and again, and checks that each change holds from the next request.
/// </summary>
internal sealed class SceneChanger : Changer
{
    private readonly ServiceClient scene;
    private readonly ServiceClient validity;

    public SceneChanger(TestNetwork network, NodeProcess node)
        : base(network, node, "scene_changer")
    {
        scene = Connect(SceneRequests.Service, RosTypes.ApplyPlanningScene);
        validity = Connect("/eaik/check_state_validity", RosTypes.GetStateValidity);
        if (!Change(0))
        {
            throw new InvalidDataException("the node did not take the first scene");
        }
    }

    protected override bool Change(int number)
    {
        var ball = Workload.Balls[number % Workload.Balls.Length];
        var swap = SceneRequests.Diff(
            new CollisionObject { Operation = CollisionObject.Remove },
            SceneRequests.Solid($"ball_{number}", ball.Centre, SolidPrimitive.Sphere, Workload.BallRadius));
        var probe = SceneRequests.Validity(Workload.Panda, ball.Touching);
        return scene.Call<ApplyPlanningSceneResponse>(swap, Workload.Patience).Success
            && validity.Call<GetStateValidityResponse>(probe, Workload.Patience).Contacts is [_, ..] contacts
            && contacts.All(contact => contact.ContactBody2 == $"ball_{number}");
    }
}
