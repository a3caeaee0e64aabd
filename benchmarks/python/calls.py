"""What Python adds to a call of the C library, on a UR5. Run it with a Python that has eaik-core installed."""

from __future__ import annotations

import argparse
import ctypes
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import eaik_core

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = Path(eaik_core.__file__).parent
SEED = np.array([0.3, -1.1, 1.2, 0.4, 0.9, -0.5])


class Race(NamedTuple):
    name: str
    poses: int
    c: Callable[[], object]
    python: Callable[[], object]


def load_c_side(folder: Path) -> ctypes.CDLL:
    """A C program's view of the very build that the package has."""
    for backend in PACKAGE.glob("libeaik_*.so"):
        shutil.copy(backend, folder)
    units = [Path(__file__).with_name("c_calls.c"), *ROOT.glob("eaik_native/libeaik/*.c")]
    flags = ["-O2", "-shared", "-fPIC", "-D_GNU_SOURCE", f"-I{ROOT / 'eaik_native/include'}"]
    subprocess.run(["cc", *flags, *map(str, units), "-o", str(folder / "c_calls.so")], check=True)
    library = ctypes.CDLL(str(folder / "c_calls.so"))
    library.eaik_create_from_file.restype = ctypes.c_void_p
    return library


def address(array: Any) -> ctypes.c_void_p:
    return ctypes.c_void_p(array.ctypes.data)


def races(library: ctypes.CDLL, count: int) -> Iterator[Race]:
    """Python takes matrices and returns new arrays. C takes quaternions, and reuses its buffers."""
    arm = eaik_core.Solver("ur5")
    solver = ctypes.c_void_p(library.eaik_create_from_file(bytes(PACKAGE / "robots/ur5.urdf"), None, None))
    joints = np.random.default_rng(1).uniform(-np.pi, np.pi, (count, 6))
    matrices, poses = arm.fk(joints), arm.fk(joints, as_matrix=False)
    listed = list(matrices[:1000])
    q, outcomes = np.empty((count, 8, 6)), np.empty((count, 2), np.int32)

    def c_each() -> int:
        return int(library.solve_each(solver, address(poses), ctypes.c_size_t(len(listed)), address(SEED)))

    def python_each() -> None:
        for matrix in listed:
            _ = arm.ik(matrix, seed=SEED).q

    def c_batch() -> None:
        library.solve_batch(
            solver, address(poses), ctypes.c_size_t(count), address(SEED), address(q), address(outcomes)
        )

    def python_batch() -> eaik_core.Batch:
        return arm.ik_batch(matrices, SEED, threads=1)

    c_batch()
    python_total = sum(len(arm.ik(pose, SEED).q) for pose in poses[: len(listed)])
    if c_each() != python_total or (arm.ik_batch(poses, SEED).count != outcomes[:, 1]).any():
        sys.exit("calls.py: C and Python found different numbers of solutions")
    if count == len(listed):
        yield Race("`ik`", len(listed), c_each, python_each)
    yield Race(f"`ik_batch`, {count:,} poses", count, c_batch, python_batch)


def nanoseconds(call: Callable[[], object]) -> int:
    start = time.thread_time_ns()
    call()
    return time.thread_time_ns() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=200, help="the number of interleaved rounds to take minima of")
    rounds = parser.parse_args().rounds
    print("| Call | C, ns a pose | Python, ns a pose | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        library = load_c_side(Path(folder))
        for count in (1000, 10_000, 200_000):
            for race in races(library, count):
                times = [(nanoseconds(race.c), nanoseconds(race.python)) for _ in range(rounds)]
                c, python = np.min(times, axis=0) / race.poses
                print(f"| {race.name} | {c:.0f} | {python:.0f} | {python / c:.2f} |", flush=True)


if __name__ == "__main__":
    main()
