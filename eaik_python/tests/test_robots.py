"""The ways to describe an arm."""

from __future__ import annotations

import json
import os
import pickle
from pathlib import Path

import numpy as np
import pytest
from support import PLANAR, ROOT, Q, dh_pose, is_near, motion

from eaik_core import DescriptionWarning, Joint, Solver, Status

BENT = [np.pi / 2, -np.pi / 2]
BENT_TIP = motion(shift=(1, 2, 0))


def test_a_solver_describes_itself() -> None:
    arm = Solver.from_urdf(PLANAR, locks={"elbow": 0.5})
    assert arm.joints == (Joint("shoulder", "revolute", -3, 3), Joint("elbow", "revolute", -3, 3))
    assert arm.limits.tolist() == [[-3, -3], [3, 3]] and arm.locks == {"elbow": 0.5}
    assert repr(arm) == "<Solver 'URDF': base to hand, 2 joints, elbow locked at 0.5; closed form>"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_urdf_file_is_read_once(tmp_path: Path, encoding: str) -> None:
    path = tmp_path / "bras é.urdf"
    path.write_text(PLANAR, encoding=encoding)
    arm = Solver(path)
    assert is_near(Solver(path, "upper", "lower").fk([0]), motion(shift=(2, 0, 0)))
    path.unlink()
    assert is_near(pickle.loads(pickle.dumps(arm)).fk(BENT), BENT_TIP)


def test_mjcf_finds_its_includes(tmp_path: Path) -> None:
    body = "<body name='rod'><joint name='swing' axis='0 0 1'/><site name='bob' pos='2 0 0'/></body>"
    (tmp_path / "rod.xml").write_text(f"<mujoco><worldbody>{body}</worldbody></mujoco>")
    (tmp_path / "scene.xml").write_text("<mujoco><include file='rod.xml'/></mujoco>")
    assert is_near(Solver(tmp_path / "scene.xml", tip="bob").fk([np.pi / 2])[:3, 3], [0, 2, 0])


