namespace Eaik.NodeLoad;

/// <summary>Changes the lock again and again, and checks that each change holds from the next request.</summary>
internal sealed class LockChanger : Changer
{
    private readonly ServiceClient parameters;
    private readonly ServiceClient ik;

    public LockChanger(TestNetwork network, NodeProcess node)
        : base(network, node, "lock_changer")
    {
        parameters = Connect("/eaik/set_parameters", RosTypes.SetParameters);
        ik = Connect(Workload.Service, RosTypes.GetPositionIk);
    }

    protected override bool Change(int number)
    {
        var value = Workload.Locks[number % Workload.Locks.Length];
        var change = new Parameter { Name = $"locked_joints.{Workload.Joint}", Value = { Type = ParameterValue.Double, DoubleValue = value } };
        parameters.Call<SetParametersResponse>(new SetParametersRequest { Parameters = [change] }, Workload.Patience);
        var question = Workload.Poses[number % Workload.Poses.Length];
        return Workload.LockOf(ik.Call(question.Request, Workload.Patience), question) == value;
    }
}
