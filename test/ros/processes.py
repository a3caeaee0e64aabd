"""Starts and stops the programs under test."""

import contextlib
import os
import signal
import subprocess
import tempfile
import time

import rclpy
import yaml

# Long enough for a loaded machine; a passing test never waits this long.
PATIENCE = 90


def wait_until(node, condition, describe=lambda: "timed out"):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, describe()
        rclpy.spin_once(node, timeout_sec=0.2)


def ros2(*arguments):
    """The output of a command that must succeed. It runs outside the checkout."""
    done = subprocess.run(["ros2", *arguments], capture_output=True, text=True, timeout=PATIENCE, cwd="/", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def ros2_graph(*arguments):
    """The same for a command that reads the graph, without the daemon, which would outlive the tests."""
    return ros2(*arguments, "--no-daemon", "--spin-time", "4")


class Program:
    def __init__(self, process, log):
        self.process = process
        self._log = log

    def output(self):
        return os.pread(self._log.fileno(), 1 << 20, 0).decode()

    def await_node(self, client, name):
        def is_up():
            assert self.process.poll() is None, self.output()
            return client.count_publishers(f"{name}/joint_states") > 0

        wait_until(client, is_up, self.output)

    def interrupt(self):
        """As Ctrl-C in a terminal."""
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGINT)
        return self.process.wait(PATIENCE)


@contextlib.contextmanager
def running(*command):
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        environment = os.environ | {"ROS_LOG_DIR": folder, "PYTHONUNBUFFERED": "1"}
        process = subprocess.Popen(command, stdout=log, stderr=log, cwd=folder, env=environment, start_new_session=True)
        program = Program(process, log)
        try:
            yield program
        finally:
            try:
                program.interrupt()
            finally:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
                print(program.output())


@contextlib.contextmanager
def running_node(package, program, namespace, parameters, *flags):
    with tempfile.NamedTemporaryFile("w", suffix=".yaml") as file:
        yaml.safe_dump({"/**": {"ros__parameters": parameters}}, file)
        file.flush()
        arguments = ("--ros-args", "-r", f"__ns:={namespace}", "--params-file", file.name, *flags)
        with running("ros2", "run", package, program, *arguments) as node:
            yield node
