"""Brings what a caller gives into the forms that the extension reads, or says why it cannot."""

from __future__ import annotations

import contextlib
import functools
import math
import numbers
import operator
import os
import reprlib
from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
FilePath: TypeAlias = str | os.PathLike[str]

PoseLike: TypeAlias = ArrayLike | tuple[ArrayLike, ArrayLike]
"""A 4x4 or 3x4 matrix, a pair (position, quaternion), or the seven numbers x, y, z, qx, qy, qz, qw."""

_POSE_SHAPES = ((4, 4), (3, 4), (7,))
_FORMS = "a 4x4 matrix, a pair (position, quaternion), or x y z qx qy qz qw"
_SEQUENCES = (tuple, list)
_NO_TURN = (0.0, 0.0, 0.0, 1.0)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def as_array(value: object, name: str) -> Array:
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O" and all(isinstance(item, numbers.Real) for item in array.flat):
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError, RuntimeError) as error:
        raise ValueError(f"{name} is not an array of numbers: {error}") from error
    if array.dtype.kind not in "fiu":
        raise ValueError(f"{name} must hold real numbers, but is {reprlib.repr(value)}")
    array = np.asarray(array, np.float64, order="C")
    return array if array.flags.aligned else array.copy()


def as_shaped(value: object, name: str, shape: tuple[int, ...]) -> Array:
    array = as_array(value, name)
    if array.shape != shape:
        raise ValueError(f"{name} has shape {array.shape}, but needs {shape}")
    return array


def as_rows(value: object, name: str, width: int) -> Array:
    array = as_array(value, name)
    if array.ndim != 2 or array.shape[1] != width:
        raise ValueError(f"{name} has shape {array.shape}, but needs (n, {width})")
    return array


def as_joints(value: object, name: str, count: int, *, many: bool = False) -> Array:
    array = as_array(value, name)
    if (array.shape[-1:] if many else array.shape) != (count,):
        needed = f"({count},) or (n, {count})" if many else f"({count},)"
        raise ValueError(
            f"{name} has shape {array.shape}, but needs {needed}: the chain has {counted(count, 'joint')}, "
            "locked ones included"
        )
    return array


def as_number(value: object, name: str) -> float:
    return float(as_shaped(value, name, ()))


def as_count(value: Any, name: str, least: int) -> int:
    try:
        count = operator.index(value)
    except TypeError:
        count = -1
    if not least <= count < 2**31:
        raise ValueError(f"{name} is {reprlib.repr(value)}; it must be a whole number from {least} to 2**31 - 1")
    return count


def as_text(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{name} must be a string, but is {reprlib.repr(value)}")
    return value


def as_optional_text(value: object, name: str) -> str | None:
    return None if value is None else as_text(value, name)


def as_path(value: object, name: str) -> str:
    if not isinstance(value, str | bytes | os.PathLike):
        raise ValueError(f"{name} must be a path, but is {reprlib.repr(value)}")
    return os.fsdecode(value)


def as_mapping(value: object, name: str) -> dict[str, Any]:
    if value is None:
        return {}
    if not isinstance(value, Mapping):
        raise ValueError(f"{name} must be a dict, but is {reprlib.repr(value)}")
    return {as_text(key, f"a key of {name}"): item for key, item in value.items()}


def check_keywords(given: Collection[str], known: Collection[str]) -> None:
    for keyword in given:
        if keyword not in known:
            raise TypeError(f"unexpected keyword argument {keyword!r}; choose from {', '.join(known)}")


def as_pose(value: Any, name: str, *, may_be_position: bool = False) -> Array:
    """An array of one of the shapes (4, 4), (3, 4) and (7,)."""
    if _is_pair(value):
        position = as_shaped(value[0], f"the position of {name}", (3,))
        return np.concatenate([position, as_shaped(value[1], f"the quaternion of {name}", (4,))])
    array = as_array(value, name)
    if array.shape == (3,) and may_be_position:
        return np.concatenate([array, _NO_TURN])
    if array.shape not in _POSE_SHAPES:
        raise ValueError(f"{name} has shape {array.shape}; a pose is {_FORMS}{_hint(array.shape)}")
    return array


def as_poses(value: Any, *, may_be_positions: bool) -> Array:
    """An array with a row of 16, 12 or 7 numbers for each pose."""
    if _is_pose_pair(value):
        raise ValueError("poses is a single pair (position, quaternion); put it in a list")
    if _is_pair(value) and _length(value, 0) == _length(value, 1) == 0:
        array = np.empty(0)
    elif _is_pair_of_tables(value):
        positions = as_rows(value[0], "positions", 3)
        array = np.hstack([positions, as_shaped(value[1], "quaternions", (len(positions), 4))])
    elif isinstance(value, _SEQUENCES):
        array = _listed_poses(value, may_be_positions)
    else:
        array = as_array(value, "poses")
    if array.shape == (0,):
        return np.empty((0, 7))
    if array.shape[1:] == (3,) and may_be_positions:
        return np.hstack([array, np.tile(_NO_TURN, (len(array), 1))])
    if array.shape[1:] not in _POSE_SHAPES:
        raise ValueError(f"poses has shape {array.shape}, but must list poses, each {_FORMS}{_hint(array.shape[1:])}")
    return array.reshape(len(array), math.prod(array.shape[1:]))


def _listed_poses(items: Sequence[Any], may_be_positions: bool) -> Array:
    """All at once where NumPy can, and otherwise one by one, to name the pose at fault."""
    if not any(map(_is_pair, items)):
        with contextlib.suppress(ValueError):
            return as_array(items, "poses")
    poses = [as_pose(item, f"pose {index}", may_be_position=may_be_positions) for index, item in enumerate(items)]
    for index, pose in enumerate(poses):
        if pose.shape != poses[0].shape:
            raise ValueError(f"pose {index} has another form than pose 0; give every pose in the same form")
    return np.array(poses)


def _hint(shape: tuple[int, ...]) -> str:
    return "; a position alone needs goal='position'" if shape == (3,) else ""


def _length(value: Any, *path: int) -> int | None:
    """Of value[path[0]][path[1]] and so on; None if that is a number, or is not there."""
    try:
        return len(functools.reduce(operator.getitem, path, value))
    except (TypeError, LookupError):
        return None


def _is_pair(value: object) -> bool:
    return isinstance(value, _SEQUENCES) and len(value) == 2


def _is_pose_pair(value: Any) -> bool:
    return _is_pair(value) and (_length(value, 0), _length(value, 1), _length(value, 0, 0)) == (3, 4, None)


def _is_pair_of_tables(value: Any) -> bool:
    """Whether it is meant as (positions, quaternions), as opposed to two poses."""
    return _is_pair(value) and _length(value, 0, 0) == 3 and not _is_pose_pair(value[0])
