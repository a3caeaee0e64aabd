import re

import yaml

from kinematics import DOWN, assert_reaches, compute_ik
from processes import ros2, ros2_graph, running, wait_until

LOCK = "locked_joints.panda_joint7"


def test_the_log_names_the_rcl_transport_first(panda):
    assert "rcl" in next(line for line in panda.output().splitlines() if line.startswith("[eaik_node-1]"))


def test_node_list_and_info(panda):
    assert "/eaik" in ros2_graph("node", "list").split()
    info = ros2_graph("node", "info", "/eaik")
    assert "/compute_ik: moveit_msgs/srv/GetPositionIK" in info
    assert "/eaik/solve: eaik_ros/srv/Solve" in info


def test_service_call(panda):
    pose = "{position: {x: 0.4, y: 0.1, z: 0.4}, orientation: {x: 1, w: 0}}"
    request = "{ik_request: {group_name: panda_arm, pose_stamped: {pose: " + pose + "}}}"
    reply = ros2("service", "call", "/compute_ik", "moveit_msgs/srv/GetPositionIK", request).split("response:")[1]
    assert re.search(r"MoveItErrorCodes\(val=1\b", reply)
    names, positions = map(yaml.safe_load, re.search(r"name=(\[.*?\]), position=(\[.*?\])", reply).groups())
    assert_reaches("panda", dict(zip(names, map(float, positions))), DOWN)


def test_param_list_get_and_dump(panda):
    assert {LOCK, "tip_link", "use_sim_time"} <= set(ros2_graph("param", "list", "/eaik").split())
    assert "Double value is: 0.785" in ros2_graph("param", "get", "/eaik", LOCK)
    dumped = ros2_graph("param", "dump", "/eaik")
    assert "tip_link: panda_link8" in dumped
    assert re.search(r"locked_joints:\s+panda_joint7: 0.785", dumped)


def test_param_set_moves_the_lock_and_a_bad_value_does_not(panda, client):
    assert "successful" in ros2_graph("param", "set", "/eaik", LOCK, "1")
    assert "outside its limits" in ros2_graph("param", "set", "/eaik", LOCK, "9.0")
    code, joints = compute_ik(client, DOWN)
    assert (code, joints["panda_joint7"]) == (1, 1)
    assert_reaches("panda", joints, DOWN)
    assert "successful" in ros2_graph("param", "set", "/eaik", LOCK, "0.785")


def echo(topic, kind):
    return running("ros2", "topic", "echo", "--no-daemon", "--once", topic, kind)


def test_topic_echo_shows_a_solution(panda, client):
    with echo("/eaik/joint_states", "sensor_msgs/msg/JointState") as listener:
        wait_until(client, lambda: compute_ik(client, DOWN)[0] == 1 and "---" in listener.output(), listener.output)
        state = yaml.safe_load(re.search(r"header:.*?(?=---)", listener.output(), re.DOTALL).group())
    assert_reaches("panda", dict(zip(state["name"], map(float, state["position"]))), DOWN)


def test_topic_echo_shows_diagnostics(panda, client):
    with echo("/diagnostics", "diagnostic_msgs/msg/DiagnosticArray") as listener:
        wait_until(client, lambda: "---" in listener.output(), listener.output)
        assert "compute_ik" in listener.output()
