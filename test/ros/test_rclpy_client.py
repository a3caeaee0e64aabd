import copy

import pytest
from eaik_ros.msg import PoseResult
from eaik_ros.srv import Solve
from moveit_msgs.msg import MoveItErrorCodes
from moveit_msgs.srv import GetPositionFK
from rcl_interfaces.msg import Log
from rclpy.qos import DurabilityPolicy, QoSProfile

from kinematics import DOWN, assert_reaches, call, compute_ik
from processes import wait_until

FAR = copy.deepcopy(DOWN)
FAR.position.x = 5.0


def test_compute_ik_and_compute_fk_agree(panda, client):
    code, joints = compute_ik(client, DOWN)
    assert (code, joints["panda_joint7"]) == (MoveItErrorCodes.SUCCESS, 0.785)
    assert_reaches("panda", joints, DOWN)

    request = GetPositionFK.Request(fk_link_names=["panda_link8"])
    request.robot_state.joint_state.name = list(joints)
    request.robot_state.joint_state.position = list(joints.values())
    reply = call(client, GetPositionFK, "/compute_fk", request)
    assert reply.error_code.val == MoveItErrorCodes.SUCCESS
    assert_reaches("panda", joints, reply.pose_stamped[0].pose)


def test_a_pose_out_of_reach_fails_and_is_logged(panda, client):
    lines = []
    latched = QoSProfile(depth=100, durability=DurabilityPolicy.TRANSIENT_LOCAL)
    rosout = client.create_subscription(Log, "/rosout", lambda log: lines.append(log.msg), latched)
    assert compute_ik(client, FAR) == (MoveItErrorCodes.NO_IK_SOLUTION, {})
    wait_until(client, lambda: any("reach" in line for line in lines), lambda: lines)
    client.destroy_subscription(rosout)


def test_solve_returns_every_solution_of_each_pose(panda, client):
    reply = call(client, Solve, "/eaik/solve", Solve.Request(poses=[DOWN, FAR] * 500))
    assert [result.status for result in reply.results] == [PoseResult.SOLVED, PoseResult.OUT_OF_REACH] * 500
    assert reply.results[-2].solutions
    for solution in reply.results[-2].solutions:
        assert solution.exact and solution.position_error == pytest.approx(0, abs=1e-9)
        assert_reaches("panda", dict(zip(reply.joint_names, solution.positions)), DOWN)
