"""What the solves return."""

from __future__ import annotations

import enum
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._options import Request
from ._values import Array, counted

if TYPE_CHECKING:
    from ._solver import Solver


class Status(enum.IntEnum):
    """How a solve ended. Only SOLVED means that the joints meet the goal."""

    SOLVED = 0
    OUT_OF_REACH = 1
    OUTSIDE_LIMITS = 2
    TIMED_OUT = 3
    REFUSED = 4
    COLLISION = 5
    JUMP = 6

    def __str__(self) -> str:
        return self.name.lower()

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)


_STATUSES = tuple(Status)
_DETAILS = np.dtype([("position", "f8"), ("rotation", "f8"), ("is_exact", "i4"), ("is_singular", "i4")])


def _show(kind: str, status: Status, contents: str, reason: str) -> str:
    return f"<{kind} {status}, {contents}{reason and ': '}{reason}>"


class Answer:
    """The solutions of one pose. It is true when solved.

    Attributes:
        q: Shape (k, joints), nearest the seed first. A failure has rows only with `approximate`, and they miss.
    """

    __slots__ = ("_details", "_request", "_solver", "_status", "q")

    def __init__(
        self, result: tuple[int, Array, bytes | tuple[str, bool, bytes]], solver: Solver | None, request: Request | None
    ) -> None:
        self._status, self.q, self._details = result
        self._solver = solver
        self._request = request

    @property
    def status(self) -> Status:
        """How the solve ended."""
        return _STATUSES[self._status]

    @property
    def reason(self) -> str:
        """Why it failed, such as the joint whose limit is in the way; empty when solved."""
        return "" if self else self._explained()[0]

    @property
    def is_complete(self) -> bool:
        """Whether the solve has shown that no solution is missing, or that there is none."""
        return self._explained()[1]

    @property
    def is_exact(self) -> NDArray[np.bool_]:
        """For each row, whether it reaches the goal to 1e-9 m and rad."""
        return self._column("is_exact").astype(bool)

    @property
    def is_singular(self) -> NDArray[np.bool_]:
        """For each row, whether it is a double root or a member of a continuum."""
        return self._column("is_singular").astype(bool)

    @property
    def position_error(self) -> Array:
        """For each row, its distance from the goal."""
        return self._column("position").copy()

    @property
    def rotation_error(self) -> Array:
        """For each row, its angle from the goal."""
        return self._column("rotation").copy()

    def __bool__(self) -> bool:
        return self._status == 0

    def __repr__(self) -> str:
        return _show("Answer", self.status, counted(len(self.q), "row"), self.reason)

    def __reduce__(self) -> tuple[Any, ...]:
        return Answer, ((self._status, self.q, self._explained()), None, None)

    def _column(self, name: str) -> NDArray[Any]:
        return np.frombuffer(self._explained()[2], _DETAILS)[name]

    def _explained(self) -> tuple[str, bool, bytes]:
        """Details cost more than a solve. So an answer keeps its inputs, and solves again when they are read."""
        details = self._details
        if isinstance(details, bytes):
            assert self._solver is not None
            details = self._details = self._solver._explain(details, self._request)
        return details


@dataclass(frozen=True, eq=False, repr=False)
class Batch:
    """The solutions of many poses.

    Attributes:
        q: Shape (n, most, joints), nearest the seed first. Rows beyond a pose's count are NaN.
        count: Shape (n,): the number of rows of each pose.
        status: Shape (n,): the value of each pose's `Status`.
    """

    q: Array
    count: NDArray[np.int32]
    status: NDArray[np.int32]

    @property
    def solved(self) -> NDArray[np.bool_]:
        """For each pose, whether it is solved."""
        return np.equal(self.status, int(Status.SOLVED))

    def __bool__(self) -> bool:
        raise ValueError("a batch is neither true nor false; use batch.solved.all() or batch.solved.any()")

    def __len__(self) -> int:
        return len(self.q)

    def __repr__(self) -> str:
        return f"<Batch {np.count_nonzero(self.solved)} of {counted(len(self), 'pose')} solved>"


@dataclass(frozen=True, eq=False, repr=False)
class Path:
    """A joint vector for each pose. It is true when it reaches them all.

    Attributes:
        q: Shape (reached, joints). After a failure, len(q) is the index of the pose that failed.
        jumps: The indices of the poses that are reached by a jump. Only `split` makes any.
        is_complete: Whether every branch and turn was compared.
    """

    q: Array
    status: Status
    reason: str
    jumps: tuple[int, ...]
    is_complete: bool

    def __bool__(self) -> bool:
        return self.status == Status.SOLVED

    def __repr__(self) -> str:
        jumps = f", {counted(len(self.jumps), 'jump')}" if self.jumps else ""
        return _show("Path", self.status, counted(len(self.q), "row") + jumps, self.reason)


class Arc(NamedTuple):
    """An unbroken stretch of the self-motion: joint vectors in order along it, and whether it is a loop."""

    q: Array
    is_closed: bool


@dataclass(frozen=True, eq=False, repr=False)
class Arcs:
    """A sequence of `Arc`, with the one that comes nearest the seed first. It is true when there is one."""

    arcs: tuple[Arc, ...]
    status: Status
    reason: str
    is_complete: bool

    def __len__(self) -> int:
        return len(self.arcs)

    def __getitem__(self, index: int) -> Arc:
        return self.arcs[index]

    def __iter__(self) -> Iterator[Arc]:
        return iter(self.arcs)

    def __repr__(self) -> str:
        return _show("Arcs", self.status, counted(len(self), "arc"), self.reason)


class Nearest(NamedTuple):
    """The two bodies that are nearest each other. For n joint vectors, each field is an array with n in front.

    Attributes:
        distance: Between their shapes, whatever the padding. It is zero if they overlap, and infinite with no pair.
        bodies: Their names, or None with no pair.
        points: Shape (2, 3): the nearest point of each, in the root link's frame. If they overlap, a point of both.
    """

    distance: Any
    bodies: Any
    points: Array
