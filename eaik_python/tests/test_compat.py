"""The conventions of the authors' toolbox."""

from __future__ import annotations

import pickle
from pathlib import Path

import numpy as np
import pytest
from support import PANDA_Q, PLANAR, ROOT, Q, dh_pose, is_near, motion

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
    assert robot.hasKnownDecomposition() and not UrdfRobot(ROOT / "config/panda.urdf").hasKnownDecomposition()
    with pytest.raises(ValueError, match="axes are 0 to 6"):
        UrdfRobot(ROOT / "config/panda.urdf", [(7, 0)])
