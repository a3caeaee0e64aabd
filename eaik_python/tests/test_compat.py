"""The conventions of the authors' toolbox."""

from __future__ import annotations

import pickle
from pathlib import Path

import numpy as np
import pytest
from support import PANDA_Q, PLANAR, ROOT, Q, dh_pose, is_near, motion, random_joints

from eaik_core import Solver
from eaik_core.compat import DhRobot, HomogeneousRobot, HPRobot, UrdfRobot

# A PUMA 560.
ALPHA = np.pi / 2 * np.array([-1, 0, 1, -1, 1, 0])
A = np.array([0, 0.4318, -0.02032, 0, 0, 0])
D = np.array([0.67183, 0.1397, 0, 0.4318, 0, 0.0565])
FRAMES = np.array([dh_pose(ALPHA[:i], A[:i], D[:i], [0] * i) for i in range(7)])


def test_a_dh_robot_gives_every_solution() -> None:
    robot = DhRobot(ALPHA, A, D)
    pose = dh_pose(ALPHA, A, D, Q)
    found = robot.IK(pose)
    assert found.num_solutions() == 8 and found.is_LS.tolist() == [False] * 8
    assert is_near(robot.fwdKin(Q), pose) and is_near([dh_pose(ALPHA, A, D, q) for q in found.Q], pose)
    assert robot.hasKnownDecomposition() and robot.hasSphericalWrist() and "6R" in robot.getKinematicFamily()


def test_frames_and_axes_describe_the_same_arm() -> None:
    pose = dh_pose(ALPHA, A, D, Q)
    assert is_near(HomogeneousRobot(FRAMES).fwdKin(Q), pose)
    about_x = np.array([*(FRAMES[:-1] @ motion((0, 1, 0), -np.pi / 2)), FRAMES[-1]])
    assert is_near(HomogeneousRobot(about_x, joint_axis=[1, 0, 0]).fwdKin(Q), pose)
    axes, offsets = FRAMES[:-1, :3, 2], np.diff(FRAMES[:, :3, 3], axis=0, prepend=0)
    assert is_near(HPRobot(axes, offsets).fwdKin(Q)[:3, :3], pose[:3, :3] @ FRAMES[-1, :3, :3].T)
    assert is_near(HPRobot(axes, offsets).fwdKin(Q)[:, 3], pose[:, 3])


def test_rows_that_miss_are_included_and_flagged() -> None:
    robot = pickle.loads(pickle.dumps(DhRobot(ALPHA, A, D)))
    far, near = motion(shift=(3, 0, 0)), robot.fwdKin(Q)
    missed, reached = robot.IK_batched([far, near], num_worker_threads=2)
    assert missed and missed.is_LS.all() and is_near(missed.Q, robot.IK(far).Q) and robot.IK(far).is_LS.all()
    assert not reached.is_LS.any() and is_near(robot.fwdKin(reached.Q), near)


def test_branches_that_miss_are_listed_beside_those_that_reach() -> None:
    robot = UrdfRobot(ROOT / "config/irb6640.urdf")
    # Stretched out in front, so that the arm falls short when it turns its back on the pose.
    pose = robot.fwdKin([0, 1.2, -1.2, 0.4, 0.9, -0.5])
    for found in (robot.IK(pose), *robot.IK_batched([pose])):
        assert found.is_LS.tolist() == [False] * 4 + [True] * 2 and is_near(robot.fwdKin(found.Q[:4]), pose)
        missed = robot.fwdKin(found.Q[4:])
        assert is_near(abs(found.Q[4:, 0]), np.pi) and is_near(missed[:, :3, :3], pose[:3, :3])

        # The wrist's centre lies 0.2 m behind the tip, and the arm points straight at it from the shoulder.
        shoulder, reach = np.array([-0.32, 0, 0.78]), 1.075 + np.hypot(0.2, 1.392)
        way = pose[:3, 3] - 0.2 * pose[:3, 0] - shoulder
        assert is_near(missed[:, :3, 3] - 0.2 * pose[:3, 0], shoulder + reach * way / np.linalg.norm(way), 1e-6)


@pytest.mark.parametrize("digits", [17, 4])
def test_a_row_is_flagged_exactly_when_it_misses(digits: int) -> None:
    robot = DhRobot(np.round(np.pi / 2 * np.array([1, 0, 0, 1, -1, 0]), digits), [0, -0.4, -0.4, 0, 0, 0], [0.1] * 6)
    poses = robot.fwdKin(random_joints(robot.solver, 300))
    answers = robot.IK_batched(poses)
    assert sum(found.is_LS.any() for found in answers) > 30
    for pose, found in zip(poses, answers, strict=True):
        errors = abs(robot.fwdKin(found.Q) - pose).max(axis=(1, 2))
        assert np.array_equal(found.is_LS, errors > 2e-9) and 0 < found.num_solutions() <= 8


def test_a_short_or_redundant_arm_gets_as_near_as_it_can() -> None:
    rods = DhRobot([0, 0], [2, 1], [0, 0]).IK(motion(shift=(4, 0, 0)))
    assert rods.is_LS.all() and is_near(rods.Q[0], [0, 0], 1e-3)
    (far,) = UrdfRobot(ROOT / "config/panda.urdf").IK_batched([motion(shift=(4, 0, 0))])
    assert far and far.is_LS.all()


def test_a_urdf_tip_is_the_last_joint_with_the_axes_of_the_root() -> None:
    robot = UrdfRobot(ROOT / "config/ur5.urdf")
    wrist = Solver("ur5", tip="wrist_3_link")
    assert is_near(robot.fwdKin(np.zeros(6))[:3, :3], np.eye(3)) and is_near(robot.fwdKin(Q)[:, 3], wrist.fk(Q)[:, 3])
    assert not robot.hasSphericalWrist()


@pytest.mark.parametrize("kind", ["fixed", "prismatic"])
def test_frames_and_fingers_beyond_the_last_joint_do_not_count(tmp_path: Path, kind: str) -> None:
    slim = "<limit lower='0' upper='0.04' effort='1' velocity='1'/>"
    joint = f"<link name='@'/><joint name='@' type='{kind}'><parent link='tool0'/><child link='@'/>{slim}</joint>"
    text = (ROOT / "config/ur5.urdf").read_text()
    path = tmp_path / "arm.urdf"
    path.write_text(text.replace("</robot>", joint.replace("@", "left") + joint.replace("@", "right") + "</robot>"))
    assert is_near(UrdfRobot(path).fwdKin(Q), UrdfRobot(ROOT / "config/ur5.urdf").fwdKin(Q))


def test_limits_hold_neither_solutions_nor_locks(tmp_path: Path) -> None:
    (tmp_path / "planar.urdf").write_text(PLANAR)
    planar = UrdfRobot(str(tmp_path / "planar.urdf"), [(1, 3.1)])
    assert is_near(planar.IK(planar.fwdKin([3.1, 3.1])).Q, [3.1, 3.1])


def test_a_fixed_axis_counts_from_zero_and_keeps_its_column() -> None:
    robot = UrdfRobot(ROOT / "config/panda.urdf", fixed_axes=[(6, 0.785)])
    found = robot.IK(robot.fwdKin(PANDA_Q))
    assert is_near(found.Q[:, 6], 0.785) and any(is_near(q, PANDA_Q) for q in found.Q)
    assert robot.hasSphericalWrist()
    assert robot.hasKnownDecomposition() and not UrdfRobot(ROOT / "config/panda.urdf").hasKnownDecomposition()
    with pytest.raises(ValueError, match="axes are 0 to 6"):
        UrdfRobot(ROOT / "config/panda.urdf", [(7, 0)])
