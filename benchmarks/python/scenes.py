"""What adding objects to a scene one by one costs, as it grows. Run it with a Python that has eaik-core installed."""

from __future__ import annotations

import time

import eaik_core

ROUNDS = 5


def microseconds_per_object(arm: eaik_core.Solver, count: int) -> float:
    """Each object is added and then moved. The solver takes the scene once, at the end."""
    start = time.thread_time_ns()
    scene = eaik_core.Scene()
    for index in range(count):
        scene.add_sphere(f"ball {index}", 0.01)
        scene.move(f"ball {index}", (2 + index % 100, index // 100, 0))
    arm.replace(scene=scene)
    return (time.thread_time_ns() - start) / count / 1000


def main() -> None:
    arm = eaik_core.Solver("ur5", collisions=True)
    print("| Objects | µs for each |\n|---|---|")
    for count in (200, 2000, 20_000):
        print(f"| {count:,} | {min(microseconds_per_object(arm, count) for _ in range(ROUNDS)):.1f} |", flush=True)


if __name__ == "__main__":
    main()
