"""What a solver adds to its robot's description."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypedDict

from . import _native
from ._files import KeptFile, keep
from ._scene import Scene
from ._values import FilePath, PoseLike, as_mapping, as_number, as_path, as_pose, as_shaped, check_keywords


class Settings(TypedDict, total=False):
    """The keyword arguments of `Solver`, of its other constructors and of `Solver.replace`.

    Attributes:
        locks: The joints to hold, and their values. They keep their place in joint vectors.
        limits: The joints whose (lower, upper) limits differ from the description's.
        tool: The tool centre point in the tip's frame. Poses are then that point's.
        frame: A work frame in the base's frame. Poses are then given in it.
        collisions: Keeps only the solutions that are free. A `scene` or an `srdf` turns it on.
        scene: The objects around the robot, as they are now.
        srdf: The file that lists the pairs of links which are not checked.
        package_paths: More folders in which to look for package:// meshes.
    """

    locks: Mapping[str, float] | None
    limits: Mapping[str, tuple[float, float]] | None
    tool: PoseLike | None
    frame: PoseLike | None
    collisions: bool
    scene: Scene | None
    srdf: FilePath | None
    package_paths: Iterable[FilePath] | None


class Shapes(NamedTuple):
    """How the robot's own collision model is read, which is the slow part."""

    is_checked: bool = False
    srdf: KeptFile | None = None
    package_paths: tuple[str, ...] = ()

    def apply(self, handle: _native.Handle) -> _native.Handle:
        if not self.is_checked:
            return handle
        folders = ":".join(self.package_paths)
        if self.srdf is None:
            return _native.avoid_collisions(handle, None, folders)
        with self.srdf.on_disk() as path:
            return _native.avoid_collisions(handle, path, folders)


class Setup(NamedTuple):
    """Checked settings, in a form that pickles and that their giver cannot change."""

    shapes: Shapes = Shapes()
    limits: tuple[tuple[str, float, float], ...] = ()
    locks: tuple[tuple[str, float], ...] = ()
    tool: bytes | None = None
    frame: bytes | None = None
    scene: Scene | None = None

    def changed(self, settings: Mapping[str, Any]) -> Setup:
        check_keywords(settings, Settings.__annotations__)
        changes = {name: read(settings[name], name) for name, read in _READERS.items() if name in settings}
        shapes = self._changed_shapes(settings)
        if not shapes.is_checked:
            changes["scene"] = None
        return self._replace(shapes=shapes, **changes)

    def apply(self, handle: _native.Handle, scene: Scene | None) -> _native.Handle:
        """Takes a solver that has the shapes already. `scene` equals this setup's, and may be built already."""
        for joint, lower, upper in self.limits:
            handle = _native.with_limits(handle, joint, lower, upper)
        for joint, value in self.locks:
            handle = _native.lock(handle, joint, value)
        if self.tool:
            handle = _native.with_tool(handle, self.tool)
        if self.frame:
            handle = _native.in_frame(handle, self.frame)
        return handle if scene is None else _native.in_scene(handle, scene._live())

    def _changed_shapes(self, settings: Mapping[str, Any]) -> Shapes:
        is_implied = settings.get("scene") is not None or settings.get("srdf") is not None
        is_checked = bool(settings.get("collisions", is_implied or self.shapes.is_checked))
        if is_implied and not is_checked:
            raise ValueError("a scene or an SRDF is given, but collisions is false")
        shapes = self.shapes._replace(is_checked=is_checked)
        if "srdf" in settings:
            shapes = shapes._replace(srdf=None if settings["srdf"] is None else keep(as_path(settings["srdf"], "srdf")))
        if "package_paths" in settings:
            shapes = shapes._replace(package_paths=_folders(settings["package_paths"]))
        return shapes


def _folders(value: object) -> tuple[str, ...]:
    is_list = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    folders: Any = () if value is None else value if is_list else [value]
    return tuple(os.path.abspath(as_path(folder, "package_paths")) for folder in folders)


def _limits(value: object, name: str) -> tuple[tuple[str, float, float], ...]:
    pairs = {joint: as_shaped(pair, f"{name}[{joint!r}]", (2,)) for joint, pair in as_mapping(value, name).items()}
    return tuple((joint, float(lower), float(upper)) for joint, (lower, upper) in pairs.items())


def _locks(value: object, name: str) -> tuple[tuple[str, float], ...]:
    return tuple((joint, as_number(held, f"{name}[{joint!r}]")) for joint, held in as_mapping(value, name).items())


def _frame(value: object, name: str) -> bytes | None:
    return None if value is None else as_pose(value, name, may_be_position=True).tobytes()


def _scene(value: object, name: str) -> Scene | None:
    if value is None:
        return None
    if not isinstance(value, Scene):
        raise ValueError(f"{name} must be a Scene, but is {value!r}; Scene.from_file reads one")
    return value.copy()


_READERS: dict[str, Any] = {"limits": _limits, "locks": _locks, "tool": _frame, "frame": _frame, "scene": _scene}
