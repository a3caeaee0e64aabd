"""Starts the node for any robot, and optionally shows its solutions in RViz."""

from difflib import get_close_matches
from pathlib import Path
from xml.etree import ElementTree

import xacro
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, GroupAction, OpaqueFunction
from launch.logging import get_logger
from launch_ros.actions import Node
from launch_ros.parameter_descriptions import ParameterValue

CONFIG = Path(__file__).resolve().parent.parent / "config"

OWN_ARGUMENTS = {
    "shipped_robot": "A shipped robot (ur5, irb6640, panda), which gives urdf_file and params_file their defaults.",
    "params_file": "A ROS parameter file for the node. Arguments outrank it.",
    "namespace": "The namespace of the node, its services and its topics.",
}
SWITCHES = {
    "publish_state": "Stands in for a driver: publishes each solution as the robot's joint states and frames.",
    "rviz": "Opens RViz on the robot.",
}
PARAMETERS = {
    "urdf_file": "A URDF or xacro file. With no description, the node waits for the robot_description topic.",
    "srdf_file": "An SRDF, whose groups become the chains.",
    "robot_description": "The URDF as text, in place of urdf_file.",
    "robot_description_semantic": "The SRDF as text, in place of srdf_file.",
    "joint_limits_file": "MoveIt's joint_limits.yaml.",
    "base_link": "Without an SRDF, the chain's base.",
    "tip_link": "Without an SRDF, the chain's tip.",
    "default_group": "The group of a request that names none.",
    "tool": "A tool centre point on the tip: x y z roll pitch yaw.",
    "work_frame": "The frame that poses are given in: x y z roll pitch yaw.",
    "goal": "Which part of a pose must be reached: pose, position, orientation or tool_axis.",
    "position_tolerance": "The distance from the goal that is accepted, in metres.",
    "orientation_tolerance": "The angle from the goal that is accepted, in radians.",
    "free_joint": "The joint that a redundant arm holds at the seed's value where it can.",
    "local_step": "Answers only from the seed's neighbourhood, for teleoperation.",
    "posture": "The postures that are allowed, such as front,up.",
    "rank": "What orders the solutions.",
    "default_timeout": "The seconds that a request with no timeout of its own may take.",
    "collision_check": "Who checks for collisions: auto, own or move_group.",
    "waive_collision_check": "Answers avoid_collisions requests unchecked where they cannot be checked.",
    "solve_avoids_collisions": "Makes the solve service avoid collisions.",
    "collision_padding": "The clearance from obstacles, in metres.",
    "robot_description_planning.default_robot_padding": "Each link's clearance from obstacles, as in MoveIt.",
    "robot_description_planning.default_robot_scale": "The factor by which links grow against obstacles.",
    "robot_description_planning.default_attached_padding": "An attached body's least clearance from obstacles.",
    "robot_description_planning.default_object_padding": "By how much each obstacle grows.",
    "keep_attached_bodies": "A request that lists no attached body keeps the scene's. False gives MoveIt's rule.",
    "scene_file": "The obstacles to start with.",
    "package_path": "Folders in which to find meshes, separated by colons.",
    "point_cloud_topic": "A PointCloud2 topic whose latest cloud is an obstacle.",
    "point_cloud_radius": "The radius of each of its points, in metres.",
    "point_cloud_margin": "Points within this of the robot or of what it holds are cut out, in metres.",
    "point_cloud_max_age": "Checks fail once the latest cloud is older than this, in seconds.",
    "standalone": "Gives the scene's services and topic MoveIt's own names too, where no move_group runs.",
    "joint_state_topic": "Where each solution is published.",
    "joint_state_rate": "Also repeats the last solution at this rate, in hertz.",
    "use_sim_time": "Takes stamps from /clock.",
}
# These have a parameter per joint, link or group, so they cannot be declared.
FAMILIES = (
    "locked_joints.",
    "joint_weights.",
    "groups.",
    "robot_description_planning.joint_limits.",
    "robot_description_planning.default_robot_link_padding.",
    "robot_description_planning.default_robot_link_scale.",
)


def as_text(value: str) -> ParameterValue:
    """Keeps launch_ros from reading a value as YAML. The node reads text as the type that each parameter has."""
    return ParameterValue(value, value_type=str)


