"""Every keyword of `Options` reaches the solve."""

from __future__ import annotations

from typing import Any

import numpy as np
import pytest
from support import FAR, PANDA_Q, Q, motion

from eaik_core import Options, Solver

NEAR = ([0.3, 0.2, 0.4], [0, 1.0, 0, 0])

# For each option: a value, and an arm and a pose whose answer it changes. None is the seed's pose.
CASES: dict[str, tuple[object, str, Any]] = {
    "goal": ("tool_axis", "ur5", NEAR),
    "position_tolerance": (0.01, "hinge", motion(shift=(0, 0, 0.005))),
    "rotation_tolerance": (0.01, "hinge", motion((1, 0, 0), 0.005)),
    "approximate": (True, "ur5", FAR),
    "nearest_only": (np.True_, "ur5", NEAR),
    "ignore_limits": (1, "panda", NEAR),
    "all_turns": (True, "ur5", NEAR),
    "weights": ([0, 0, 0, 0, 0, 1], "ur5", NEAR),
    "max_motion": ([9, 9, 9, 9, 1, 9], "ur5", NEAR),
    "local": (True, "ur5", None),
    "posture": ("front,up", "ur5", NEAR),
    "rank": ("limits", "ur5", NEAR),
    "free_joint": ("panda_joint7", "panda", NEAR),
    "self_motion_samples": (20, "panda", NEAR),
    "timeout": (0, "panda", NEAR),
    "accept": (lambda q: False, "ur5", NEAR),
}


@pytest.mark.parametrize("name", Options.__annotations__)
def test_an_option_changes_its_own_call_alone(name: str) -> None:
    value, robot, pose = CASES[name]
    arm: Any = Solver.from_dh([0], [0], [0]) if robot == "hinge" else Solver(robot)
    seed = {"ur5": Q, "panda": PANDA_Q, "hinge": [0]}[robot]
    pose = arm.fk(seed) if pose is None else pose
    plain = arm.ik(pose, seed).q
    changed = arm.ik(pose, seed, **{name: value}).q
    assert not np.array_equal(changed, plain)
    assert np.array_equal(arm.ik(pose, seed).q, plain)


def test_named_options_hold_beside_those_of_the_call(ur5: Solver) -> None:
    answer = ur5.ik(FAR, Q, goal="orientation", nearest_only=True, weights=np.ones(6), timeout=60)
    assert answer and len(answer.q) == 1


def test_an_option_that_is_off_or_none_is_the_default(ur5: Solver) -> None:
    answer = ur5.ik(NEAR, Q, nearest_only=False, local=False, rank=None, posture=None, self_motion_samples=0)
    assert np.array_equal(answer.q, ur5.ik(NEAR, Q).q)
