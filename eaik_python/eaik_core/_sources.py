"""The descriptions that a solver can be made from, and made again after a fork or a pickle."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _native
from ._files import KeptFile, find_robot, keep
from ._values import as_array, as_mapping, as_optional_text, as_path, as_rows, as_shaped, as_text

# In the order of eaik_joint_kind.
KINDS = ("revolute", "continuous", "prismatic")


class Source(NamedTuple):
    name: str
    create: Callable[..., _native.Handle]
    arguments: tuple[Any, ...]
    srdf: KeptFile | None = None


def from_file(robot: object, base: object, tip: object, xacro_args: object) -> Source:
    name = as_path(robot, "robot")
    file = keep(find_robot(name), as_mapping(xacro_args, "xacro_args"))
    return Source(name, _native.from_bytes, (file.content, file.path, *_links(base, tip)))


def of_group(file: Source, srdf: object, group: object) -> Source:
    if srdf is None:
        raise ValueError("a group needs the srdf that defines it")
    kept = keep(as_path(srdf, "srdf"))
    return Source(file.name, _create_group, (file.arguments, kept, as_text(group, "group")), kept)


def from_text(text: object, base: object, tip: object) -> Source:
    return Source("URDF", _native.from_text, (as_text(text, "text"), *_links(base, tip)))


def from_dh(alpha: object, a: object, d: object, theta: object, is_modified: bool, joints: object) -> Source:
    twists = as_array(alpha, "alpha")
    if twists.ndim != 1:
        raise ValueError(f"alpha has shape {twists.shape}, but needs one number per joint")
    angles = np.zeros_like(twists) if theta is None else as_shaped(theta, "theta", twists.shape)
    rows = np.column_stack([twists, as_shaped(a, "a", twists.shape), as_shaped(d, "d", twists.shape), angles])
    return Source("DH table", _native.from_dh, (rows.tobytes(), is_modified, _table_joints(joints, len(rows))))


def from_axes(axes: object, offsets: object, joints: object) -> Source:
    directions = as_rows(axes, "axes", 3)
    vectors = np.vstack([directions, as_shaped(offsets, "offsets", (len(directions) + 1, 3))])
    return Source("axes", _native.from_axes, (vectors.tobytes(), _table_joints(joints, len(directions))))


def _create_group(robot: tuple[bytes, str, str | None, str | None], srdf: KeptFile, group: str) -> _native.Handle:
    with srdf.on_disk() as path:
        return _native.from_bytes(*robot, path, group)


def _links(base: object, tip: object) -> tuple[str | None, str | None]:
    return as_optional_text(base, "base"), as_optional_text(tip, "tip")


def _table_joints(joints: object, count: int) -> tuple[tuple[str, int, float, float], ...]:
    if joints is None:
        joints = [(f"joint{index + 1}", "continuous", -math.inf, math.inf) for index in range(count)]
    if not isinstance(joints, Sequence) or len(joints) != count:
        raise ValueError(f"joints must list {count} joints, one per axis")
    return tuple(map(_table_joint, joints))


def _table_joint(joint: object) -> tuple[str, int, float, float]:
    if not isinstance(joint, tuple | list) or len(joint) != 4 or joint[1] not in KINDS:
        raise ValueError(f"{joint!r} is not a Joint(name, kind, lower, upper) of kind {' or '.join(KINDS)}")
    name = as_text(joint[0], "a joint's name")
    lower, upper = as_shaped(joint[2:], f"the limits of {name!r}", (2,)).tolist()
    if joint[1] == "continuous" and (math.isfinite(lower) or math.isfinite(upper)):
        raise ValueError(f"joint {name!r} is continuous but has limits; make it revolute")
    return name, KINDS.index(joint[1]), lower, upper