def read_urdf(arguments: dict[str, str]) -> str:
    if arguments["robot_description"]:
        return arguments["robot_description"]
    if not arguments["urdf_file"]:
        raise ValueError("publish_state and rviz need urdf_file or robot_description")
    document = xacro.process_file(arguments["urdf_file"])
    if document.documentElement.tagName != "robot":
        raise ValueError(f"publish_state and rviz need a URDF, and '{arguments['urdf_file']}' is not one")
    return str(document.toxml())


def root_link(urdf: str) -> str:
    robot = ElementTree.fromstring(urdf)
    children = {child.get("link") for child in robot.findall("joint/child")}
    return next(link.attrib["name"] for link in robot.findall("link") if link.get("name") not in children)


def is_parameter(name: str) -> bool:
    """The node itself warns of what it does not apply of MoveIt's planning parameters."""
    return name in PARAMETERS or name.startswith((*FAMILIES, "robot_description_planning."))


def warn_of_misspelling(name: str) -> None:
    """An unknown name cannot be refused, since it may be an argument of the file that includes this one."""
    head, _, joint = name.partition(".")
    known = [*OWN_ARGUMENTS, *SWITCHES, *PARAMETERS, *(prefix + (joint or "JOINT") for prefix in FAMILIES)]
    by_stem = {candidate.partition(".")[0]: candidate for candidate in known}
    if name not in known and not is_parameter(name):
        for stem in get_close_matches(head, by_stem, n=1, cutoff=0.875):
            get_logger("eaik_ros").warning(f"the argument '{name}' is ignored; did you mean '{by_stem[stem]}'?")


def start_nodes(context: LaunchContext) -> list[Action]:
    arguments = dict(context.launch_configurations)
    for name in arguments:
        warn_of_misspelling(name)
    if robot := arguments["shipped_robot"]:
        arguments["urdf_file"] = arguments["urdf_file"] or str(CONFIG / f"{robot}.urdf")
        arguments["params_file"] = arguments["params_file"] or str(CONFIG / robot / "parameters.yaml")
    is_on = {name: arguments[name].lower() == "true" for name in (*SWITCHES, "use_sim_time")}
    clock = {"use_sim_time": True} if is_on["use_sim_time"] else {}
    if is_on["publish_state"]:
        arguments["joint_state_topic"] = arguments["joint_state_topic"] or "joint_states"
        arguments["joint_state_rate"] = arguments["joint_state_rate"] or "30"
    # Only what was given, so that an empty argument does not undo a line of the parameter file.
    overrides = {name: as_text(value) for name, value in arguments.items() if value and is_parameter(name)}

    def node(package: str, executable: str, parameters: list[object], flags: tuple[str, ...] = ()) -> Node:
        return Node(
            package=package,
            executable=executable,
            namespace=arguments["namespace"] or None,
            parameters=[entry for entry in parameters if entry],
            arguments=flags,
            output="screen",
        )

    # launch_ros only warns of a missing file, and the node would then run without its locks.
    if arguments["params_file"] and not Path(arguments["params_file"]).is_file():
        raise FileNotFoundError(f"params_file '{arguments['params_file']}' does not exist")
    nodes = [node("eaik_ros", "eaik_node", [arguments["params_file"], overrides])]
    if is_on["publish_state"]:
        description = {"robot_description": as_text(read_urdf(arguments))}
        states = ("--ros-args", "-r", "joint_states:=" + arguments["joint_state_topic"].replace("~", "eaik"))
        nodes.append(node("robot_state_publisher", "robot_state_publisher", [description, clock], states))
    if is_on["rviz"]:
        view = ("-d", str(CONFIG / "eaik.rviz"), "-f", root_link(read_urdf(arguments)))
        nodes.append(node("rviz2", "rviz2", [clock], view))
    return nodes


def generate_launch_description() -> LaunchDescription:
    texts = [
        DeclareLaunchArgument(name, default_value="", description=text)
        for name, text in (OWN_ARGUMENTS | PARAMETERS).items()
    ]
    switches = [
        DeclareLaunchArgument(name, default_value="false", description=text, choices=["true", "false", "True", "False"])
        for name, text in SWITCHES.items()
    ]
    # The group keeps these defaults from becoming those of a file that is included after this one.
    return LaunchDescription([GroupAction([*texts, *switches, OpaqueFunction(function=start_nodes)])])
