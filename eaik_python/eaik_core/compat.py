"""The classes of the authors' toolbox (EAIK 1.2.2), so that a program for it switches by its import line.

They keep its conventions: there are no joint limits, least-squares rows are included and flagged, and a locked joint
is a pair (index from zero, radians).
"""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree import ElementTree

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._files import keep
from ._solver import DescriptionWarning, Solver
from ._values import Array, FilePath, as_array, as_count, as_number, as_path, as_pose, as_poses, as_shaped

__all__ = ["DhRobot", "HPRobot", "HomogeneousRobot", "IKRobot", "IKSolution", "UrdfRobot"]

FixedAxes = Sequence[tuple[int, float]] | None


@dataclass(eq=False)
class IKSolution:
    """The rows `Q` of one pose. Those that `is_LS` marks miss it, and come last."""

    Q: Array
    is_LS: NDArray[np.bool_]

    def num_solutions(self) -> int:
        """The number of rows, least-squares ones included."""
        return len(self.Q)

    def __bool__(self) -> bool:
        return len(self.Q) > 0


class IKRobot:
    """What the four kinds of robot share.

    Attributes:
        solver: The `Solver` behind it.
    """

    def __init__(self, solver: Solver, fixed_axes: FixedAxes) -> None:
        endless = {joint.name: (-math.inf, math.inf) for joint in solver.joints if joint.kind == "revolute"}
        self.solver = solver.replace(limits=endless, locks=_locks(fixed_axes, solver.joint_names))

    def fwdKin(self, q: ArrayLike) -> Array:
        """The 4x4 pose of a joint vector, which includes the fixed axes."""
        return self.solver.fk(q)

    def IK(self, pose: ArrayLike) -> IKSolution:
        """Every solution of a 4x4 pose, then a least-squares row for each branch that does not reach it."""
        goal = as_pose(pose, "pose")
        return self._with_misses(goal, self.solver.ik(goal, ignore_limits=True).q)

    def IK_batched(self, pose_batch: ArrayLike, num_worker_threads: int = 4) -> list[IKSolution]:
        """The same for a list of poses, or for an array of shape (n, 4, 4)."""
        goals = as_poses(pose_batch, may_be_positions=False)
        batch = self.solver.ik_batch(pose_batch, threads=num_worker_threads, ignore_limits=True)
        found = zip(goals, batch.q, batch.count.tolist(), strict=True)
        return [self._with_misses(goal, rows[:count]) for goal, rows, count in found]

    def hasKnownDecomposition(self) -> bool:
        """Whether the arm has a closed form. `IK` also solves those that have none."""
        return self.solver.method.startswith("closed form")

    def hasSphericalWrist(self) -> bool:
        """Whether the last or the first three axes that are not fixed meet in a point."""
        return self.solver.has_spherical_wrist or "spherical base" in self.solver.family

    def getKinematicFamily(self) -> str:
        """The arm's geometry, in words for people."""
        return self.solver.family

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.solver.family}>"

    def _with_misses(self, goal: Array, exact: Array) -> IKSolution:
        arm, rows = self.solver, exact
        # A short arm's branches each meet one part of the pose, and can be far from the rest.
        if len(exact) < arm.max_solutions and (len(exact) > 0 or len(arm.joints) - len(arm.locks) >= 6):
            rows = np.concatenate([exact, arm._missed_branches(goal)])
        if len(rows) == 0:
            nearest = arm.ik(goal if goal.size == 7 else goal.reshape(-1, 4), ignore_limits=True, approximate=True)
            return IKSolution(nearest.q, np.full(len(nearest.q), not nearest))
        return IKSolution(rows, np.arange(len(rows)) >= len(exact))


class UrdfRobot(IKRobot):
    """From a URDF file. The tip is at the last joint's origin, and has the root's axes at q = 0."""

    def __init__(self, file_path: FilePath, fixed_axes: FixedAxes = None) -> None:
        path = as_path(file_path, "file_path")
        arm = Solver(path, tip=_last_link(path))
        upright = np.eye(4)
        upright[:3, :3] = arm.fk(np.zeros(len(arm.joints)))[:3, :3].T
        super().__init__(arm.replace(tool=upright), fixed_axes)


class DhRobot(IKRobot):
    """From a standard Denavit-Hartenberg table."""

    def __init__(self, dh_alpha: ArrayLike, dh_a: ArrayLike, dh_d: ArrayLike, fixed_axes: FixedAxes = None) -> None:
        super().__init__(Solver.from_dh(dh_alpha, dh_a, dh_d), fixed_axes)


class HPRobot(IKRobot):
    """From the axes `H`, of shape (n, 3), and the offsets `P`, of shape (n + 1, 3)."""

    def __init__(self, H: ArrayLike, P: ArrayLike, fixed_axes: FixedAxes = None) -> None:
        super().__init__(Solver.from_axes(H, P), fixed_axes)


class HomogeneousRobot(IKRobot):
    """From the frames of n joints and then of the tip, in the base frame at q = 0. Each turns about `joint_axis`."""

    def __init__(
        self, joint_trafos: ArrayLike, fixed_axes: FixedAxes = None, joint_axis: ArrayLike = (0, 0, 1)
    ) -> None:
        frames = as_array(joint_trafos, "joint_trafos")
        if frames.shape[1:] != (4, 4) or len(frames) < 2:
            raise ValueError(f"joint_trafos has shape {frames.shape}, but needs (joints + 1, 4, 4)")
        axes = frames[:-1, :3, :3] @ as_shaped(joint_axis, "joint_axis", (3,))
        offsets = np.diff(frames[:, :3, 3], axis=0, prepend=0)
        turn = np.eye(4)
        turn[:3, :3] = frames[-1, :3, :3]
        super().__init__(Solver.from_axes(axes, offsets, tool=turn), fixed_axes)


def _locks(fixed_axes: FixedAxes, names: list[str]) -> dict[str, float]:
    try:
        pairs = [(index, value) for index, value in (() if fixed_axes is None else fixed_axes)]
    except (TypeError, ValueError) as error:
        raise ValueError(f"fixed_axes must list pairs (index, radians), but is {fixed_axes!r}") from error
    locks = {}
    for index, value in pairs:
        if as_count(index, "the index of a fixed axis", 0) >= len(names):
            raise ValueError(f"fixed_axes names axis {index}, but the axes are 0 to {len(names) - 1}")
        locks[names[index]] = as_number(value, "the value of a fixed axis")
    return locks


def _last_link(path: str) -> str:
    """The link that the last joint moves. Where the joints branch, as for fingers, that is the longest arm's."""
    try:
        joints = ElementTree.fromstring(keep(path).content).findall("joint")
    except ElementTree.ParseError as error:
        raise ValueError(f"{path}: {error}") from error

    def link(joint: ElementTree.Element, role: str) -> str:
        element = joint.find(role)
        return "" if element is None else element.get("link", "")

    parents = {link(joint, "child"): link(joint, "parent") for joint in joints}
    moving = [joint for joint in joints if joint.get("type") != "fixed" and joint.find("mimic") is None]
    moved = {joint.get("name"): link(joint, "child") for joint in moving}
    ends = set(moved.values())
    for start in moved.values():
        above = parents.pop(start, None)
        while above is not None:
            ends.discard(above)
            above = parents.pop(above, None)
    if len(ends) == 1:
        return ends.pop()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DescriptionWarning)
        last = Solver(path).joints[-1].name
    if last not in moved:
        raise ValueError(f"{path}: not a URDF")
    return moved[last]
