"""The installed package, driven as a user drives it: by the ros2 command and by rclpy."""

import os

import pytest
import rclpy

from processes import running


def pytest_configure():
    if os.environ.get("EAIK_ON_LOOPBACK") != "1":
        raise pytest.UsageError("run these tests through test/ros/run, which keeps them off the network")


@pytest.fixture(scope="session")
def client():
    rclpy.init()
    node = rclpy.create_node("eaik_test")
    yield node
    node.destroy_node()
    rclpy.shutdown()


@pytest.fixture(scope="module")
def panda(client):
    with running("ros2", "launch", "eaik_ros", "panda.launch.py") as launch:
        launch.await_node(client, "/eaik")
        yield launch
