"""Beside a real move_group, which holds the scene, loads the plugin and is the referee for constraints."""

import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np
import pytest
import yaml
from ament_index_python import get_packages_with_prefixes
from geometry_msgs.msg import Point, Pose, Quaternion
from moveit_msgs.msg import (
    CollisionObject,
    Constraints,
    MotionPlanRequest,
    MoveItErrorCodes,
    OrientationConstraint,
    PositionConstraint,
)
from moveit_msgs.srv import ApplyPlanningScene, GetMotionPlan, GetPositionFK, GetPositionIK, GetStateValidity
from rclpy.node import Node
from shape_msgs.msg import SolidPrimitive
from std_msgs.msg import Header

from kinematics import CONFIG, DOWN, assert_reaches, call, compute_ik, tip_pose
from processes import Program, running_node, wait_until

NEEDED = {"moveit_ros_move_group", "moveit_planners_ompl"}
pytestmark = pytest.mark.skipif(not NEEDED <= get_packages_with_prefixes().keys(), reason="no move_group with OMPL")

GROUP = "panda_arm"
JOINTS = [f"panda_joint{i}" for i in range(1, 8)]
READY = [0.0, -0.785, 0.0, -2.356, 0.0, 1.571, 0.785]
LEAST_PAN = 0.6


def shared_parameters() -> dict[str, Any]:
    """What a MoveIt configuration gives to both. Only obstacles can collide with this robot."""
    pairs = itertools.combinations(range(9), 2)
    allowed = "".join(f'<disable_collisions link1="panda_link{a}" link2="panda_link{b}"/>' for a, b in pairs)
    group = f'<group name="{GROUP}"><chain base_link="panda_link0" tip_link="panda_link8"/></group>'
    return {
        "robot_description": (CONFIG / "panda.urdf").read_text(),
        "robot_description_semantic": f'<robot name="panda">{group}{allowed}</robot>',
        "robot_description_planning": {"joint_limits": {"panda_joint1": {"min_position": LEAST_PAN}}},
    }


@pytest.fixture(scope="module", name="node")
def node_beside_move_group(client: Node) -> Iterator[Program]:
    planner = shared_parameters() | {
        "robot_description_kinematics": yaml.safe_load((CONFIG / "panda" / "kinematics.yaml").read_text()),
        "planning_pipelines": ["ompl"],
        # Humble reads the first name, and later distributions the second.
        "ompl": {"planning_plugin": "ompl_interface/OMPLPlanner", "planning_plugins": ["ompl_interface/OMPLPlanner"]},
        "allow_trajectory_execution": False,
    }
    moved = ("-r", "compute_ik:=plugin/compute_ik", "-r", "compute_fk:=plugin/compute_fk")
    with (
        running_node("moveit_ros_move_group", "move_group", "/planned", planner, *moved) as move_group,
        running_node("eaik_ros", "eaik_node", "/planned", shared_parameters()) as node,
    ):
        # The node's own scene is empty, so a failure shows that it has found move_group.
        put_ball(client, DOWN.position)
        wait_until(client, lambda: free_solution(client) is None, move_group.output)
        yield node


def put_ball(client: Node, centre: Point) -> None:
    ball = CollisionObject(id="ball", primitives=[SolidPrimitive(type=SolidPrimitive.SPHERE, dimensions=[0.05])])
    ball.header.frame_id = "panda_link0"
    ball.primitive_poses = [Pose(position=centre)]
    request = ApplyPlanningScene.Request()
    request.scene.is_diff = request.scene.robot_state.is_diff = True
    request.scene.world.collision_objects = [ball]
    assert call(client, ApplyPlanningScene, "/planned/apply_planning_scene", request).success


def free_solution(client: Node, server: str = "/planned", seconds: int = 30) -> Any:
    request = GetPositionIK.Request()
    request.ik_request.group_name = GROUP
    request.ik_request.pose_stamped.pose = DOWN
    request.ik_request.avoid_collisions = True
    request.ik_request.timeout.sec = seconds
    reply = call(client, GetPositionIK, f"{server}/compute_ik", request)
    return reply.solution if reply.error_code.val == MoveItErrorCodes.SUCCESS else None


def test_a_goal_inside_an_obstacle_reports_the_collision(client: Node, node: Program) -> None:
    put_ball(client, DOWN.position)
    assert free_solution(client) is None
    wait_until(client, lambda: "the goal is in collision: 'panda_link7' touches 'ball'" in node.output(), node.output)


