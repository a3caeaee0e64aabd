"""Batches, paths and arcs."""

from __future__ import annotations

import pickle
from typing import Any

import numpy as np
import pytest
from support import FAR, PANDA_Q, Q, is_near, random_joints

from eaik_core import Solver, Status


def test_a_batch_gives_what_single_calls_do(ur5: Solver) -> None:
    poses = ur5.fk(random_joints(ur5, 203))
    poses[::5, 0, 3] = 3
    batch = ur5.ik_batch(poses, Q)
    assert batch.q.shape == (203, 8, 6) and repr(batch) == "<Batch 162 of 203 poses solved>"
    for pose, rows, count, status in zip(poses, batch.q, batch.count, batch.status, strict=True):
        answer = ur5.ik(pose, Q)
        assert (count, status) == (len(answer.q), answer.status) and np.isnan(rows[count:]).all()
        assert np.allclose(rows[:count], answer.q)


def test_threads_change_no_answer(ur5: Solver) -> None:
    poses = ur5.fk(random_joints(ur5, 20_001))
    alone = ur5.ik_batch(poses, threads=1)
    assert alone.solved.all()
    for threads in (None, 7):
        assert np.array_equal(ur5.ik_batch(poses, threads=threads).q, alone.q, equal_nan=True)


def test_a_large_batch_reuses_memory_only_once_nothing_holds_it(ur5: Solver) -> None:
    poses = ur5.fk(random_joints(ur5, 30_000))
    view = ur5.ik_batch(poses, Q).q[::2, 0]
    expected, address = view.copy(), view.ctypes.data
    other = ur5.ik_batch(poses[::-1], Q)
    assert not np.shares_memory(other.q, view) and np.array_equal(view, expected)

    del view
    poses[:, 0, 3] = 3
    failed = ur5.ik_batch(poses, Q)
    assert failed.q.ctypes.data == address and np.isnan(failed.q).all()
    assert failed.q.flags.writeable and np.array_equal(pickle.loads(pickle.dumps(other)).q, other.q, equal_nan=True)


def test_each_pose_may_have_its_own_seed(ur5: Solver) -> None:
    joints = random_joints(ur5, 100)
    assert is_near(ur5.ik_batch(ur5.fk(joints), joints, nearest_only=True).q, joints[:, None])


def test_most_sets_the_room_of_a_pose(ur5: Solver) -> None:
    poses = ur5.fk([Q])
    few = ur5.ik_batch(poses, Q, most=2)
    assert few.count.tolist() == [2] and is_near(few.q[0], ur5.ik(poses[0], Q).q[:2])
    assert ur5.ik_batch(poses, most=300, all_turns=True).count[0] == len(ur5.ik(poses[0], all_turns=True).q)


@pytest.mark.parametrize("count", [1, 2, 3, 4, 7])
def test_lists_of_poses_have_several_forms(ur5: Solver, count: int) -> None:
    joints = random_joints(ur5, count)
    numbers = ur5.fk(joints, as_matrix=False)
    forms: list[Any] = [numbers, (numbers[:, :3], numbers[:, 3:]), [(row[:3], row[3:]) for row in numbers]]
    forms += [(numbers[:, :3].tolist(), numbers[:, 3:].tolist()), numbers.astype(object)]
    for poses in [*forms, list(ur5.fk(joints)), ur5.fk(joints)[:, :3].tolist(), numbers.tolist()]:
        assert is_near(ur5.ik_batch(poses, joints).q[:, 0], joints)
    assert is_near(ur5.fk(ur5.ik_batch(numbers[:, :3], goal="position").q[:, 0])[:, :3, 3], numbers[:, :3])


def test_nothing_to_solve_is_no_error(ur5: Solver) -> None:
    assert ur5.ik_batch([]).q.shape == ur5.ik_batch(np.empty((0, 4, 4))).q.shape == (0, 8, 6)
    assert len(ur5.ik_batch((np.empty((0, 3)), np.empty((0, 4))))) == len(ur5.ik_batch(([], []))) == 0
    assert ur5.fk(np.empty((0, 6))).shape == (0, 4, 4) and ur5.ik_path([]).q.shape == (0, 6)


def test_a_batch_cannot_pass_for_a_success(ur5: Solver) -> None:
    with pytest.raises(ValueError, match="solved.all"):
        bool(ur5.ik_batch([FAR]))


def test_a_path_follows_its_branch_past_a_half_turn(ur5: Solver) -> None:
    joints = Q + np.linspace(0, 4, 40)[:, None] * [0, 0, 0, 0, 0, 1]
    path = ur5.ik_path(ur5.fk(joints), Q)
    assert path and path.is_complete and path.jumps == () and is_near(path.q, joints)


def test_a_jump_ends_or_splits_a_path(ur5: Solver) -> None:
    poses = ur5.fk([Q, Q + 0.01, Q + 0.9, Q + 0.91])
    ended, split = ur5.ik_path(poses, Q, max_step=0.1), ur5.ik_path(poses, Q, max_step=0.1, split=True)
    assert not ended and ended.status is Status.JUMP and len(ended.q) == 2 and ended.reason in repr(ended)
    assert split and split.jumps == (2,) and is_near(ur5.fk(split.q), poses)


def test_arcs_are_unbroken_runs_of_solutions(panda: Solver) -> None:
    pose = panda.fk(PANDA_Q)
    arcs = panda.ik_arcs(pose, PANDA_Q)
    assert arcs and abs(arcs[0].q - PANDA_Q).max(axis=1).min() < 0.05
    for arc in arcs:
        assert is_near(panda.fk(arc.q), pose) and (abs(np.diff(arc.q, axis=0)) <= 0.05 + 1e-9).all()
    none = panda.ik_arcs(FAR)
    assert not none and none.status is Status.OUT_OF_REACH and "reach" in none.reason
