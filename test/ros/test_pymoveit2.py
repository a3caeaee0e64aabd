"""pymoveit2 as it comes: it asks to avoid collisions, and copies the driver's joint states into its request."""

import copy
from typing import Any

import pytest
from moveit_msgs.srv import GetStateValidity
from rclpy.node import Node
from sensor_msgs.msg import JointState

from kinematics import DOWN, TIPS, UR5_JOINTS, assert_reaches, call
from processes import running, wait_until

pymoveit2 = pytest.importorskip("pymoveit2")

ROBOTS = {
    "ur5": (UR5_JOINTS, "base_link", (0.4, 0.1, 0.4)),
    "irb6640": ([f"joint_{i}" for i in range(1, 7)], "base_link", (1.8, 0.1, 0.9)),
    "panda": ([f"panda_joint{i}" for i in range(1, 8)], "panda_link0", (0.4, 0.1, 0.4)),
}


def solve(node: Node, moveit: Any, position: tuple[float, ...]) -> Any:
    """The joint state, or None. compute_ik would spin the node on an executor of its own."""
    reply = moveit.compute_ik_async(position, DOWN.orientation, wait_for_server_timeout_sec=30.0)
    wait_until(node, reply.done)
    return moveit.get_compute_ik_result(reply)


@pytest.mark.parametrize("robot", ROBOTS)
def test_answers_are_free_with_nothing_else_running(client: Node, robot: str) -> None:
    joints, base, position = ROBOTS[robot]
    node = Node("user")
    try:
        with running("ros2", "launch", "eaik_ros", f"{robot}.launch.py") as program:
            program.await_node(client, "/eaik")
            moveit = pymoveit2.MoveIt2(node, joints, base, TIPS[robot], group_name="arm")

            # A driver also publishes a gripper that the URDF lacks.
            driver = node.create_publisher(JointState, "joint_states", 10)
            state = JointState(name=[*joints, "finger_joint"], position=[0.0] * (len(joints) + 1))

            def first_answer() -> Any:
                driver.publish(state)
                return moveit.joint_state and solve(node, moveit, position)

            wait_until(node, first_answer, program.output)
            answer = first_answer()
            pose = copy.deepcopy(DOWN)
            pose.position.x, pose.position.y, pose.position.z = position
            assert_reaches(robot, dict(zip(answer.name, answer.position)), pose)

            validity = GetStateValidity.Request()
            validity.robot_state.joint_state = answer
            assert call(node, GetStateValidity, "eaik/check_state_validity", validity).valid

            moveit.add_collision_sphere("ball", 0.05, position=position, frame_id=base)
            wait_until(node, lambda: solve(node, moveit, position) is None, program.output)
            wait_until(node, lambda: "ball" in program.output(), program.output)
            assert not call(node, GetStateValidity, "eaik/check_state_validity", validity).valid
    finally:
        node.destroy_node()
