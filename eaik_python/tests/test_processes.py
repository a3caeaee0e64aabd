"""Threads, processes and signals. Each program runs in a process of its own, so that a hang fails only its test."""

from __future__ import annotations

import copy
import pickle
import textwrap
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import FAR, PANDA_Q, Array, is_near, random_joints, run_python

from eaik_core import Solver

START = """
import os, signal, sys, threading, time
import numpy as np
import eaik_core
q = np.array([0.3, -1.1, 1.2, 0.4, 0.9, -0.5])
arm = eaik_core.Solver("ur5")
pose = arm.fk(q)
"""


def run(program: str) -> str:
    return run_python(START + textwrap.dedent(program))


def test_a_copy_keeps_every_setting(panda: Solver) -> None:
    arm = panda.replace(locks={"panda_joint7": 0.785}, limits={"panda_joint1": (0, 1)}, tool=(0, 0, 0.1), frame=FAR)
    for twin in (pickle.loads(pickle.dumps(arm)), copy.deepcopy(arm), copy.copy(arm)):
        assert repr(twin) == repr(arm) and twin.joints == arm.joints
        assert is_near(twin.ik(arm.fk(PANDA_Q)).q, arm.ik(arm.fk(PANDA_Q)).q)


def test_threads_share_a_solver(ur5: Solver) -> None:
    def solve(q: Array) -> bool:
        arm = ur5.replace(tool=q[:3] / 10)
        answer = ur5.ik(ur5.fk(q), q, accept=lambda _: arm.ik(arm.fk(q)))
        return is_near(answer.q, q) and "reach" in ur5.ik(FAR).reason

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(solve, random_joints(ur5, 200)))


def test_other_threads_run_during_a_batch() -> None:
    # With so long an interval, the other thread runs only where this one lets go of the GIL itself.
    assert "ran" in run("""
        sys.setswitchinterval(1000)
        poses, has_begun, seen = np.tile(pose, (100_000, 1, 1)), [], []
        def watch():
            while not has_begun:
                time.sleep(0.001)
            seen.append("ran")
        threading.Thread(target=watch).start()
        has_begun.append(True)
        arm.ik_batch(poses, threads=1)
        print(seen)
    """)


@pytest.mark.parametrize("threads", [1, 3])
def test_ctrl_c_stops_a_batch(threads: int) -> None:
    # Uninterrupted, this batch would take far longer than run_python waits.
    assert "stopped" in run(f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        snake = eaik_core.Solver.from_dh(*np.random.default_rng(1).uniform(-1, 1, (3, 20)))
        poses = np.tile([90.0, 0, 0, 0, 0, 0, 1], (1_000_000, 1))
        try:
            threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
            snake.ik_batch(poses, threads={threads}, nearest_only=True, approximate=True)
        except KeyboardInterrupt:
            print("stopped" if arm.ik(pose) else "broken")
    """)


def test_ctrl_c_stops_a_path_after_handlers_that_solve() -> None:
    # Uninterrupted, this path would take far longer than run_python waits.
    assert "stopped" in run("""
        snake = eaik_core.Solver.from_dh(*np.random.default_rng(1).uniform(-1, 1, (3, 20)))
        poses = snake.fk(np.linspace(np.zeros(20), np.full(20, 50.0), 200_000))
        def on_alarm(*_):
            assert len(arm.ik_path([pose] * 3, q, weights=np.ones(6)).q) == 3
            threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.signal(signal.SIGALRM, on_alarm)
        try:
            signal.setitimer(signal.ITIMER_REAL, 0.3)
            snake.ik_path(poses)
        except KeyboardInterrupt:
            print("stopped" if snake.ik_path(poses[:3]) else "broken")
    """)


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_a_pool_takes_solvers_and_returns_answers(method: str) -> None:
    output = run(f"""
        import multiprocessing
        with multiprocessing.get_context({method!r}).Pool(2) as pool:
            solved, failed = pool.map(arm.ik, [pose, ([3, 0, 0], [0, 0, 0, 1])])
            batch = pool.apply(arm.ik_batch, ([pose],))
        print(np.array_equal(solved.q, arm.ik(pose).q), failed.status, "reach" in failed.reason, batch)
    """)
    assert output == "True out_of_reach True <Batch 1 of 1 pose solved>\n"


def test_a_forked_worker_uses_what_it_inherits_while_the_parent_is_busy() -> None:
    assert "done" in run("""
        scene = eaik_core.Scene()
        scene.add_sphere("ball", 0.05, pose)
        careful = arm.replace(scene=scene)
        far = arm.ik(([3, 0, 0], [0, 0, 0, 1]))
        poses = np.tile(pose, (5000, 1, 1))

        def work():
            for _ in range(100):  # makes garbage, and so collections
                eaik_core.Solver("ur5")
            assert arm.ik_batch(poses, threads=2).solved.all() and len(arm.ik(pose, q, posture="seed").q) == 1
            assert "'ball'" in careful.ik(pose).reason

        def keep_busy():
            while not is_done:
                work()

        def fork(depth):
            child = os.fork()
            if child == 0:
                signal.alarm(100)
                work()
                scene.set_padding(0.01)
                assert "reach" in far.reason and arm.replace(scene=scene).collision(q)
                if depth:
                    fork(depth - 1)
                sys.exit(0)
            assert os.waitpid(child, 0)[1] == 0

        is_done = False
        busy = threading.Thread(target=keep_busy)
        busy.start()
        try:
            for depth in (1, 0, 0, 0):
                fork(depth)
        finally:
            is_done = True
        print("done")
    """)


def test_importing_starts_no_runtime() -> None:
    assert run_python("import eaik_core; print('libeaik' in open('/proc/self/maps').read())") == "False\n"


def test_calls_leak_no_objects() -> None:
    assert "steady" in run("""
        import gc
        def calls():
            for _ in range(300):
                arm.ik(pose, q, weights=q * q, accept=len).is_exact, arm.ik(pose.tolist()).is_complete
                arm.ik_batch([pose], q), arm.ik_path([pose], split=True), arm.ik_arcs(pose), arm.replace(tool=q[:3])
            gc.collect()
            return sys.getallocatedblocks()
        before = calls()
        print("steady" if calls() - before < 100 else "grows")
    """)
