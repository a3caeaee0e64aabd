"""Files are read once and kept, so that a copy of a solver in another process describes the same robot."""

from __future__ import annotations

import contextlib
import os
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from typing import NamedTuple

_LARGEST_FILE = 16 << 20
_XACRO_SECONDS = 60
_SHIPPED = os.path.join(os.path.dirname(__file__), "robots")


class KeptFile(NamedTuple):
    path: str
    content: bytes

    @contextlib.contextmanager
    def on_disk(self) -> Iterator[str]:
        """A path that holds the content: its own if that still does, and otherwise a temporary one."""
        if self._is_unchanged():
            yield self.path
            return
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, os.path.basename(self.path).removesuffix(".xacro"))
            with open(path, "wb") as file:
                file.write(self.content)
            yield path

    def _is_unchanged(self) -> bool:
        try:
            return not _is_xacro(self.path) and os.path.isfile(self.path) and _read(self.path) == self.content
        except ValueError:
            return False


def keep(path: str, xacro_args: Mapping[str, object] | None = None) -> KeptFile:
    if xacro_args and not _is_xacro(path):
        raise ValueError(f"{path}: there are arguments for xacro, but the file's name does not end in .xacro")
    content = _read(path)
    return KeptFile(os.path.abspath(path), _expand(path, xacro_args or {}) if _is_xacro(path) else content)


def find_robot(name: str) -> str:
    """A bare name stands for a shipped robot, unless a file has that name."""
    if os.path.exists(name) and not os.path.isdir(name):
        return name
    shipped = sorted(file.removesuffix(".urdf") for file in os.listdir(_SHIPPED))
    if name in shipped:
        return os.path.join(_SHIPPED, f"{name}.urdf")
    if "<" in name:
        raise ValueError("the robot must be a file's path; for the text of a URDF, use Solver.from_urdf")
    if os.path.dirname(name) or os.path.isdir(name):
        return name
    raise ValueError(f"{name}: no such file in {os.getcwd()}; the shipped robots are {', '.join(map(repr, shipped))}")


def _is_xacro(path: str) -> bool:
    return path.lower().endswith(".xacro")


def _read(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            content = file.read(_LARGEST_FILE + 1)
    except OSError as error:
        raise ValueError(f"{path}: {error.strerror}") from error
    if len(content) > _LARGEST_FILE:
        raise ValueError(f"{path}: larger than the limit of {_LARGEST_FILE >> 20} MiB")
    return content


def _expand(path: str, arguments: Mapping[str, object]) -> bytes:
    """The library's own way to run xacro would take over this process's SIGCHLD."""
    words = [f"{name}:={str(value).lower() if isinstance(value, bool) else value}" for name, value in arguments.items()]
    try:
        xacro = subprocess.run(
            ["xacro", os.path.abspath(path), *words],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_XACRO_SECONDS,
            env={**os.environ, "PYTHONIOENCODING": "utf-8"},
            check=False,
        )
    except OSError as error:
        raise ValueError(f"{path}: cannot run xacro ({error.strerror}); source ROS 2, or pip install xacro") from error
    except subprocess.TimeoutExpired as error:
        raise ValueError(f"{path}: xacro did not finish in {_XACRO_SECONDS} s") from error
    if xacro.returncode != 0:
        raise ValueError(f"{path}: xacro failed: {xacro.stderr.decode(errors='replace').strip()}")
    return xacro.stdout
