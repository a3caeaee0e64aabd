"""The wheel as users get it: installed by pip into a new environment, away from the checkout and from .NET."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import numpy as np
import pytest
from support import ROOT, run_python

SOLVE = """
    import shutil, sys
    import eaik_core
    assert shutil.which("dotnet") is None and eaik_core.__file__.startswith(sys.prefix)
    for name in ("ur5", "irb6640", "panda"):
        arm = eaik_core.Solver(name)
        pose = arm.fk(arm.limits.mean(axis=0) + 0.3)
        print(name, abs(arm.fk(arm.ik(pose).q) - pose).max() < 1e-9)
"""


@pytest.fixture(scope="module")
def wheel() -> Path:
    (path,) = ROOT.glob("artifacts/python/wheel/*.whl")
    return path


def install_and_solve(folder: Path, requirement: str, **variables: str) -> None:
    """The new environment borrows this one's NumPy and pip, so that it needs no network."""
    venv.create(folder / "venv", symlinks=True)
    python = folder / "venv/bin/python"
    (packages,) = folder.glob("venv/lib/*/site-packages")
    for borrowed in [*Path(np.__file__).parents[1].glob("numpy*"), Path(pytest.importorskip("pip").__file__).parent]:
        (packages / borrowed.name).symlink_to(borrowed)
    outside = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    install = [str(python), "-m", "pip", "install", "--quiet", "--no-index", "--no-cache-dir", requirement]
    subprocess.run(install, cwd=folder, env={**outside, **variables}, check=True, timeout=1800)
    output = run_python(SOLVE, python, cwd=folder, env={"PATH": str(python.parent)})
    assert output == "ur5 True\nirb6640 True\npanda True\n"


def test_the_wheel_solves_the_three_robots(wheel: Path, tmp_path: Path) -> None:
    install_and_solve(tmp_path, str(wheel))


def test_pip_installs_from_a_git_url(tmp_path: Path) -> None:
    repository = tmp_path / "repository"
    for name in ("config", "docs", "eaik_native", "eaik_python"):
        shutil.copytree(ROOT / name, repository / name)
    for name in (".gitignore", "LICENSE", "package.xml", "pyproject.toml"):
        shutil.copy(ROOT / name, repository)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for command in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "test"]):
        subprocess.run(["git", *command], cwd=repository, check=True)
    # Compiling the solver again would take minutes.
    build = os.environ.get("EAIK_BUILD_DIR", str(ROOT / "build"))
    install_and_solve(tmp_path, f"git+{repository.as_uri()}", EAIK_BUILD_DIR=build)


def test_the_tags_and_files_are_this_interpreters(wheel: Path) -> None:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    assert wheel.name.endswith(f"-{python}-{python}{sys.abiflags}-linux_{os.uname().machine}.whl")
    assert {"eaik_core/py.typed", "eaik_core/_native.pyi"} <= set(zipfile.ZipFile(wheel).namelist())
