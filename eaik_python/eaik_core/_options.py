"""What a solve can be asked for."""

from __future__ import annotations

import struct
from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple, TypeAlias, TypedDict, get_args, get_origin, get_type_hints

from numpy.typing import ArrayLike

from ._values import Array, as_array, as_count, as_joints, as_number, as_text, check_keywords


class Options(TypedDict, total=False):
    """The keyword arguments of `Solver.ik`, `ik_batch`, `ik_path` and `ik_arcs`.

    Attributes:
        goal: The part of the pose to reach. "tool_axis" leaves the tip free to turn about its z axis.
        position_tolerance, rotation_tolerance: The errors to accept where nothing is exact.
        approximate: Where nothing meets the goal, gives the least-squares configurations. The answer is still false.
        nearest_only: Gives one solution.
        ignore_limits: Keeps solutions outside the joint limits.
        all_turns: Lists every whole-turn equivalent inside the limits.
        weights: A factor per joint in the distance from the seed.
        max_motion: How far each joint may be from the seed.
        local: Stays in the seed's neighbourhood, for teleoperation.
        posture: Keeps to labels such as "front,up", or to the "seed"'s.
        rank: What puts one solution before another.
        free_joint: The joint that a redundant arm holds at the seed's value where it can.
        self_motion_samples: The number of values of that joint to solve at as well.
        timeout: Seconds for a search. Without it, the same request always gets the same answer.
        accept: Is offered joint vectors, nearest first, until it returns true. That one is the answer.
    """

    goal: Literal["pose", "position", "orientation", "tool_axis"]
    position_tolerance: float
    rotation_tolerance: float
    approximate: bool
    nearest_only: bool
    ignore_limits: bool
    all_turns: bool
    weights: ArrayLike | None
    max_motion: ArrayLike | None
    local: bool
    posture: str | None
    rank: Literal["distance", "manipulability", "limits", "clearance"] | None
    free_joint: str | None
    self_motion_samples: int
    timeout: float | None
    accept: Callable[[Array], object] | None


Choice: TypeAlias = tuple[tuple[str, str | bytes], ...]
"""The options that the C library sets on a solver by their names, each as text or as packed doubles."""


class Request(NamedTuple):
    """Checked options. extension/request.c reads them in this order.

    Those with a field of their own may change with each call, so they go into eaik_options and make no new solver.
    """

    position_tolerance: float
    rotation_tolerance: float
    timeout: float
    weights: bytes | None
    max_motion: bytes | None
    accept: Callable[[Array], object] | None
    choice: Choice


def _reader(hint: Any) -> Callable[[Any, str], str | bytes]:
    """What an option's annotation says about its value."""
    kind = hint if get_origin(hint) in (None, Literal) else get_args(hint)[0]
    if kind is str or get_origin(kind) is Literal:
        return as_text
    if kind is bool:
        return lambda value, _: struct.pack("d", bool(value))
    if kind is int:
        return lambda value, name: struct.pack("d", as_count(value, name, 0))
    return lambda value, name: as_array(value, name).tobytes()


_READERS = {name: _reader(hint) for name, hint in get_type_hints(Options).items() if name not in Request._fields}


def is_position_goal(request: Request | None) -> bool:
    return request is not None and ("goal", "position") in request.choice


def read_options(options: Mapping[str, Any], joint_count: int) -> Request:
    check_keywords(options, Options.__annotations__)
    accept = options.get("accept")
    if accept is not None and not callable(accept):
        raise ValueError(f"accept must be a function, but is {accept!r}")

    def per_joint(name: str) -> bytes | None:
        return None if options.get(name) is None else as_joints(options[name], name, joint_count).tobytes()

    def tolerance(name: str) -> float:
        return as_number(options[name], name) if name in options else 0.0

    chosen = [(name, value) for name, value in options.items() if name in _READERS and value is not None]
    return Request(
        position_tolerance=tolerance("position_tolerance"),
        rotation_tolerance=tolerance("rotation_tolerance"),
        timeout=_timeout(options.get("timeout")),
        weights=per_joint("weights"),
        max_motion=per_joint("max_motion"),
        accept=accept,
        choice=tuple((name, _READERS[name](value, name)) for name, value in chosen),
    )


def _timeout(value: object) -> float:
    """To the C library, 0 means no timeout. Here it means no time, as for a deadline that has just passed."""
    if value is None:
        return 0.0
    return as_number(value, "timeout") or 1e-9
