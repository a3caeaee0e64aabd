using Eaik.Geometry;

namespace Eaik.Tests.Solver;

public class JacobianTests
{
    [Fact]
    public void The_Jacobian_is_the_derivative_of_the_pose()
    {
        foreach (var chain in (Chain[])[Arms.FreePanda, Arms.Palletiser, Arms.Stanford])
        {
            var q = RandomArms.Configuration(chain, new(1));
            var jacobian = new double[6 * q.Length];
            chain.Jacobian(q, jacobian);
            foreach (var (joint, column) in jacobian.Chunk(6).Index())
            {
                var (linear, angular) = IkGoal.Pose.Residual(chain.Forward(q), chain.Forward([.. q.Select((value, i) => i == joint ? value + 1e-7 : value)])).Weighted(1e7, 1e7);
                Assert.InRange(Expect.Motion(column, [linear.X, linear.Y, linear.Z, angular.X, angular.Y, angular.Z]), 0, 1e-6);
            }
        }
    }
}