def test_xacro_gets_its_arguments(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    template = tmp_path / "arm.urdf.xacro"
    template.write_text(PLANAR.replace("2 0 0", "LENGTH 0 0"))
    stand_in = tmp_path / "xacro"
    stand_in.write_text('#!/bin/sh\n[ "$2" ] || { echo no length >&2; exit 2; }\nsed "s/LENGTH/${2#length:=}/" "$1"\n')
    stand_in.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    assert is_near(Solver(template, xacro_args={"length": 2}).fk(BENT), BENT_TIP)
    with pytest.raises(ValueError, match="xacro failed: no length"):
        Solver(template)
    monkeypatch.setenv("PATH", str(tmp_path / "nowhere"))
    with pytest.raises(ValueError, match="cannot run xacro"):
        Solver(template)


def test_a_missing_file_is_not_taken_for_a_shipped_robot(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match="no such file.*'ur5'"):
        Solver("ur5.urdf")
    (tmp_path / "ur5").write_text(PLANAR)
    assert len(Solver("ur5").joints) == 2


def test_tables_follow_their_conventions() -> None:
    alpha, a, d, theta = np.random.default_rng(1).uniform(-1, 1, (4, 6))
    assert is_near(Solver.from_dh(alpha, a, d, theta).fk(Q), dh_pose(alpha, a, d, Q + theta))
    assert is_near(Solver.from_dh([0, 0], [0, 2], [0, 0], modified=True, tool=(1, 0, 0)).fk(BENT), BENT_TIP)
    assert is_near(Solver.from_axes([[0, 0, 1]] * 2, [[0, 0, 0], [2, 0, 0], [1, 0, 0]]).fk(BENT), BENT_TIP)


def test_a_table_may_name_and_limit_its_joints() -> None:
    lift = Solver.from_dh([0, 0], [1, 0], [0, 0], joints=[Joint("turn"), Joint("lift", "prismatic", 0, 1)])
    assert is_near(lift.ik(motion(shift=(1, 0, 0.5))).q, [0, 0.5])
    assert "'lift'" in lift.ik(motion(shift=(1, 0, 1.5))).reason


def test_a_tool_and_a_work_frame_move_the_poses(ur5: Solver) -> None:
    tool, table = motion((1, 0, 0), 0.3, (0, 0, 0.15)), motion(angle=1, shift=(0.5, 0, 0))
    welder = ur5.replace(tool=tool, frame=table)
    pose = np.linalg.inv(table) @ ur5.fk(Q) @ tool
    assert is_near(welder.fk(Q), pose) and is_near(welder.ik(pose, Q + 0.01).q[0], Q)
    assert is_near(welder.replace(frame=None).fk(Q), ur5.fk(Q) @ tool)


def test_a_doubt_is_a_warning_at_the_caller() -> None:
    with pytest.warns(DescriptionWarning, match="millimetres") as caught:
        arm = Solver.from_dh([0], [425], [0])
    assert caught[0].filename == __file__ and arm.replace(tool=(0, 0, 1)).warnings == (str(caught[0].message),)


@pytest.mark.filterwarnings("ignore::eaik_core.DescriptionWarning")
def test_published_robots_agree_with_kdl() -> None:
    references = sorted(ROOT.parent.glob("shared/robots/fk/*.json"))
    if not references:
        pytest.skip("../shared is absent")
    for path in references:
        reference = json.loads(path.read_text())
        arm = Solver(path.parents[1] / f"{path.stem}.urdf", reference["base"], reference["tip"])
        poses = arm.fk([case["q"] for case in reference["cases"]], as_matrix=False)
        turns = (poses[:, 3:] * [case["orientation"] for case in reference["cases"]]).sum(axis=1)
        assert arm.joint_names == reference["joints"] and is_near(abs(turns), 1), path
        assert is_near(poses[:, :3], [case["position"] for case in reference["cases"]]), path


def test_a_group_gives_the_chain_and_its_srdf_the_pairs(tmp_path: Path) -> None:
    srdf = tmp_path / "ur5.srdf"
    srdf.write_text("""<robot name="ur5"><group name="empty"/>
        <group name="upper"><chain base_link="shoulder_link" tip_link="wrist_1_link"/></group></robot>""")
    plain = Solver("ur5", srdf=srdf, group="upper", collisions=False)
    assert (plain.base, plain.tip, len(plain.joints)) == ("shoulder_link", "wrist_1_link", 3)
    assert Solver("ur5", tip="tool0", srdf=srdf, group="upper", collisions=False).tip == "tool0"
    with pytest.raises(ValueError, match="its groups are .*upper"):
        Solver("ur5", srdf=srdf, group="lower")
    with pytest.raises(ValueError, match="empty"):
        Solver("ur5", srdf=srdf, group="empty")
    with pytest.raises(ValueError, match="needs the srdf"):
        Solver("ur5", group="upper")

    # This SRDF disables no pair, so neighbours collide.
    with pytest.warns(DescriptionWarning, match="disables no pair"):
        checked = Solver("ur5", srdf=srdf, group="upper")
    srdf.unlink()
    twin = pickle.loads(pickle.dumps(plain))
    assert twin.ik(plain.fk([-1, 1, 0]))
    with pytest.warns(DescriptionWarning, match="disables no pair"):
        assert twin.replace(collisions=True).collision([-1, 1, 0])
    assert checked.ik(plain.fk([-1, 1, 0])).status is Status.COLLISION


def test_a_yaml_file_is_a_table_with_its_units_and_limits(tmp_path: Path) -> None:
    table = tmp_path / "rods.YML"
    text = "lengths: mm\nangles: degrees\ndh:\n  - {a: 2000}\n  - {a: 1000, name: elbow, lower: -180, upper: 0}\n"
    table.write_text(text, encoding="utf-16")
    arm = Solver(table)
    with pytest.raises(ValueError, match="one chain, from 'base' to 'tool'"):
        Solver(table, tip="hand")
    table.write_text(text.replace("a: 1000", "aa: 1000"))
    with pytest.raises(ValueError, match="rods.YML:5: unknown key 'aa'"):
        Solver(table)
    twin = pickle.loads(pickle.dumps(arm))
    assert twin.joints[1] == Joint("elbow", "revolute", -np.pi, 0) and is_near(twin.ik(BENT_TIP).q, [BENT])
