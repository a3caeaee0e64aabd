"""Obstacles, and bodies that the robot carries."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._files import KeptFile, keep
from ._values import (
    Array,
    FilePath,
    PoseLike,
    as_array,
    as_joints,
    as_number,
    as_path,
    as_pose,
    as_rows,
    as_shaped,
    as_text,
)

if TYPE_CHECKING:
    from ._solver import Solver

# The values of eaik_shape.
_BOX, _SPHERE, _CYLINDER, _CONE, _PLANE, _CAPSULE = range(6)
_ORIGIN = (0.0, 0.0, 0.0)


class Scene:
    """The objects around a robot. Give it to a `Solver` as `scene`, which takes it as it is then.

    An object replaces one of the same name. Its pose is in the frame of the robot's root link, and may be a position
    alone. After an error the scene is as it was. Change a scene from one thread at a time.
    """

    def __init__(self) -> None:
        self._file: tuple[KeptFile, Solver] | None = None
        # The calls that make it again in another process. A call drops those that it outdates.
        self._steps: dict[tuple[str | None, ...], tuple[Callable[..., None], tuple[Any, ...]]] = {}
        # Every link that a step has named, and None for the world, to find an object's places without a search.
        self._places: frozenset[str | None] = frozenset()
        self._handle: _native.Handle | None = None

    @classmethod
    def from_file(cls, path: FilePath, robot: Solver) -> Scene:
        """Reads MoveIt's .scene, planning-scene YAML or JSON, which may name the links of `robot`."""
        if not hasattr(robot, "_for_scene_files"):
            raise ValueError(f"robot must be a Solver, but is {robot!r}")
        scene = cls()
        scene._file = keep(as_path(path, "path")), robot._for_scene_files()
        scene._live()
        return scene

    def add_box(self, name: str, size: ArrayLike, pose: PoseLike = _ORIGIN) -> None:
        """Adds a box with these three edges, centred on the pose."""
        self._add_shape(name, _BOX, as_shaped(size, "size", (3,)), pose)

    def add_sphere(self, name: str, radius: float, pose: PoseLike = _ORIGIN) -> None:
        """Adds a sphere."""
        self._add_shape(name, _SPHERE, [as_number(radius, "radius")], pose)

    def add_cylinder(self, name: str, radius: float, length: float, pose: PoseLike = _ORIGIN) -> None:
        """Adds a cylinder along z, centred on the pose."""
        self._add_shape(name, _CYLINDER, [as_number(radius, "radius"), as_number(length, "length")], pose)

    def add_cone(self, name: str, radius: float, length: float, pose: PoseLike = _ORIGIN) -> None:
        """Adds a cone with its tip at +z, centred on the pose."""
        self._add_shape(name, _CONE, [as_number(radius, "radius"), as_number(length, "length")], pose)

    def add_capsule(self, name: str, radius: float, length: float, pose: PoseLike = _ORIGIN) -> None:
        """Adds a cylinder along z, centred on the pose, with a half sphere beyond each end."""
        self._add_shape(name, _CAPSULE, [as_number(radius, "radius"), as_number(length, "length")], pose)

    def add_plane(self, name: str, coefficients: ArrayLike, pose: PoseLike = _ORIGIN) -> None:
        """Adds the thin plane ax + by + cz + d = 0."""
        self._add_shape(name, _PLANE, as_shaped(coefficients, "coefficients", (4,)), pose)

    def add_mesh(self, name: str, vertices: ArrayLike, triangles: ArrayLike, pose: PoseLike = _ORIGIN) -> None:
        """Adds vertices of shape (n, 3), and triangles of shape (m, 3) that index them."""
        points = as_rows(vertices, "vertices", 3)
        indices = as_rows(triangles, "triangles", 3)
        if not ((indices >= 0) & (indices < len(points)) & (indices == np.floor(indices))).all():
            raise ValueError(f"triangles must hold whole numbers from 0 to {len(points) - 1}")
        self._set_object(name, _native.add_mesh, points.tobytes(), indices.astype(np.int32).tobytes(), _packed(pose))

    def add_cloud(self, name: str, points: ArrayLike | FilePath, radius: float, pose: PoseLike = _ORIGIN) -> None:
        """Adds a ball around each point of an array of shape (..., 3), or of a PCD or PLY file.

        Points without depth are passed over. From an octomap's .bt file it adds the cubes, grown by the radius.
        """
        size = as_number(radius, "radius")
        if isinstance(points, str | os.PathLike):
            _native.add_cloud_file(self._live(), as_text(name, "name"), as_path(points, "points"), size, _packed(pose))
            self._keep_cloud(name)
            return
        array = as_array(points, "points")
        if array.shape[-1:] != (3,) and array.shape != (0,):
            raise ValueError(f"points has shape {array.shape}, but needs (n, 3) or (height, width, 3)")
        self._set_object(name, _native.add_cloud, array.tobytes(), size, _packed(pose), b"", 0.0)

    def cut_robot(self, name: str, robot: Solver, q: ArrayLike, margin: float) -> None:
        """Takes out of a cloud the points within a margin of the robot at `q`, and of what it carries in this scene."""
        if not hasattr(robot, "_checking"):
            raise ValueError(f"robot must be a Solver, but is {robot!r}")
        joints = as_joints(q, "q", len(robot.joints)).tobytes()
        self._cut(name, _native.cut_robot, robot._checking(), joints, as_number(margin, "margin"))

    def cut_object(self, name: str, part: str, margin: float) -> None:
        """Takes out of a cloud the points within a margin of another obstacle, such as a part to pick up."""
        self._cut(name, _native.cut_object, as_text(part, "part"), as_number(margin, "margin"))

    def cloud_points(self, name: str) -> Array:
        """Shape (n, 3): what a cloud holds now, in its own frame and in no particular order."""
        return np.frombuffer(_native.get_cloud(self._live(), as_text(name, "name"))[0]).reshape(-1, 3).copy()

    def remove(self, name: str) -> None:
        """Removes an object."""
        self._set_object(name, _native.remove)
        if self._file is None:
            del self._steps["object", name]

    def move(self, name: str, pose: PoseLike) -> None:
        """Puts an object at a pose in the world. A link that carried it lets go."""
        self._place(name, None, pose)

    def attach(self, name: str, link: str, pose: PoseLike = _ORIGIN) -> None:
        """Has a link carry an object, at a pose in the link's frame."""
        self._place(name, as_text(link, "link"), pose)

    def allow(self, first: str, second: str, allowed: bool = True) -> None:
        """Says whether two links or objects may touch. It outranks the SRDF."""
        pair = sorted([as_text(first, "first"), as_text(second, "second")])
        self._do(("allow", *pair), _native.allow, first, second, bool(allowed))

    def set_padding(self, metres: float) -> None:
        """Sets the clearance of the robot, and of what it carries, from obstacles."""
        self._do(("padding",), _native.set_padding, as_number(metres, "metres"))

    def set_joint(self, name: str, value: float) -> None:
        """Sets a joint that is off the chain, such as a finger."""
        self._do(("joint", as_text(name, "name")), _native.set_joint, name, as_number(value, "value"))

    def copy(self) -> Scene:
        """A scene that changes apart from this one."""
        twin = Scene()
        twin._file = self._file
        twin._steps = self._steps.copy()
        twin._places = self._places
        return twin

    __copy__ = copy

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_handle": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _places=frozenset(key[2] for key in state["_steps"] if key[0] == "place"))

    def __repr__(self) -> str:
        parts = [f"from {self._file[0].path!r}"] if self._file else []
        parts += [repr(arguments[0]) for call, arguments in self._steps.values() if call in _ADDITIONS]
        return f"<Scene {', '.join(parts) or 'empty'}>"

    def _add_shape(self, name: str, shape: int, size: ArrayLike, pose: PoseLike) -> None:
        self._set_object(name, _native.add_shape, shape, np.asarray(size).tobytes(), _packed(pose))

    def _set_object(self, name: str, call: Callable[..., None], *arguments: object) -> None:
        self._do(("object", as_text(name, "name")), call, name, *arguments)
        self._forget_places(name)

    def _forget_places(self, name: str) -> None:
        for link in self._places:
            self._steps.pop(("place", name, link), None)

    def _place(self, name: str, link: str | None, pose: PoseLike) -> None:
        self._do(("place", as_text(name, "name"), link), _native.place, name, link, _packed(pose))
        self._places |= {link}

    def _cut(self, name: str, call: Callable[..., None], *arguments: object) -> None:
        # An object of several shapes could be cut but not kept, so this refuses it first.
        _native.get_cloud(self._live(), as_text(name, "name"))
        call(self._live(), name, *arguments)
        self._keep_cloud(name)

    def _keep_cloud(self, name: str) -> None:
        """Records the points themselves, so that a copy needs neither their file nor what cut them."""
        self._record(("object", name), _native.add_cloud, name, *_native.get_cloud(self._live(), name))
        self._forget_places(name)

    def _do(self, key: tuple[str | None, ...], call: Callable[..., None], *arguments: object) -> None:
        call(self._live(), *arguments)
        self._record(key, call, *arguments)

    def _record(self, key: tuple[str | None, ...], call: Callable[..., None], *arguments: object) -> None:
        self._steps.pop(key, None)
        self._steps[key] = call, arguments

    def _live(self) -> _native.Handle:
        return self._handle or self._rebuild()

    def _rebuild(self) -> _native.Handle:
        handle = _native.new_scene()
        if self._file:
            file, robot = self._file
            with file.on_disk() as path:
                handle = _native.read_scene(robot._live(), path)
        for call, arguments in self._steps.values():
            # What was removed may not have come from the file.
            with contextlib.suppress(ValueError) if call is _native.remove else contextlib.nullcontext():
                call(handle, *arguments)
        self._handle = handle
        return handle


_ADDITIONS = (_native.add_shape, _native.add_mesh, _native.add_cloud)


def _packed(pose: PoseLike) -> bytes:
    return as_pose(pose, "pose", may_be_position=True).tobytes()
