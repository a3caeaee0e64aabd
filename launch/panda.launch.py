"""Starts the node for the Panda, with joint 7 locked. It takes the arguments of eaik.launch.py."""

from pathlib import Path

from launch import LaunchDescription
from launch.actions import GroupAction, IncludeLaunchDescription


def generate_launch_description() -> LaunchDescription:
    general = IncludeLaunchDescription(str(Path(__file__).with_name("eaik.launch.py")))
    return LaunchDescription([GroupAction([general], launch_configurations={"shipped_robot": "panda"})])
