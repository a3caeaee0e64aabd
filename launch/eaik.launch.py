"""Starts the node for any robot, and optionally shows its solutions in RViz."""

from pathlib import Path
from xml.etree import ElementTree

import xacro
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, OpaqueFunction
from launch_ros.actions import Node
from launch_ros.parameter_descriptions import ParameterValue

CONFIG = Path(__file__).resolve().parent.parent / "config"

TEXT_ARGUMENTS = {
    "shipped_robot": "A shipped robot (ur5, irb6640, panda), which gives urdf_file and params_file their defaults.",
    "urdf_file": "A URDF or xacro file. With no description, the node waits for the robot_description topic.",
    "srdf_file": "An SRDF, whose groups become the chains.",
    "robot_description": "The URDF as text, in place of urdf_file.",
    "robot_description_semantic": "The SRDF as text, in place of srdf_file.",
    "params_file": "A ROS parameter file for the node.",
    "namespace": "The namespace of the node, its services and its topics.",
}
SWITCHES = {
    "use_sim_time": "Takes stamps from /clock.",
    "publish_state": "Stands in for a driver: publishes each solution as the robot's joint states and frames.",
    "rviz": "Opens RViz on the robot.",
}
DESCRIPTIONS = ("urdf_file", "srdf_file", "robot_description", "robot_description_semantic")


def as_text(value: str) -> ParameterValue:
    """Keeps launch_ros from reading a description as YAML."""
    return ParameterValue(value, value_type=str)


def read_urdf(arguments: dict[str, str]) -> str:
    if arguments["robot_description"]:
        return arguments["robot_description"]
    if not arguments["urdf_file"]:
        raise ValueError("publish_state and rviz need urdf_file or robot_description")
    return str(xacro.process_file(arguments["urdf_file"]).toxml())


def root_link(urdf: str) -> str:
    robot = ElementTree.fromstring(urdf)
    children = {child.get("link") for child in robot.findall("joint/child")}
    return next(link.attrib["name"] for link in robot.findall("link") if link.get("name") not in children)


def start_nodes(context: LaunchContext) -> list[Action]:
    arguments = dict(context.launch_configurations)
    if robot := arguments["shipped_robot"]:
        arguments["urdf_file"] = arguments["urdf_file"] or str(CONFIG / f"{robot}.urdf")
        arguments["params_file"] = arguments["params_file"] or str(CONFIG / robot / "parameters.yaml")
    is_on = {name: arguments[name].lower() == "true" for name in SWITCHES}
    clock = {"use_sim_time": True} if is_on["use_sim_time"] else {}
    # Only what was given, so that an empty argument does not undo a line of the parameter file.
    overrides = {name: as_text(arguments[name]) for name in DESCRIPTIONS if arguments[name]} | clock
    if is_on["publish_state"]:
        overrides |= {"joint_state_topic": "joint_states", "joint_state_rate": 30.0}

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
        nodes.append(node("robot_state_publisher", "robot_state_publisher", [description, clock]))
    if is_on["rviz"]:
        view = ("-d", str(CONFIG / "eaik.rviz"), "-f", root_link(read_urdf(arguments)))
        nodes.append(node("rviz2", "rviz2", [clock], view))
    return nodes


def generate_launch_description() -> LaunchDescription:
    texts = [DeclareLaunchArgument(name, default_value="", description=text) for name, text in TEXT_ARGUMENTS.items()]
    switches = [
        DeclareLaunchArgument(name, default_value="false", description=text, choices=["true", "false", "True", "False"])
        for name, text in SWITCHES.items()
    ]
    return LaunchDescription([*texts, *switches, OpaqueFunction(function=start_nodes)])