@pytest.mark.usefixtures("node")
def test_the_answer_avoids_an_obstacle_that_only_move_group_has(client: Node) -> None:
    def is_valid(state: Any) -> bool:
        request = GetStateValidity.Request(robot_state=state, group_name=GROUP)
        return bool(call(client, GetStateValidity, "/planned/check_state_validity", request).valid)

    put_ball(client, Point(z=5.0))
    nearest = free_solution(client)
    elbow = GetPositionFK.Request(fk_link_names=["panda_link4"], robot_state=nearest)
    put_ball(client, call(client, GetPositionFK, "/planned/compute_fk", elbow).pose_stamped[0].pose.position)
    assert not is_valid(nearest)

    detour = free_solution(client)
    assert is_valid(detour)
    assert_reaches("panda", dict(zip(detour.joint_state.name, detour.joint_state.position)), DOWN)


@pytest.mark.usefixtures("node")
@pytest.mark.parametrize("server", ["/planned", "/planned/plugin"])
def test_the_node_and_the_plugin_keep_to_the_planners_limits(client: Node, server: str) -> None:
    code, joints = compute_ik(client, DOWN, server, GROUP)
    assert code == MoveItErrorCodes.SUCCESS
    assert joints["panda_joint1"] >= LEAST_PAN
    assert_reaches("panda", joints, DOWN)


@pytest.mark.usefixtures("node")
def test_the_plugin_refuses_a_goal_inside_an_obstacle_until_it_is_gone(client: Node) -> None:
    put_ball(client, DOWN.position)
    assert free_solution(client, "/planned/plugin", seconds=1) is None
    put_ball(client, Point(z=5.0))
    state = free_solution(client, "/planned/plugin").joint_state
    assert_reaches("panda", dict(zip(state.name, state.position)), DOWN)


@pytest.mark.usefixtures("node")
def test_a_plan_ends_at_a_pose_that_the_plugin_solved(client: Node) -> None:
    put_ball(client, Point(z=5.0))
    link = {"header": Header(frame_id="panda_link0"), "link_name": "panda_link8", "weight": 1.0}
    place = PositionConstraint(**link)
    place.constraint_region.primitives = [SolidPrimitive(type=SolidPrimitive.SPHERE, dimensions=[1e-4])]
    place.constraint_region.primitive_poses = [Pose(position=DOWN.position)]
    tolerances = {f"absolute_{axis}_axis_tolerance": 1e-3 for axis in "xyz"}
    turn = OrientationConstraint(orientation=DOWN.orientation, **link, **tolerances)
    plan = MotionPlanRequest(group_name=GROUP, allowed_planning_time=60.0)
    plan.goal_constraints = [Constraints(position_constraints=[place], orientation_constraints=[turn])]
    plan.start_state.joint_state.name, plan.start_state.joint_state.position = JOINTS, [1.0, *READY[1:]]

    request = GetMotionPlan.Request(motion_plan_request=plan)
    reply = call(client, GetMotionPlan, "/planned/plan_kinematic_path", request).motion_plan_response
    assert reply.error_code.val == MoveItErrorCodes.SUCCESS
    path = reply.trajectory.joint_trajectory
    position, rotation = tip_pose("panda", dict(zip(path.joint_names, path.points[-1].positions)))
    np.testing.assert_allclose(position, [DOWN.position.x, DOWN.position.y, DOWN.position.z], rtol=0, atol=1e-4)
    np.testing.assert_allclose(rotation, np.diag([1, -1, -1]), rtol=0, atol=2e-3)


@pytest.mark.usefixtures("node")
@pytest.mark.parametrize("frame", ["panda_link0", "panda_link3"])
@pytest.mark.parametrize("kind", [OrientationConstraint.XYZ_EULER_ANGLES, OrientationConstraint.ROTATION_VECTOR])
def test_orientation_constraints_get_move_groups_verdicts(client: Node, kind: int, frame: str) -> None:
    random = np.random.default_rng(1)
    request = GetStateValidity.Request(group_name=GROUP)
    request.robot_state.joint_state.name, request.robot_state.joint_state.position = JOINTS, READY
    for _ in range(300):
        turn = random.normal(size=4)
        orientation = Quaternion(**dict(zip("xyzw", map(float, turn / np.linalg.norm(turn)))))
        tolerances = {f"absolute_{axis}_axis_tolerance": float(random.uniform(0.5, 3)) for axis in "xyz"}
        constraint = OrientationConstraint(
            link_name="panda_link8", orientation=orientation, parameterization=kind, weight=1.0, **tolerances
        )
        constraint.header.frame_id = frame
        request.constraints.orientation_constraints.append(constraint)

    ours, theirs = (
        [entry.result for entry in call(client, GetStateValidity, service, request).constraint_result]
        for service in ("/planned/eaik/check_state_validity", "/planned/check_state_validity")
    )
    assert ours == theirs
    assert 30 < sum(ours) < 270
