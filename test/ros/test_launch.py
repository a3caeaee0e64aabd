import copy
import math
from pathlib import Path

import pytest
from ament_index_python import get_packages_with_prefixes
from moveit_msgs.msg import MoveItErrorCodes
from rcl_interfaces.srv import GetParameters, ListParameters
from rclpy.node import Node
from rclpy.parameter import parameter_value_to_python
from rclpy.qos import DurabilityPolicy, QoSProfile
from std_msgs.msg import String
from tf2_msgs.msg import TFMessage

from kinematics import CONFIG, DOWN, assert_reaches, call, compute_ik
from processes import PATIENCE, running, wait_until

SRDF = '<robot name="ur5"><group name="only"><chain base_link="base_link" tip_link="tool0"/></group></robot>'
TWO_ROBOTS = """<launch>
  <include file="$(find-pkg-share eaik_ros)/launch/ur5.launch.py"><arg name="namespace" value="left"/></include>
  <include file="$(find-pkg-share eaik_ros)/launch/irb6640.launch.py"><arg name="namespace" value="right"/></include>
</launch>"""
LATER_DEFAULT = """<launch>
  <include file="$(find-pkg-share eaik_ros)/launch/eaik.launch.py"><arg name="namespace" value="first"/></include>
  <arg name="tip_link" default="flange"/>
  <log message="the tip is $(var tip_link)."/>
</launch>"""


def launch(*arguments):
    return running("ros2", "launch", "eaik_ros", *arguments)


def assert_serves(client, robot, namespace, pose=DOWN, group="arm"):
    code, joints = compute_ik(client, pose, namespace, group)
    assert code == MoveItErrorCodes.SUCCESS
    assert_reaches(robot, joints, pose)
    return joints


def test_two_included_robots_serve_their_own_namespaces(client, tmp_path):
    (tmp_path / "cell.launch.xml").write_text(TWO_ROBOTS)
    further = copy.deepcopy(DOWN)
    further.position.x = 1.8
    with running("ros2", "launch", str(tmp_path / "cell.launch.xml")):
        assert_serves(client, "ur5", "/left")
        assert_serves(client, "irb6640", "/right", further)


def test_the_general_file_takes_descriptions_and_parameters(client, tmp_path):
    (tmp_path / "arm.srdf").write_text(SRDF)
    (tmp_path / "arm.yaml").write_text("/**: {ros__parameters: {goal: position}}")
    text = f"robot_description:={(CONFIG / 'ur5.urdf').read_text()}"
    files = (f"srdf_file:={tmp_path}/arm.srdf", f"params_file:={tmp_path}/arm.yaml")
    stretched_upwards = copy.deepcopy(DOWN)
    stretched_upwards.position.z = 0.9
    with launch("eaik.launch.py", "namespace:=general", text, *files):
        assert compute_ik(client, stretched_upwards, "/general", "only")[0] == MoveItErrorCodes.SUCCESS
        assert compute_ik(client, DOWN, "/general", "other")[0] == MoveItErrorCodes.INVALID_GROUP_NAME


def parameters(client: Node, node: str) -> dict[str, object]:
    names = call(client, ListParameters, f"{node}/list_parameters", ListParameters.Request()).result.names
    values = call(client, GetParameters, f"{node}/get_parameters", GetParameters.Request(names=names)).values
    return dict(zip(names, map(parameter_value_to_python, values)))


def test_arguments_are_parameters_and_outrank_the_file(client: Node) -> None:
    given = {
        "tip_link": "panda_link7",
        "waive_collision_check": True,
        "position_tolerance": 1e-5,
        "locked_joints.panda_joint7": 1,
        "joint_weights.panda_joint1": 2.5,
    }
    with launch("panda.launch.py", "namespace:=given", *(f"{name}:={value}" for name, value in given.items())):
        assert parameters(client, "/given/eaik").items() >= given.items()
        assert compute_ik(client, DOWN, "/given")[1]["panda_joint7"] == 1


def test_an_argument_releases_the_lock_and_a_misspelt_one_is_named(client: Node) -> None:
    with launch("panda.launch.py", "namespace:=freed", "locked_joints.panda_joint7:=free", "tip_lnk:=x") as program:
        assert "locked_joints.panda_joint7" not in parameters(client, "/freed/eaik")
        assert "'tip_lnk' is ignored; did you mean 'tip_link'?" in program.output()


def test_a_later_file_keeps_its_own_defaults(client: Node, tmp_path: Path) -> None:
    (tmp_path / "cell.launch.xml").write_text(LATER_DEFAULT)
    with running("ros2", "launch", str(tmp_path / "cell.launch.xml")) as program:
        wait_until(client, lambda: "the tip is" in program.output(), program.output)
        assert "the tip is flange." in program.output()


def test_beside_a_driver_the_robot_comes_from_its_topic(client):
    latched = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
    driver = client.create_publisher(String, "/driven/robot_description", latched)
    driver.publish(String(data=(CONFIG / "ur5.urdf").read_text()))
    with launch("eaik.launch.py", "namespace:=driven") as program:
        wait_until(client, lambda: compute_ik(client, DOWN, "/driven")[0] == MoveItErrorCodes.SUCCESS, program.output)
        assert_serves(client, "ur5", "/driven")
    client.destroy_publisher(driver)


def test_a_missing_parameter_file_stops_the_launch():
    with launch("panda.launch.py", "params_file:=absent.yaml") as program:
        assert program.process.wait(PATIENCE) != 0
        assert "absent.yaml" in program.output()


@pytest.mark.skipif("robot_state_publisher" not in get_packages_with_prefixes(), reason="no robot_state_publisher")
def test_publish_state_moves_the_frames_to_each_solution(client):
    frames = {}
    listener = client.create_subscription(
        TFMessage, "/tf", lambda tf: frames.update({t.child_frame_id: t.transform.rotation for t in tf.transforms}), 10
    )
    with launch("panda.launch.py", "namespace:=shown", "publish_state:=true") as program:
        expected = pytest.approx(math.sin(assert_serves(client, "panda", "/shown")["panda_joint1"] / 2))
        wait_until(client, lambda: "panda_link1" in frames and frames["panda_link1"].z == expected, program.output)
        assert "[WARN]" not in "".join(line for line in program.output().splitlines() if "eaik_node" in line)
    client.destroy_subscription(listener)


def test_ros2_run_takes_ros_arguments_and_stops_cleanly(client):
    arguments = ("-r", "__ns:=/run", "-r", "compute_ik:=moved/compute_ik", "-p", f"urdf_file:={CONFIG / 'panda.urdf'}")
    lock = ("-p", "locked_joints.panda_joint7:=1")
    with running("ros2", "run", "eaik_ros", "eaik_node", "--ros-args", *arguments, *lock) as program:
        assert assert_serves(client, "panda", "/run/moved")["panda_joint7"] == 1
        assert program.interrupt() == 0
