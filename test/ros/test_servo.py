"""A real Servo jogs a UR5 through the plugin. The test is the driver, and its arm goes where it is told at once."""

import os
from collections.abc import Iterator

import numpy as np
import pytest
import yaml
from ament_index_python import get_packages_with_prefixes
from geometry_msgs.msg import TwistStamped
from moveit_msgs import srv
from numpy.typing import NDArray
from rclpy.node import Node
from sensor_msgs.msg import JointState
from std_msgs.msg import Float64MultiArray

from kinematics import CONFIG, UR5_JOINTS, call, tip_pose
from processes import running_node, wait_until

pytestmark = [
    pytest.mark.skipif("moveit_servo" not in get_packages_with_prefixes(), reason="no moveit_servo"),
    pytest.mark.skipif(os.environ["ROS_DISTRO"] == "humble", reason="Humble's Servo has another interface"),
]

Vector = NDArray[np.float64]

GROUP = "ur_manipulator"
SRDF = f'<robot name="ur5"><group name="{GROUP}"><chain base_link="base_link" tip_link="tool0"/></group></robot>'
PERIOD, SPEED = 0.01, 0.3
SERVO = {
    "move_group_name": GROUP,
    "publish_period": PERIOD,
    "command_in_type": "speed_units",
    "command_out_type": "std_msgs/Float64MultiArray",
    "command_out_topic": "/jogged/commands",
    "joint_topic": "/jogged/joint_states",
    "publish_joint_velocities": False,
    "use_smoothing": False,
    "check_collisions": False,
    # As Universal Robots ships them.
    "lower_singularity_threshold": 100.0,
    "hard_stop_singularity_threshold": 200.0,
}
# Servo keeps to the URDF's velocity limits, of 3.2 rad/s at most.
LARGEST_STEP = 3.3 * PERIOD
# Only another branch reaches the pose 3 mm further along x.
AT_THE_EDGE = np.array([0.2598, 0.0744, -0.1595, -1.0903, 2.3902, 0.8967])


class Arm:
    def __init__(self, node: Node) -> None:
        self.node = node
        # Servo starts only once the joints have changed, so no jog begins here.
        self.path = [np.ones(6)]
        self.twist = TwistStamped()
        self.twist.header.frame_id = "base_link"
        self.states = node.create_publisher(JointState, SERVO["joint_topic"], 1)
        self.twists = node.create_publisher(TwistStamped, "/jogged/servo_node/delta_twist_cmds", 1)
        self.commands = node.create_subscription(Float64MultiArray, SERVO["command_out_topic"], self.follow, 1)
        self.timer = node.create_timer(PERIOD, self.publish)

    def close(self) -> None:
        self.node.destroy_timer(self.timer)
        self.node.destroy_subscription(self.commands)
        self.node.destroy_publisher(self.twists)
        self.node.destroy_publisher(self.states)

    def publish(self) -> None:
        state = JointState(name=UR5_JOINTS, position=self.path[-1].tolist())
        state.header.stamp = self.twist.header.stamp = self.node.get_clock().now().to_msg()
        self.twists.publish(self.twist)
        self.states.publish(state)

    def follow(self, command: Float64MultiArray) -> None:
        # Until Servo has seen the start, its commands belong to the jog before.
        if len(self.path) > 1 or np.abs(command.data - self.path[0]).max() < LARGEST_STEP:
            self.path.append(np.array(command.data))

    def jog(self, start: Vector, direction: Vector, commands: int) -> Vector:
        """Where the tip is after each command, relative to its start."""
        velocity = self.twist.twist.linear
        velocity.x, velocity.y, velocity.z = (SPEED * direction).tolist()
        self.path = [start]
        wait_until(self.node, lambda: len(self.path) > commands, lambda: f"Servo fell silent at {self.path[-1]}")
        tips = np.array([tip_pose("ur5", dict(zip(UR5_JOINTS, joints)))[0] for joints in self.path])
        return tips - tips[0]


@pytest.fixture(scope="module", name="arm")
def arm_under_servo(client: Node) -> Iterator[Arm]:
    parameters = {
        "robot_description": (CONFIG / "ur5.urdf").read_text(),
        "robot_description_semantic": SRDF,
        "robot_description_kinematics": yaml.safe_load((CONFIG / "ur5" / "kinematics.yaml").read_text()),
        "moveit_servo": SERVO,
    }
    arm = Arm(client)
    try:
        with running_node("moveit_servo", "servo_node", "/jogged", parameters) as servo:
            # Servo waits for the driver, which publishes only while the client spins.
            wait_until(client, lambda: "Servo initialized" in servo.output(), servo.output)
            assert "eaik_ros.kinematics_plugin" in servo.output(), "without a plugin Servo uses the Jacobian"
            request = srv.ServoCommandType.Request(command_type=srv.ServoCommandType.Request.TWIST)
            assert call(client, srv.ServoCommandType, "/jogged/servo_node/switch_command_type", request).success
            yield arm
    finally:
        arm.close()


def off_the_line(tips: Vector, direction: Vector) -> float:
    return float(np.linalg.norm(np.cross(tips, direction), axis=1).max())


def test_a_jog_past_the_reach_of_its_branch_stays_on_it(arm: Arm) -> None:
    along_x = np.array([1.0, 0.0, 0.0])
    assert off_the_line(arm.jog(AT_THE_EDGE, along_x, 200), along_x) < 0.02
    assert np.abs(arm.path[-1] - AT_THE_EDGE).max() < 0.5


def test_long_jogs_keep_to_their_lines(arm: Arm) -> None:
    random = np.random.default_rng(1)
    lengths = []
    for _ in range(12):
        start, direction = random.uniform(-2.5, 2.5, 6), random.normal(size=3)
        direction /= np.linalg.norm(direction)
        tips = arm.jog(start, direction, 300)
        assert off_the_line(tips, direction) < 0.02, (start, direction)
        lengths.append(tips[-1] @ direction)
    assert max(lengths) > 0.1, "the arm hardly moved"
