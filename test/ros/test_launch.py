import copy
import math

import pytest
from ament_index_python import get_packages_with_prefixes
from moveit_msgs.msg import MoveItErrorCodes
from rclpy.qos import DurabilityPolicy, QoSProfile
from std_msgs.msg import String
from tf2_msgs.msg import TFMessage

from kinematics import CONFIG, DOWN, assert_reaches, compute_ik
from processes import PATIENCE, running, wait_until

SRDF = '<robot name="ur5"><group name="only"><chain base_link="base_link" tip_link="tool0"/></group></robot>'
TWO_ROBOTS = """<launch>
  <include file="$(find-pkg-share eaik_ros)/launch/ur5.launch.py"><arg name="namespace" value="left"/></include>
  <include file="$(find-pkg-share eaik_ros)/launch/irb6640.launch.py"><arg name="namespace" value="right"/></include>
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
    client.destroy_subscription(listener)


def test_ros2_run_takes_ros_arguments_and_stops_cleanly(client):
    arguments = ("-r", "__ns:=/run", "-r", "compute_ik:=moved/compute_ik", "-p", f"urdf_file:={CONFIG / 'panda.urdf'}")
    lock = ("-p", "locked_joints.panda_joint7:=1")
    with running("ros2", "run", "eaik_ros", "eaik_node", "--ros-args", *arguments, *lock) as program:
        assert assert_serves(client, "panda", "/run/moved")["panda_joint7"] == 1
        assert program.interrupt() == 0
