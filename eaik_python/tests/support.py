"""What the tests share. Its kinematics are written apart from the library's, to check them."""

from __future__ import annotations

import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from eaik_core import Solver

Array = NDArray[np.float64]

ROOT = Path(__file__).resolve().parents[2]
Q = np.array([0.3, -1.1, 1.2, 0.4, 0.9, -0.5])
PANDA_Q = np.array([0.1, -0.6, 0.2, -2.4, 0.1, 1.9, 0.785])
FAR = ([3.0, 0, 0], [0, 0, 0, 1.0])

PLANAR = """<robot name="planar"><link name="base"/><link name="upper"/><link name="lower"/><link name="hand"/>
  <joint name="shoulder" type="revolute"><parent link="base"/><child link="upper"/><axis xyz="0 0 1"/>
    <limit lower="-3" upper="3" effort="1" velocity="1"/></joint>
  <joint name="elbow" type="revolute"><parent link="upper"/><child link="lower"/><axis xyz="0 0 1"/>
    <origin xyz="2 0 0"/><limit lower="-3" upper="3" effort="1" velocity="1"/></joint>
  <joint name="wrist" type="fixed"><parent link="lower"/><child link="hand"/><origin xyz="1 0 0"/></joint></robot>"""


def motion(axis: ArrayLike = (0, 0, 1), angle: float = 0, shift: ArrayLike = (0, 0, 0)) -> Array:
    """A shift, then a turn by Rodrigues' formula."""
    cross = np.cross(np.eye(3), np.asarray(axis) / np.linalg.norm(np.asarray(axis)))
    matrix = np.eye(4)
    matrix[:3, :3] += np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross
    matrix[:3, 3] = shift
    return matrix


def dh_pose(alpha: Any, a: Any, d: Any, q: Any) -> Array:
    pose = np.eye(4)
    for twist, length, offset, angle in zip(alpha, a, d, q, strict=True):
        pose = pose @ motion(angle=angle, shift=(0, 0, offset)) @ motion((1, 0, 0), twist, (length, 0, 0))
    return pose


def random_joints(arm: Solver, count: int) -> Array:
    lower, upper = np.clip(arm.limits, -3, 3)
    joints = np.random.default_rng(1).uniform(lower, upper, (count, len(lower)))
    for name, value in arm.locks.items():
        joints[:, arm.joint_names.index(name)] = value
    return joints


def is_near(actual: Any, expected: Any, tolerance: float = 1e-9) -> bool:
    return bool(np.size(actual) and np.allclose(actual, expected, rtol=0, atol=tolerance))


def run_python(program: str, python: str | Path = sys.executable, **how: Any) -> str:
    """Runs a program in a process of its own, where a hang or a crash is a failure, and returns its output."""
    command = [python, "-c", textwrap.dedent(program)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False, **how)
    assert done.returncode == 0, done.stderr
    return str(done.stdout)
