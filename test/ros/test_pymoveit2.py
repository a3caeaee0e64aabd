"""pymoveit2 as it comes: it asks to avoid collisions, and copies the driver's joint states into its request."""

import copy
from typing import Any

import pytest
from geometry_msgs.msg import Point, Pose
from moveit_msgs.srv import GetPlanningScene, GetStateValidity
from rclpy.node import Node
from sensor_msgs.msg import JointState

from kinematics import DOWN, TIPS, UR5_JOINTS, assert_reaches, call, compute_ik
from processes import ros2, running, wait_until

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


def test_a_held_rod_is_kept_out_of_the_table(client: Node) -> None:
    joints, base, position = ROBOTS["ur5"]
    node = Node("user")
    try:
        with running("ros2", "launch", "eaik_ros", "ur5.launch.py") as program:
            program.await_node(client, "/eaik")
            moveit = pymoveit2.MoveIt2(node, joints, base, TIPS["ur5"], group_name="arm")
            driver = node.create_publisher(JointState, "joint_states", 10)

            def has_rod() -> bool:
                driver.publish(JointState(name=joints, position=[0.0, -1.5, 0.0, -1.5, 0.0, 0.0]))
                if moveit.joint_state:
                    table, rod = Pose(position=Point(x=0.4, y=0.1)), Pose(position=Point(z=0.16))
                    moveit.add_collision_box("table", (0.4, 0.4, 0.1), pose=table, frame_id=base)
                    moveit.add_collision_cylinder("rod", 0.3, 0.01, pose=rod, frame_id=TIPS["ur5"])
                    moveit.attach_collision_object("rod")
                scene = call(node, GetPlanningScene, "eaik/get_planning_scene", GetPlanningScene.Request()).scene
                held = scene.robot_state.attached_collision_objects
                return len(held) == 1 and [body.id for body in scene.world.collision_objects] == ["table"]

            wait_until(node, has_rod, program.output)
            assert solve(node, moveit, position) is not None
            assert solve(node, moveit, (0.4, 0.1, 0.3)) is None
            wait_until(node, lambda: "'rod' touches 'table'" in program.output(), program.output)
    finally:
        node.destroy_node()


def test_its_examples_allow_collisions_and_clear_the_scene(client: Node) -> None:
    pytest.importorskip("trimesh", reason="the example that clears the scene imports trimesh")

    def gives(code: int) -> bool:
        return bool(compute_ik(client, DOWN, avoid_collisions=True)[0] == code)

    def run_example(name: str, *parameters: str, code: int) -> None:
        """These send their message and exit without waiting for its delivery, so it may have to be sent again."""
        command = ("run", "pymoveit2", name, "--ros-args", *(word for entry in parameters for word in ("-p", entry)))
        assert not gives(code)
        wait_until(client, lambda: ros2(*command) and gives(code), program.output)

    with running("ros2", "launch", "eaik_ros", "panda.launch.py", "standalone:=true") as program:
        program.await_node(client, "/eaik")
        sphere = ("shape:=sphere", "position:=[0.4, 0.1, 0.4]", "dimensions:=[0.05]")
        run_example("ex_collision_primitive.py", *sphere, code=-31)
        run_example("ex_allow_collisions.py", "id:=sphere", "allow:=true", code=1)
        run_example("ex_allow_collisions.py", "id:=sphere", "allow:=false", code=-31)

        # Some versions of this example wait for ever on their own timer after the call, whoever serves it.
        with running("ros2", "run", "pymoveit2", "ex_clear_planning_scene.py"):
            wait_until(client, lambda: gives(1), program.output)
        scene = call(client, GetPlanningScene, "get_planning_scene", GetPlanningScene.Request()).scene
        assert not scene.world.collision_objects
