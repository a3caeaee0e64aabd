"""One pose: its forms, its options and what its answer tells."""

from __future__ import annotations

import pickle
from typing import Any

import numpy as np
import pytest
from support import FAR, PANDA_Q, Array, Q, is_near, motion, random_joints

from eaik_core import Solver, Status


@pytest.mark.parametrize("name", ["ur5", "irb6640", "panda"])
def test_joints_come_back_first_and_every_row_reaches_the_pose(name: str) -> None:
    arm = Solver(name)
    for q in random_joints(arm, 20):
        answer = arm.ik(arm.fk(q), seed=q)
        assert answer and answer.status is Status.SOLVED and answer.reason == ""
        assert is_near(answer.q[0], q) and is_near(arm.fk(answer.q), arm.fk(q))


def test_every_rotation_is_read_as_its_matrix_says() -> None:
    wrist = Solver.from_axes([[0, 0, 1], [0, 1, 0], [1, 0, 0]], np.zeros((4, 3)))
    axes = [*np.eye(3), (1, 1, 0), (1, -1, 0), (0, 1, 1), (1, 1, 1), *np.random.default_rng(1).normal(size=(30, 3))]
    for turn in (motion(axis, angle) for axis in axes for angle in (0, 1, np.pi / 2, 2.5, np.pi, 4)):
        yaw, pitch, roll = wrist.ik(turn).q[0]
        assert is_near(motion((0, 0, 1), yaw) @ motion((0, 1, 0), pitch) @ motion((1, 0, 0), roll), turn)


def unaligned(array: Array) -> Array:
    return np.frombuffer(b"\0" + array.tobytes(), offset=1).reshape(array.shape)


@pytest.mark.parametrize(
    "form",
    [
        np.ndarray.tolist,
        np.asfortranarray,
        unaligned,
        lambda array: array.astype(np.float32),
        lambda array: array.astype(">f8"),
        lambda array: array.view(array.dtype.newbyteorder("<")),
        lambda array: np.repeat(array, 2, axis=-1)[..., ::2],
    ],
)
def test_any_array_of_numbers_will_do(ur5: Solver, form: Any) -> None:
    assert is_near(ur5.fk(form(Q)), ur5.fk(Q), 1e-6)
    assert is_near(ur5.ik(form(ur5.fk(Q)), form(Q)).q[0], Q, 1e-5)
    assert is_near(ur5.ik_batch(form(ur5.fk([Q, Q])), form(Q)).q[:, 0], Q, 1e-5)


def test_a_pose_has_several_forms(ur5: Solver) -> None:
    numbers = ur5.fk(Q, as_matrix=False)
    poses: list[Any] = [numbers, (numbers[:3], numbers[3:]), [list(numbers[:3]), tuple(numbers[3:])], ur5.fk(Q)[:3]]
    for pose in poses:
        assert is_near(ur5.ik(pose, Q + 0.01).q[0], Q)
    assert is_near(ur5.ik(ur5.fk(Q).round(4), Q).q[0], Q, 1e-3)


def test_a_failure_has_no_rows_and_says_why(ur5: Solver) -> None:
    answer = ur5.ik(FAR)
    narrow = ur5.replace(limits={"elbow_joint": (0, 0.1)}).ik(ur5.fk(Q))
    assert not answer and answer.status is Status.OUT_OF_REACH and answer.q.shape == (0, 6)
    assert "out of reach" in answer.reason and "out_of_reach" in repr(answer)
    assert narrow.status is Status.OUTSIDE_LIMITS and "elbow_joint" in narrow.reason


def test_details_outlive_changes_to_the_inputs(ur5: Solver) -> None:
    pose, seed, reach = ur5.fk(Q), Q + 1, np.full(6, 0.1)
    answer = ur5.ik(pose, seed, max_motion=reach)
    expected = ur5.ik(pose, seed, max_motion=reach).reason
    pose[:], seed[:], reach[:] = 0, 0, 9
    assert expected and answer.reason == expected == pickle.loads(pickle.dumps(answer)).reason


def test_approximate_rows_are_no_success(ur5: Solver) -> None:
    answer = ur5.ik(FAR, approximate=True)
    assert not answer and not answer.is_exact.any()
    assert is_near(answer.position_error, np.linalg.norm(ur5.fk(answer.q)[:, :3, 3] - FAR[0], axis=1))


def test_a_tolerance_accepts_a_near_miss() -> None:
    rod = Solver.from_dh([0], [1], [0])
    above = motion(shift=(1, 0, 1e-4))
    answer = rod.ik(above, position_tolerance=1e-3)
    assert not rod.ik(above) and not rod.ik(above, rotation_tolerance=1e-3)
    assert answer and is_near(answer.position_error, 1e-4) and is_near(answer.rotation_error, 0)


