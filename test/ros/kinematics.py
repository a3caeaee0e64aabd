"""An unmodified MoveIt client, and forward kinematics that owes nothing to the node."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from ament_index_python import get_package_share_directory
from geometry_msgs.msg import Point, Pose, Quaternion
from moveit_msgs.srv import GetPositionIK

from processes import PATIENCE, wait_until

CONFIG = Path(get_package_share_directory("eaik_ros")) / "config"
TIPS = {"ur5": "tool0", "irb6640": "tool0", "panda": "panda_link8"}
UR5_JOINTS = [f"{name}_joint" for name in ("shoulder_pan", "shoulder_lift", "elbow", "wrist_1", "wrist_2", "wrist_3")]
DOWN = Pose(position=Point(x=0.4, y=0.1, z=0.4), orientation=Quaternion(x=1.0, w=0.0))


def turn(axis, angle):
    cross = np.cross(np.eye(3), axis)
    return np.eye(3) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross


def numbers(joint, tag, attribute):
    element = joint.find(tag)
    return np.array(("0 0 0" if element is None else element.get(attribute, "0 0 0")).split(), dtype=float)


def tip_pose(robot, positions):
    """The position and the rotation matrix, for joints by name."""
    joints = {j.find("child").get("link"): j for j in ElementTree.parse(CONFIG / f"{robot}.urdf").findall("joint")}
    position, rotation, link = np.zeros(3), np.eye(3), TIPS[robot]
    while (joint := joints.get(link)) is not None:
        roll, pitch, yaw = numbers(joint, "origin", "rpy")
        step = turn([0, 0, 1], yaw) @ turn([0, 1, 0], pitch) @ turn([1, 0, 0], roll)
        if joint.get("type") != "fixed":
            step = step @ turn(numbers(joint, "axis", "xyz"), positions[joint.get("name")])
        position, rotation = numbers(joint, "origin", "xyz") + step @ position, step @ rotation
        link = joint.find("parent").get("link")
    return position, rotation


def assert_reaches(robot, positions, pose):
    position, rotation = tip_pose(robot, positions)
    p, q = pose.position, pose.orientation
    cross = np.cross(np.eye(3), [q.x, q.y, q.z])
    np.testing.assert_allclose(position, [p.x, p.y, p.z], rtol=0, atol=1e-9)
    np.testing.assert_allclose(rotation, np.eye(3) + 2 * q.w * cross + 2 * cross @ cross, rtol=0, atol=1e-9)


def call(node, kind, name, request):
    service = node.create_client(kind, name)
    try:
        assert service.wait_for_service(PATIENCE), f"nothing serves {name}"
        reply = service.call_async(request)
        wait_until(node, reply.done, lambda: f"{name} did not reply")
        return reply.result()
    finally:
        node.destroy_client(service)


def compute_ik(node, pose, namespace="", group="arm", avoid_collisions=False):
    """The error code, and the joints by name."""
    request = GetPositionIK.Request()
    request.ik_request.group_name = group
    request.ik_request.pose_stamped.pose = pose
    request.ik_request.avoid_collisions = avoid_collisions
    reply = call(node, GetPositionIK, f"{namespace}/compute_ik", request)
    state = reply.solution.joint_state
    return reply.error_code.val, dict(zip(state.name, state.position))
