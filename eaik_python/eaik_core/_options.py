"""What a solve can be asked for."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple, TypedDict

from numpy.typing import ArrayLike

from ._values import Array, as_count, as_joints, as_number, as_optional_text, check_keywords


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


class Choice(NamedTuple):
    """The options that the C library sets on a solver, not on a call."""

    posture: str | None
    rank: str | None
    is_local: bool


class Request(NamedTuple):
    """Checked options. extension/request.c reads them in this order."""

    goal: int
    flags: int
    position_tolerance: float
    rotation_tolerance: float
    timeout: float
    weights: bytes | None
    max_motion: bytes | None
    free_joint: str | None
    self_motion_samples: int
    accept: Callable[[Array], object] | None
    choice: Choice


# In the order of eaik_goal, and of the flags' bits.
_GOALS = ("pose", "position", "orientation", "tool_axis")
_FLAGS = ("nearest_only", "ignore_limits", "all_turns", "approximate")


def is_position_goal(request: Request | None) -> bool:
    return request is not None and _GOALS[request.goal] == "position"


def read_options(options: Mapping[str, Any], joint_count: int) -> Request:
    check_keywords(options, Options.__annotations__)
    goal = options.get("goal", "pose")
    if not isinstance(goal, str) or goal not in _GOALS:
        raise ValueError(f"goal is {goal!r}; choose from {', '.join(_GOALS)}")
    accept = options.get("accept")
    if accept is not None and not callable(accept):
        raise ValueError(f"accept must be a function, but is {accept!r}")

    def per_joint(name: str) -> bytes | None:
        return None if options.get(name) is None else as_joints(options[name], name, joint_count).tobytes()

    def tolerance(name: str) -> float:
        return as_number(options[name], name) if name in options else 0.0

    def text(name: str) -> str | None:
        return as_optional_text(options.get(name), name)

    return Request(
        goal=_GOALS.index(goal),
        flags=sum(1 << bit for bit, name in enumerate(_FLAGS) if options.get(name)),
        position_tolerance=tolerance("position_tolerance"),
        rotation_tolerance=tolerance("rotation_tolerance"),
        timeout=_timeout(options.get("timeout")),
        weights=per_joint("weights"),
        max_motion=per_joint("max_motion"),
        free_joint=text("free_joint"),
        self_motion_samples=as_count(options.get("self_motion_samples", 0), "self_motion_samples", 0),
        accept=accept,
        choice=Choice(text("posture"), text("rank"), bool(options.get("local"))),
    )


def _timeout(value: object) -> float:
    """To the C library, 0 means no timeout. Here it means no time, as for a deadline that has just passed."""
    if value is None:
        return 0.0
    return as_number(value, "timeout") or 1e-9