def test_an_answer_marks_singular_rows_and_incomplete_methods(ur5: Solver, panda: Solver) -> None:
    straight = Q * [1, 1, 1, 1, 0, 1]
    regular = ur5.ik(ur5.fk(Q))
    assert ur5.ik(ur5.fk(straight), straight).is_singular[0]
    assert regular.is_exact.all() and regular.is_complete and not regular.is_singular.any()
    assert not panda.ik(panda.fk(PANDA_Q), nearest_only=True).is_complete


def test_a_goal_is_part_of_the_pose(ur5: Solver) -> None:
    pose = ur5.fk(Q)
    assert is_near(ur5.fk(ur5.ik(pose[:3, 3], goal="position").q)[:, :3, 3], pose[:3, 3])
    assert is_near(ur5.fk(ur5.ik(FAR, goal="orientation").q)[:, :3, :3], np.eye(3))
    assert is_near(ur5.ik(pose @ motion(angle=1), Q, goal="tool_axis").q[0], Q)


def test_flags_change_the_rows(ur5: Solver) -> None:
    pose = ur5.fk(Q)
    count = len(ur5.ik(pose).q)
    turns = ur5.ik(pose, all_turns=True)
    assert count > 1 and len(ur5.ik(pose, nearest_only=True).q) == 1
    assert len(turns.q) == len(turns.is_exact) == 32 * count and is_near(ur5.fk(turns.q), pose)
    assert len(ur5.replace(limits={"elbow_joint": (0, 0.1)}).ik(pose, ignore_limits=True).q) == count


def test_weights_and_rank_set_the_order(ur5: Solver) -> None:
    pose, weights = ur5.fk(Q), np.array([1, 1, 50, 1, 1, 1])
    seed = Q * [1, 1, -1, 1, 1, 1] / 4
    assert (np.diff(abs(ur5.ik(pose, seed, weights=weights).q - seed) @ weights) >= 0).all()
    assert (np.diff(abs(np.linalg.det(ur5.jacobian(ur5.ik(pose, rank="manipulability").q)))) <= 1e-12).all()


def test_a_posture_keeps_its_rows(ur5: Solver) -> None:
    pose = ur5.fk(Q)
    for q in ur5.ik(pose).q:
        assert is_near(ur5.ik(pose, posture=ur5.posture(q)).q, q)
        assert is_near(ur5.ik(pose, q, posture="seed").q, q)


def test_a_local_step_takes_no_swing(ur5: Solver) -> None:
    assert is_near(ur5.ik(ur5.fk(Q + 0.001), Q, local=True).q, Q + 0.001)


def test_a_redundant_arm_holds_or_samples_its_free_joint(panda: Solver) -> None:
    pose, seed = panda.fk(PANDA_Q), PANDA_Q + 0.05
    (free,) = panda.free_joints
    index = panda.joint_names.index(free)
    assert is_near(panda.ik(pose, seed, free_joint=free).q[0, index], seed[index])
    assert len(panda.ik(pose, seed, self_motion_samples=50).q) > len(panda.ik(pose, seed).q)


def test_the_jacobian_is_the_slope_of_fk(ur5: Solver) -> None:
    slopes = (ur5.fk(Q + 1e-6 * np.eye(6)) - ur5.fk(Q - 1e-6 * np.eye(6))) / 2e-6
    spins = slopes[:, :3, :3] @ ur5.fk(Q)[:3, :3].T
    expected = np.vstack([slopes[:, :3, 3].T, spins[:, 2, 1], spins[:, 0, 2], spins[:, 1, 0]])
    assert is_near(ur5.jacobian(Q), expected, 1e-8)
    assert is_near(ur5.jacobian([Q * 0, Q])[1], expected, 1e-8)


def test_a_callback_chooses_and_may_solve(ur5: Solver) -> None:
    pose = ur5.fk(Q)
    rows = ur5.ik(pose, Q).q
    answer = ur5.ik(pose, Q, accept=lambda q: not ur5.ik(FAR) and is_near(q, rows[2]))
    assert answer and is_near(answer.q, rows[2]) and answer.is_exact.tolist() == [True]
    assert ur5.ik(pose, accept=lambda q: False).status is Status.REFUSED


def test_a_timeout_ends_a_search(panda: Solver) -> None:
    for seconds in (0, 0.01):
        assert panda.ik(panda.fk(PANDA_Q), accept=lambda q: False, timeout=seconds).status in (3, 4)
