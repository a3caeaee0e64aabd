"""The scene's messages as ROS 2 itself serialises them: a camera's cloud, an octomap, and the published scene."""

import array
from collections.abc import Iterator

import numpy as np
import pytest
from moveit_msgs.msg import PlanningScene
from moveit_msgs.srv import ApplyPlanningScene, GetPlanningScene
from rclpy.node import Node
from rclpy.qos import QoSProfile, qos_profile_sensor_data
from sensor_msgs.msg import PointCloud2, PointField

from kinematics import DOWN, call, compute_ik
from processes import Program, running, wait_until


@pytest.fixture
def ur5(client: Node, request: pytest.FixtureRequest) -> Iterator[Program]:
    with running("ros2", "launch", "eaik_ros", "ur5.launch.py", *getattr(request, "param", ())) as program:
        program.await_node(client, "/eaik")
        yield program


def code(client: Node) -> int:
    return int(compute_ik(client, DOWN, avoid_collisions=True)[0])


def table_top(height: float, columns: int) -> PointCloud2:
    """A camera's whole frame, a tenth of it without depth."""
    rows = 3 * columns // 4
    points = np.zeros((rows, columns, 4), dtype=np.float32)
    points[..., 0], points[..., 1] = np.meshgrid(np.linspace(0.3, 0.9, columns), np.linspace(-0.3, 0.3, rows))
    points[..., 2] = height
    points[::10] = np.nan
    fields = [PointField(name=name, offset=4 * i, datatype=PointField.FLOAT32, count=1) for i, name in enumerate("xyz")]
    cloud = PointCloud2(height=rows, width=columns, fields=fields, point_step=16, row_step=16 * columns)
    cloud.header.frame_id = "base_link"
    cloud.data = array.array("B", points.tobytes())
    return cloud


# Best effort delivers only what fits the system's socket buffer, which is 208 KiB by default.
@pytest.mark.parametrize(
    ("qos", "columns"), [(QoSProfile(depth=1), 640), (qos_profile_sensor_data, 80)], ids=["reliable", "best_effort"]
)
@pytest.mark.parametrize("ur5", [["point_cloud_topic:=points"]], indirect=True)
def test_a_cameras_frames_count_until_they_stop(client: Node, ur5: Program, qos: QoSProfile, columns: int) -> None:
    camera = client.create_publisher(PointCloud2, "points", qos)

    def show(cloud: PointCloud2) -> int:
        cloud.header.stamp = client.get_clock().now().to_msg()
        camera.publish(cloud)
        return code(client)

    try:
        low, high = table_top(0.0, columns), table_top(0.42, columns)
        wait_until(client, lambda: show(low) == 1, ur5.output)
        wait_until(client, lambda: show(high) == -31 and "touches '<cloud>'" in ur5.output(), ur5.output)
        wait_until(client, lambda: show(low) == 1, ur5.output)
        wait_until(client, lambda: code(client) == -31 and "is stale" in ur5.output(), ur5.output)
    finally:
        client.destroy_publisher(camera)


def test_an_octomap_counts_and_is_published_and_survives_the_round_trip(client: Node, ur5: Program) -> None:
    heard: list[PlanningScene] = []
    rviz = client.create_subscription(PlanningScene, "eaik/monitored_planning_scene", heard.append, 10)
    scene = PlanningScene(is_diff=True)
    placed = scene.world.octomap
    placed.origin.position.x, placed.origin.position.y, placed.origin.position.z = 0.35, 0.05, 0.35

    # One occupied voxel at the origin: the root's last child, then each first.
    placed.octomap.data = array.array("b", bytes([0, 0xC0, *[3, 0] * 14, 2, 0]))
    placed.octomap.binary, placed.octomap.id, placed.octomap.resolution = True, "OcTree", 0.1

    def apply(change: PlanningScene) -> None:
        request = ApplyPlanningScene.Request(scene=change)
        assert call(client, ApplyPlanningScene, "eaik/apply_planning_scene", request).success

    try:
        assert code(client) == 1
        apply(scene)
        apply(call(client, GetPlanningScene, "eaik/get_planning_scene", GetPlanningScene.Request()).scene)
        assert code(client) == -31
        wait_until(client, lambda: heard and heard[-1].world.octomap.octomap == placed.octomap, ur5.output)
    finally:
        client.destroy_subscription(rviz)
