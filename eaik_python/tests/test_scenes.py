"""Collisions. Each scene is also made again from its pickle, and must judge alike."""

from __future__ import annotations

import pickle
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest
from support import Q, is_near

from eaik_core import Scene, Solver, Status

UP = np.array([0, -np.pi / 2, 0, -np.pi / 2, 0, 0])
FOLDED = np.array([0, -np.pi / 2, 3.1, 0, 0, 0])
BALL = "scene\n* ball\n{} {} {}\n0 0 0 1\n1\nsphere\n0.05\n0 0 0\n0 0 0 1\n0 0 0 0\n0\n.\n"


def touched(arm: Solver, scene: Scene) -> str | None:
    """The object that the upright arm touches."""
    careful = arm.replace(scene=scene)
    pair = careful.collision(UP)
    assert (pair is None) == (pickle.loads(pickle.dumps(careful)).collision(UP) is None)
    return pair[1] if pair else None


@pytest.mark.parametrize(
    "add",
    [
        lambda scene, at: scene.add_box("thing", (0.1, 0.1, 0.1), at),
        lambda scene, at: scene.add_sphere("thing", 0.05, at),
        lambda scene, at: scene.add_cylinder("thing", 0.05, 0.1, at),
        lambda scene, at: scene.add_cone("thing", 0.05, 0.1, at),
        lambda scene, at: scene.add_plane("thing", (0, 0, 1, 0), at),
        lambda scene, at: scene.add_mesh("thing", [[-1, -1, 0], [1, -1, 0], [0, 1, 0]], [[0, 1, 2]], at),
    ],
)
def test_each_shape_is_where_it_is_put(ur5: Solver, add: Callable[[Scene, object], None]) -> None:
    scene = Scene()
    add(scene, ur5.fk(UP)[:3, 3])
    assert touched(ur5, scene) == "thing"
    scene.move("thing", (0, 0, 2))
    assert touched(ur5, scene) is None
    add(scene, ur5.fk(UP)[:3, 3])
    assert touched(ur5, scene) == "thing" and repr(scene) == "<Scene 'thing'>"
    scene.remove("thing")
    assert touched(ur5, scene) is None


def test_every_kind_of_solve_avoids_the_scene(ur5: Solver) -> None:
    pose, scene = ur5.fk(Q), Scene()
    scene.add_sphere("ball", 0.05, pose)
    careful = ur5.replace(scene=scene)
    scene.remove("ball")
    for arm in (careful, careful.replace(locks={}), pickle.loads(pickle.dumps(careful))):
        assert arm.ik(pose, posture=ur5.posture(Q)).status is Status.COLLISION and "'ball'" in arm.ik(pose).reason
        assert arm.ik_batch([pose]).status[0] == arm.ik_path([pose]).status == Status.COLLISION
    assert is_near(careful.replace(scene=scene).ik(pose, Q).q[0], Q)


def test_padding_and_allowed_pairs(ur5: Solver) -> None:
    scene = Scene()
    scene.add_plane("ceiling", (0, 0, 1, 0), ur5.fk(UP)[:3, 3] + (0, 0, 0.15))
    assert touched(ur5, scene) is None
    scene.set_padding(0.15)
    assert touched(ur5, scene) == "ceiling"
    for link in ("wrist_1_link", "wrist_2_link", "wrist_3_link"):
        scene.allow(link, "ceiling")
    assert touched(ur5, scene) is None


def test_a_link_carries_what_is_attached(ur5: Solver) -> None:
    scene = Scene()
    scene.add_sphere("load", 0.05, (3, 0, 0))
    scene.add_sphere("lamp", 0.05, (ur5.fk(UP) @ [0, 0, 0.5, 1])[:3])
    assert touched(ur5, scene) is None
    scene.attach("load", "tool0", (0, 0, 0.5))
    assert touched(ur5, scene) == "lamp"


def test_the_robot_alone_and_its_srdf(ur5: Solver, tmp_path: Path) -> None:
    links = ["base_link", "base_link_inertia", "shoulder_link", "upper_arm_link", "forearm_link"]
    links += ["wrist_1_link", "wrist_2_link", "wrist_3_link"]
    srdf = tmp_path / "ur5.srdf"
    pairs = "".join(f"<disable_collisions link1='{a}' link2='{b}'/>" for a in links for b in links if a < b)
    srdf.write_text(f"<robot name='ur5'>{pairs}</robot>")
    lenient = ur5.replace(srdf=srdf)
    srdf.write_text("changed")
    assert ur5.replace(collisions=True).collision(FOLDED)
    assert lenient.collision(FOLDED) is None and pickle.loads(pickle.dumps(lenient)).collision(FOLDED) is None


def test_a_scene_file_is_read_once_and_can_be_changed(ur5: Solver, tmp_path: Path) -> None:
    path = tmp_path / "cell.scene"
    path.write_text(BALL.format(*ur5.fk(UP)[:3, 3]))
    scene = Scene.from_file(path, ur5)
    path.write_text(BALL.format(3, 0, 0))
    assert touched(ur5, scene) == "ball"
    scene.add_sphere("other", 1)
    scene.remove("other")
    scene.remove("ball")
    assert touched(ur5, scene) is None


def test_following_an_object_takes_no_more_memory(ur5: Solver) -> None:
    scene, arm = Scene(), ur5
    scene.add_sphere("hand", 0.1)
    sizes = set()
    for step in range(50):
        scene.move("hand", (2, step, 0))
        arm = arm.replace(scene=scene)
        sizes.add(len(pickle.dumps(arm)))
    assert len(sizes) == 1
