"""Bad input raises ValueError with the cause, and a callback's exception reaches the caller."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
from support import FAR, PANDA_Q, PLANAR, Array, Q, random_joints

from eaik_core import Joint, Options, Scene, Settings, Solver

EYE = np.eye(4)
NAN = float("nan")

MISTAKES: list[tuple[str, Callable[[Any], object]]] = [
    (r"pose has shape \(3, 3\)", lambda arm: arm.ik(np.eye(3))),
    ("needs goal='position'", lambda arm: arm.ik([0.4, 0, 0.3])),
    ("quaternion of pose has shape", lambda arm: arm.ik(([0.4, 0, 0.3], [0, 0, 1]))),
    ("quaternion", lambda arm: arm.ik(np.zeros(7))),
    ("transposed", lambda arm: arm.ik(arm.fk(Q).T)),
    ("mirrors", lambda arm: arm.ik(np.diag([1.0, 1, -1, 1]))),
    ("unit vectors", lambda arm: arm.ik(np.diag([2.0, 1, 1, 1]))),
    ("last row", lambda arm: arm.ik(np.diag([1.0, 1, 1, 2]))),
    ("not finite", lambda arm: arm.ik(EYE * NAN)),
    ("real numbers", lambda arm: arm.ik(EYE * 1j)),
    ("real numbers", lambda arm: arm.ik(None)),
    ("seed has shape .* 6 joints", lambda arm: arm.ik(EYE, np.zeros(7))),
    ("seed is NaN", lambda arm: arm.ik(EYE, Q * NAN)),
    ("goal is 'point'", lambda arm: arm.ik(EYE, goal="point")),
    ("weights has shape", lambda arm: arm.ik(EYE, weights=[1])),
    ("tolerance", lambda arm: arm.ik(EYE, position_tolerance=-1)),
    ("timeout is -1", lambda arm: arm.ik(EYE, timeout=-1)),
    ("sideways", lambda arm: arm.ik(EYE, posture="sideways")),
    ("must be a function", lambda arm: arm.ik(EYE, accept=True)),
    ("q has shape", lambda arm: arm.fk([0, 0])),
    ("row 1: q is NaN", lambda arm: arm.fk([Q, Q * NAN])),
    ("poses has shape", lambda arm: arm.ik_batch(EYE)),
    ("pose 2: .* mirrors", lambda arm: arm.ik_batch([EYE, EYE, np.diag([1, 1, -1, 1])])),
    ("pose 1: .* not zero", lambda arm: arm.ik_batch([FAR, ([0, 0, 0], [0, 0, 0, 0]), FAR])),
    ("pose 1: .* within 1e12 m", lambda arm: arm.ik_batch([FAR, ([1e13, 0, 0], [0, 0, 0, 1]), FAR])),
    (r"pose 1 has shape \(3, 3\)", lambda arm: arm.ik_batch([EYE, np.eye(3)])),
    ("pose 2 must hold real numbers", lambda arm: arm.ik_path([EYE, EYE, None])),
    ("pose 1 has another form", lambda arm: arm.ik_batch([FAR, EYE])),
    ("pose 2 has another form", lambda arm: arm.ik_batch([EYE, EYE, EYE[:3]])),
    ("single pair", lambda arm: arm.ik_batch(FAR)),
    (r"quaternions has shape \(4,\), but needs \(5, 4\)", lambda arm: arm.ik_batch((np.ones((5, 3)), FAR[1]))),
    (r"seed has shape \(1, 6\), but needs \(6,\)", lambda arm: arm.ik(EYE, [Q])),
    ("too large", lambda arm: arm.fk([10**400] * 6)),
    ("pose 1: seed is NaN", lambda arm: arm.ik_batch([EYE, EYE], [Q, Q * NAN])),
    ("each of 3 poses", lambda arm: arm.ik_batch([EYE] * 3, [Q, Q])),
    ("threads is 0", lambda arm: arm.ik_batch([EYE], threads=0)),
    ("pose 1: .* not finite", lambda arm: arm.ik_path([EYE, EYE * NAN])),
    ("step", lambda arm: arm.ik_path([EYE], max_step=-1)),
    ("collisions=True", lambda arm: arm.collision(Q)),
    ("no joint 'elbow'", lambda arm: arm.replace(locks={"elbow": 0})),
    ("outside its limits", lambda arm: arm.replace(locks={"elbow_joint": 9})),
    ("in order", lambda arm: arm.replace(limits={"elbow_joint": (1, 0)})),
    ("collisions is false", lambda arm: arm.replace(scene=Scene(), collisions=False)),
    ("absent.srdf", lambda arm: arm.replace(srdf="absent.srdf")),
    ("No such file", lambda _: Solver("absent/arm.urdf")),
    ("from_urdf", lambda _: Solver(PLANAR)),
    ("'flange0'", lambda _: Solver("ur5", tip="flange0")),
    ("URDF:1", lambda _: Solver.from_urdf("<robot")),
    ("d has shape", lambda _: Solver.from_dh([0, 0], [1, 1], [0])),
    ("at most 64", lambda _: Solver.from_dh(*np.zeros((3, 65)))),
    ("has limits", lambda _: Solver.from_dh([0], [1], [0], joints=[Joint("turn", lower=-1, upper=1)])),
    ("axis", lambda _: Solver.from_axes([[0, 0, 0]], np.zeros((2, 3)))),
    ("no object 'cup'", lambda _: Scene().remove("cup")),
    ("from 0 to 2", lambda _: Scene().add_mesh("sheet", np.eye(3), [[0, 1, 3]])),
]


@pytest.mark.parametrize(("cause", "mistake"), MISTAKES)
def test_a_mistake_is_explained(ur5: Solver, cause: str, mistake: Callable[[Any], object]) -> None:
    with pytest.raises(ValueError, match=cause):
        mistake(ur5)


@pytest.mark.parametrize("error", [0.2, NAN])
def test_every_entry_of_a_rotation_and_of_the_last_row_is_checked(ur5: Solver, error: float) -> None:
    for entry in set(range(16)) - {3, 7, 11}:
        pose = ur5.fk(Q)
        pose.flat[entry] += error
        with pytest.raises(ValueError, match="matrix"):
            ur5.ik(pose)


def test_a_misspelt_keyword_is_not_ignored(ur5: Any) -> None:
    with pytest.raises(TypeError, match="'nearest'.*nearest_only"):
        ur5.ik(EYE, nearest=True)
    with pytest.raises(TypeError, match="'lock'.*locks"):
        ur5.replace(lock={})


@pytest.mark.filterwarnings("ignore")
def test_no_value_in_any_place_raises_anything_else(ur5: Any) -> None:
    values: list[object] = [None, True, -1, 10**30, 1e308, NAN, "", "x\0y", "\ud800", b"x"]
    values += [[], [[]], [1, [2]], (None, None), {1: 2}]
    values += [object(), EYE, Q, Q * 1e300, np.zeros((0, 4)), np.zeros((2, 2, 4, 4)), {"elbow_joint": "x"}]
    places: list[Callable[[Any], object]] = [ur5.ik, ur5.fk, ur5.jacobian, ur5.posture, Solver, Solver.from_urdf]
    places += [ur5.ik_batch, ur5.ik_path, ur5.ik_arcs, lambda value: Solver.from_dh(value, value, value, joints=value)]
    places += [lambda value: ur5.ik(FAR, value).reason, lambda value: ur5.ik_batch([FAR], value, most=value)]
    places += [lambda value: Scene().add_box("box", value, value), lambda value: Scene().add_mesh(value, value, value)]
    for value in values:
        for place in places:
            with contextlib.suppress(ValueError):
                place(value)
        for name in Options.__annotations__:
            with contextlib.suppress(ValueError):
                ur5.ik(ur5.fk(Q), Q, **{name: value})
        for name in Settings.__annotations__:
            with contextlib.suppress(ValueError):
                ur5.replace(**{name: value})
    assert ur5.ik(ur5.fk(Q))


def test_a_bad_pose_stops_every_thread_of_a_batch(ur5: Solver) -> None:
    poses = ur5.fk(random_joints(ur5, 50_000))
    poses[[30_000, 30_070]] = 0
    with pytest.raises(ValueError, match="pose 30000: "):
        ur5.ik_batch(poses, threads=4)


@pytest.mark.parametrize("method", ["ik", "ik_batch", "ik_path", "ik_arcs"])
@pytest.mark.parametrize("error", [ZeroDivisionError(), KeyboardInterrupt()])
def test_an_exception_in_a_callback_reaches_the_caller(panda: Solver, method: str, error: BaseException) -> None:
    calls = []

    def accept(q: Array) -> bool:
        calls.append(q)
        raise error

    pose = panda.fk(PANDA_Q)
    with pytest.raises(type(error)) as caught:
        getattr(panda, method)([pose] * 3 if method in ("ik_batch", "ik_path") else pose, accept=accept)
    assert caught.value is error and len(calls) == 1 and panda.ik(pose)


def test_endless_recursion_through_a_callback_is_an_exception(ur5: Solver) -> None:
    def accept(q: Array) -> object:
        return ur5.ik(ur5.fk(q), accept=accept)

    with pytest.raises(RecursionError):
        accept(Q)
