"""The solver of one arm."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _sources
from ._answers import Answer, Arc, Arcs, Batch, Nearest, Path, Status
from ._native import solve
from ._options import Choice, Options, Request, is_position_goal, read_options
from ._settings import Settings, Setup, Shapes
from ._values import Array, FilePath, PoseLike, as_count, as_joints, as_number, as_pose, as_poses, counted

if TYPE_CHECKING:
    from typing_extensions import Unpack

_MOST_REMEMBERED = 64

# In doubles. Below this, malloc reuses memory by itself.
_LARGE_RESULT = 1 << 20


class DescriptionWarning(UserWarning):
    """A doubtful part of a robot's description, which was read all the same."""


class Joint(NamedTuple):
    """An entry of a joint vector. Its kind is "revolute", "continuous" or "prismatic"."""

    name: str
    kind: str = "continuous"
    lower: float = -math.inf
    upper: float = math.inf


class Solver:
    """The kinematics of one serial arm. It never changes, so threads may share it, and it pickles.

    A joint vector lists `joints` from base to tip, locked ones included and mimic ones not. A pose is the tip's in the
    base frame: a 4x4 matrix, a pair (position, quaternion), or those seven numbers. Bad input raises ValueError.

    Attributes:
        base, tip: The links at the chain's ends.
        joints: The entries of a joint vector.
        free_joints: The names of those that a redundant arm searches over.
        family: The geometry that the method relies on, in words.
        method: "closed form", "closed form, refined", "general 6R", "search over locks" or "numerical".
        has_spherical_wrist: Whether the last three unlocked axes meet in a point.
        max_solutions: The most solutions of one pose, with default options.
        warnings: What is doubtful in the description, its collision shapes or the scene's file, a line each.
    """

    def __init__(
        self,
        robot: FilePath,
        base: str | None = None,
        tip: str | None = None,
        *,
        xacro_args: Mapping[str, object] | None = None,
        group: str | None = None,
        **settings: Unpack[Settings],
    ) -> None:
        """Reads a URDF, xacro, MJCF or YAML file, or a shipped robot: "ur5", "irb6640" or "panda".

        The base is by default the root, and the tip the tool end of the longest arm, or they are those of a `group`
        of the `srdf`. `Settings` lists the rest.
        """
        source = _sources.from_file(robot, base, tip, xacro_args)
        if group is not None:
            source = _sources.of_group(source, settings.pop("srdf", None), group)
            settings.setdefault("collisions", True)
        self._start(source, settings)

    @classmethod
    def from_urdf(
        cls, text: str, base: str | None = None, tip: str | None = None, **settings: Unpack[Settings]
    ) -> Solver:
        """From the text of a URDF, as on /robot_description."""
        return cls.__new__(cls)._start(_sources.from_text(text, base, tip), settings)

    @classmethod
    def from_dh(
        cls,
        alpha: ArrayLike,
        a: ArrayLike,
        d: ArrayLike,
        theta: ArrayLike | None = None,
        *,
        modified: bool = False,
        joints: Sequence[Joint] | None = None,
        **settings: Unpack[Settings],
    ) -> Solver:
        """From a standard or `modified` (Craig) Denavit-Hartenberg table. Joints are by default continuous."""
        return cls.__new__(cls)._start(_sources.from_dh(alpha, a, d, theta, bool(modified), joints), settings)

    @classmethod
    def from_axes(
        cls, axes: ArrayLike, offsets: ArrayLike, *, joints: Sequence[Joint] | None = None, **settings: Unpack[Settings]
    ) -> Solver:
        """From n directions, and n + 1 offsets from the base past each axis to the tip, in the base frame at zero."""
        return cls.__new__(cls)._start(_sources.from_axes(axes, offsets, joints), settings)

    def replace(self, **settings: Unpack[Settings]) -> Solver:
        """A solver of the same robot with these `Settings` in place of this one's. It reuses the meshes."""
        return type(self).__new__(type(self))._start(self._source, settings, self)

    @property
    def joint_names(self) -> list[str]:
        """The names of `joints`."""
        return [joint.name for joint in self.joints]

    @property
    def limits(self) -> Array:
        """Shape (2, joints): the lower limits, then the upper. A continuous joint's are infinite."""
        return np.array([[joint.lower for joint in self.joints], [joint.upper for joint in self.joints]])

    @property
    def locks(self) -> dict[str, float]:
        """The joints that are held, and their values."""
        return dict(self._setup.locks)

    def fk(self, q: ArrayLike, *, as_matrix: bool = True) -> Array:
        """The tip's pose: (4, 4) for a joint vector, (n, 4, 4) for n of them. Otherwise x, y, z, qx, qy, qz, qw.

        Locked joints take their entry of `q`, like any other.
        """
        joints = as_joints(q, "q", len(self.joints), many=True)
        poses = np.empty(joints.shape[:-1] + ((4, 4) if as_matrix else (7,)))
        _native.map_joints(self._live(), joints, poses, "matrix" if as_matrix else "pose")
        return poses

    def jacobian(self, q: ArrayLike) -> Array:
        """Shape (6, joints), or (n, 6, joints): the tip's linear, then angular velocity, in the base frame."""
        joints = as_joints(q, "q", len(self.joints), many=True)
        columns = np.empty((*joints.shape, 6))
        _native.map_joints(self._live(), joints, columns, "jacobian")
        return columns.swapaxes(-1, -2)

    def posture(self, q: ArrayLike) -> str:
        """The labels of a joint vector, such as "front,up,noflip"; empty for an arm that has none."""
        return _native.posture(self._live(), as_joints(q, "q", len(self.joints)).tobytes())

    def collision(self, q: ArrayLike) -> Any:
        """Two bodies that collide at a joint vector, or None if it is free. The solver must have `collisions` on.

        For n joint vectors it is an array of n such objects, whose `astype(bool)` tells which collide.
        """
        joints = as_joints(q, "q", len(self.joints), many=True)
        return _shaped_pairs(_native.check(self._checking(), joints), joints.shape[:-1])

    def distance(self, q: ArrayLike, *, obstacles_only: bool = False) -> Nearest:
        """The least distance between bodies that may not touch, at a joint vector or at each of n.

        `obstacles_only` leaves out the pairs within the robot. The solver must have `collisions` on.
        """
        joints = as_joints(q, "q", len(self.joints), many=True)
        shape = joints.shape[:-1]
        numbers = np.empty((*shape, 7))
        bodies = _shaped_pairs(_native.distance(self._checking(), joints, numbers, bool(obstacles_only)), shape)
        return Nearest(numbers[..., 0] if shape else float(numbers[0]), bodies, numbers[..., 1:].reshape(*shape, 2, 3))

    def ik(self, pose: PoseLike, seed: ArrayLike | None = None, **options: Unpack[Options]) -> Answer:
        """Every solution of a pose, nearest the seed first. Test the answer before you move. See `Options`."""
        if options:
            handle, request = self._prepare(options)
        else:
            handle, request = self._handle or self._rebuild(), None
        result = solve(handle, pose, seed, request, False)
        if result is None:
            pose = as_pose(pose, "pose", may_be_position=is_position_goal(request))
            seed = None if seed is None else as_joints(seed, "seed", len(self.joints))
            result = solve(handle, pose, seed, request, False)
            assert result is not None
        return Answer(result, self, request)

    def ik_batch(
        self,
        poses: PoseLike | Sequence[PoseLike],
        seed: ArrayLike | None = None,
        *,
        most: int | None = None,
        threads: int | None = None,
        **options: Unpack[Options],
    ) -> Batch:
        """Solves many poses without the GIL, with one seed or a seed for each. Ctrl-C stops it.

        Each pose keeps its `most` nearest solutions: by default `max_solutions`, or one with `nearest_only`.
        `threads` is by default every core that this process may use; with `accept` it is one.
        """
        handle, request = self._prepare(options)
        rows = as_poses(poses, may_be_positions=is_position_goal(request))
        seeds = self._seeds(seed, len(rows))
        needed = 1 if options.get("nearest_only") else self.max_solutions
        kept = needed if most is None else as_count(most, "most", 1)
        workers = len(os.sched_getaffinity(0)) if threads is None else as_count(threads, "threads", 1)
        q = _room((len(rows), max(kept, needed), len(self.joints)))
        outcomes = np.empty((len(rows), 2), np.int32)
        _native.solve_batch(handle, rows, seeds, request, q, outcomes, workers)
        status, count = outcomes.T
        return Batch(q, count, status) if kept >= needed else Batch(q[:, :kept].copy(), np.minimum(count, kept), status)

    def ik_path(
        self,
        poses: PoseLike | Sequence[PoseLike],
        start: ArrayLike | None = None,
        *,
        max_step: float = 0.5,
        split: bool = False,
        **options: Unpack[Options],
    ) -> Path:
        """The joint path through the poses with the least motion, from where the arm is at the `start`.

        A joint that moves more than `max_step` between two poses makes a jump, which ends the path.
        With `split` the path goes on, with the fewest jumps; their way is yours to plan. Ctrl-C stops the search.
        """
        handle, request = self._prepare(options)
        rows = as_poses(poses, may_be_positions=is_position_goal(request))
        first = self._packed(start, "start")
        step = as_number(max_step, "max_step")
        status, q, rest = _native.solve_path(handle, rows.tobytes(), rows.shape[1], first, request, step, split)
        reason, is_complete, is_jump = rest
        return Path(q, Status(status), reason, tuple(i for i, jumps in enumerate(is_jump) if jumps), is_complete)

    def ik_arcs(self, pose: PoseLike, seed: ArrayLike | None = None, **options: Unpack[Options]) -> Arcs:
        """The self-motion for a pose, as its arcs inside the limits. The arm may have at most one joint to spare."""
        handle, request = self._prepare(options)
        goal = as_pose(pose, "pose", may_be_position=is_position_goal(request)).tobytes()
        status, arcs, reason, is_complete = _native.solve_arcs(handle, goal, self._packed(seed, "seed"), request)
        return Arcs(tuple(Arc(*arc) for arc in arcs), Status(status), reason, is_complete)

    def __repr__(self) -> str:
        parts = [f"{self.base} to {self.tip}", counted(len(self.joints), "joint")]
        parts += [f"{joint} locked at {value:g}" for joint, value in self._setup.locks]
        extras = {"a tool": self._setup.tool, "a work frame": self._setup.frame, "a scene": self._setup.scene}
        parts += [name for name, value in extras.items() if value is not None]
        parts += ["avoids collisions"] * self._setup.shapes.is_checked
        return f"<Solver {self._source.name!r}: {', '.join(parts)}; {self.method}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_shaped": None, "_handle": None, "_prepared": {}, "_chosen": {}}

    def _start(self, source: _sources.Source, settings: Mapping[str, Any], parent: Solver | None = None) -> Solver:
        self._source = source
        self._setup: Setup = (parent._setup if parent else Setup(Shapes(srdf=source.srdf))).changed(settings)
        is_same_robot = parent is not None and parent._setup.shapes == self._setup.shapes
        # A handle is None after a pickle and false after a fork. Either way it is built again on its next use.
        self._shaped: _native.Handle | None = parent._shaped if parent and is_same_robot else None
        self._handle: _native.Handle | None = None
        self._prepared: dict[object, tuple[_native.Handle, Request]] = {}
        self._chosen: dict[Choice, _native.Handle] = {}

        facts = _native.facts(self._rebuild(settings.get("scene")))
        self.base, self.tip, joints, description, self.warnings, self.max_solutions, self.has_spherical_wrist = facts
        self.joints = tuple(Joint(name, _sources.KINDS[kind], lower, upper) for name, kind, lower, upper, _ in joints)
        self.free_joints = tuple(name for name, _, _, _, is_free in joints if is_free)
        self.family, self.method, _ = description.rsplit("; ", 2)
        for warning in self.warnings:
            if parent is None or warning not in parent.warnings:
                warnings.warn(warning, DescriptionWarning, stacklevel=3)
        return self

    def _live(self) -> _native.Handle:
        return self._handle or self._rebuild()

    def _checking(self) -> _native.Handle:
        if not self._setup.shapes.is_checked:
            raise ValueError("this solver does not check collisions; make it with collisions=True, or with a scene")
        return self._live()

    def _rebuild(self, built_scene: Any = None) -> _native.Handle:
        """Takes no lock, which a fork could leave held. Threads that race here each build the same solver."""
        shaped = self._shaped or self._setup.shapes.apply(self._source.create(*self._source.arguments))
        handle = self._setup.apply(shaped, built_scene or self._setup.scene)
        self._shaped, self._handle = shaped, handle
        return handle

    def _for_scene_files(self) -> Solver:
        return self.replace(collisions=True, scene=None)

    def _prepare(self, options: Mapping[str, Any]) -> tuple[_native.Handle, Request | None]:
        """Remembers options that hold only plain values, since checking them takes longer than a solve."""
        if not options:
            return self._live(), None
        key = tuple(options.items())
        try:
            known = self._prepared.get(key)
        except TypeError:
            known = None
        if known and known[0]:
            return known
        request = read_options(options, len(self.joints))
        prepared = self._choosing(request.choice), request
        if all(isinstance(value, int | float | str | None) for value in options.values()):
            _remember(self._prepared, key, prepared)
        return prepared

    def _choosing(self, choice: Choice) -> _native.Handle:
        handle = self._chosen.get(choice)
        if not handle:
            handle = self._live()
            for name, value in choice:
                handle = _native.with_option(handle, name, value)
            _remember(self._chosen, choice, handle)
        return handle

    def _explain(self, inputs: bytes, request: Request | None) -> tuple[str, bool, bytes]:
        pose, seed = np.split(np.frombuffer(inputs), [7])
        handle = self._choosing(request.choice) if request else self._live()
        result = solve(handle, pose, seed if len(seed) else None, request, True)
        assert result is not None and isinstance(result[2], tuple)
        return result[2]

    def _missed_branches(self, pose: Array) -> Array:
        return _native.missed_branches(self._live(), pose.tobytes())

    def _packed(self, q: ArrayLike | None, name: str) -> bytes:
        return b"" if q is None else as_joints(q, name, len(self.joints)).tobytes()

    def _seeds(self, seed: ArrayLike | None, count: int) -> Array:
        if seed is None:
            return np.empty(0)
        seeds = as_joints(seed, "seed", len(self.joints), many=True)
        if seeds.shape[:-1] not in ((), (count,)):
            raise ValueError(f"seed has shape {seeds.shape}; give one joint vector, or one for each of {count} poses")
        return seeds


def _room(shape: tuple[int, ...]) -> Array:
    count = math.prod(shape)
    if count < _LARGE_RESULT:
        return np.empty(shape)
    return np.frombuffer(_native.new_block(8 * count), count=count).reshape(shape)


def _shaped_pairs(pairs: list[tuple[str, str] | None], shape: tuple[int, ...]) -> Any:
    if not shape:
        return pairs[0]
    # With None among them, NumPy takes each pair as one object.
    return np.array([*pairs, None], object)[:-1].reshape(shape)


def _remember(memory: dict[Any, Any], key: object, value: object) -> None:
    if len(memory) >= _MOST_REMEMBERED:
        memory.clear()
    memory[key] = value
