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
        lambda scene, at: scene.add_capsule("thing", 0.05, 0.1, at),
        lambda scene, at: scene.add_cloud("thing", [[[0, 0, 0.01], [np.nan] * 3]], 0.05, at),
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


def test_many_joint_vectors_are_judged_as_each_alone(ur5: Solver) -> None:
    scene = Scene()
    scene.add_box("tâble", (2, 2, 0.1), (0, 0, -0.1))
    careful = ur5.replace(scene=scene)
    q = np.random.default_rng(1).uniform(-3, 3, (200, 6))
    pairs, nearest = careful.collision(q), careful.distance(q)
    assert list(pairs) == [careful.collision(row) for row in q]
    assert 20 < pairs.astype(bool).sum() < 180 and (pairs.astype(bool) == (nearest.distance == 0)).all()
    assert np.allclose(nearest.distance, [careful.distance(row).distance for row in q], atol=1e-9)
    assert np.allclose(np.linalg.norm(nearest.points[:, 0] - nearest.points[:, 1], axis=1), nearest.distance, atol=1e-6)
    assert {pair[1] for pair in careful.distance(q, obstacles_only=True).bodies} == {"tâble"}
    assert careful.collision(q[pairs.astype(bool)]).ndim == 1
    assert careful.collision(q.reshape(2, 100, 6)).shape == (2, 100)
    assert careful.collision(q[:0]).shape == careful.distance(q[:0]).distance.shape == (0,)
    q[150, 2] = np.nan
    with pytest.raises(ValueError, match="row 150"):
        careful.distance(q)


def test_a_distance_has_its_bodies_and_points(ur5: Solver) -> None:
    scene = Scene()
    scene.add_plane("ceiling", (0, 0, 1, -2))
    distance, bodies, points = ur5.replace(scene=scene).distance(UP, obstacles_only=True)
    assert bodies[1] == "ceiling" and 0.9 < distance < 1 and np.allclose(points[:, 2], [2 - distance, 2])
    assert ur5.replace(collisions=True).distance(UP, obstacles_only=True)[:2] == (np.inf, None)
    with pytest.raises(ValueError, match="does not check collisions"):
        ur5.distance(UP)


def test_a_cloud_is_cut_and_its_pickle_keeps_what_is_left(ur5: Solver, tmp_path: Path) -> None:
    path = tmp_path / "view.pcd"
    rows = np.array([ur5.fk(UP)[:3, 3] - (0, 0, 1), (1, 1, 0), (2, 2, 0)])
    header = "FIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nWIDTH 3\nHEIGHT 1\nPOINTS 3\nDATA ascii\n"
    path.write_text(header + "".join("{} {} {}\n".format(*row) for row in rows))
    scene, careful = Scene(), ur5.replace(collisions=True)
    scene.add_cloud("view", path, 0.01)
    path.unlink()
    scene.move("view", (0, 0, 1))
    assert touched(ur5, scene) == "view"
    scene.cut_robot("view", careful, UP, 0.01)
    scene.add_sphere("cup", 0.05, (1, 1, 1))
    scene.cut_object("view", "cup", 0.01)
    scene.remove("cup")
    for copy in (scene, pickle.loads(pickle.dumps(scene))):
        assert touched(ur5, copy) is None and copy.cloud_points("view").tolist() == [[2, 2, 0]]
        assert ur5.replace(scene=copy).distance(UP, obstacles_only=True).points[1] == pytest.approx([2, 2, 1], abs=0.01)
    with pytest.raises(ValueError, match=r"points has shape \(3, 2\)"):
        scene.add_cloud("view", np.ones((3, 2)), 0.01)


def test_a_scene_pickled_before_clouds_still_forgets_old_places(ur5: Solver) -> None:
    scene = Scene()
    scene.add_sphere("ball", 0.05)
    scene.move("ball", ur5.fk(UP))
    del scene._places
    old = pickle.loads(pickle.dumps(scene))
    assert touched(ur5, old) == "ball"
    old.add_sphere("ball", 0.05, (3, 0, 0))
    old.remove("ball")
    assert touched(ur5, old) is None


def test_solutions_are_ranked_by_clearance(ur5: Solver) -> None:
    scene = Scene()
    scene.add_box("wall", (0.1, 3, 3), (-0.45, 0, 0))
    careful = ur5.replace(scene=scene)
    distances = careful.distance(careful.ik(ur5.fk(Q), Q, rank="clearance").q).distance
    assert len(distances) > 1 and (np.diff(distances) < 2e-6).all()
    with pytest.raises(ValueError, match="needs collisions"):
        ur5.ik(ur5.fk(Q), rank="clearance")
