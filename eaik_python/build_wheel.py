"""Builds the wheel, for scripts/wheel and as pip's build backend. It needs only the standard library."""

from __future__ import annotations

import base64
import hashlib
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGE = "eaik_core"


class UnsupportedOperation(Exception):
    """Tells a build frontend to go straight to the wheel."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("the repository is the source distribution; build a wheel from it")


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    """Without this, pip would build the wheel twice."""
    check_interpreter()
    info = Path(metadata_directory, f"{PACKAGE}-{version()}.dist-info")
    info.mkdir()
    (info / "METADATA").write_text(metadata(), encoding="utf-8")
    return info.name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    check_interpreter()
    files = {f"{PACKAGE}/{path.name}": path.read_bytes() for path in (*sources(), *build_backends())}
    files[f"{PACKAGE}/_native{sysconfig.get_config_var('EXT_SUFFIX')}"] = build_extension()
    for robot in sorted(ROOT.glob("config/*.urdf")):
        files[f"{PACKAGE}/robots/{robot.name}"] = robot.read_bytes()

    name = f"{PACKAGE}-{version()}"
    info = f"{name}.dist-info"
    files[f"{info}/licenses/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = metadata().encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: eaik\nRoot-Is-Purelib: false\nTag: {tag()}\n".encode()
    files[f"{info}/RECORD"] = (record(files) + f"{info}/RECORD,,\n").encode()
    wheel = Path(wheel_directory, f"{name}-{tag()}.whl")
    write_archive(wheel, files)
    return wheel.name


def check_interpreter() -> None:
    if sys.implementation.name != "cpython" or sys.hexversion < 0x030A0000 or not sys.platform.startswith("linux"):
        sys.exit("wheel: eaik-core needs CPython 3.10 or later, on Linux")
    if not Path(sysconfig.get_path("include"), "Python.h").exists():
        sys.exit(f"wheel: Python's headers are missing: sudo apt install python{sysconfig.get_python_version()}-dev")


def sources() -> list[Path]:
    return sorted(path for path in (ROOT / "eaik_python" / PACKAGE).iterdir() if path.is_file())


def run(*command: str | Path) -> None:
    try:
        subprocess.run(command, stdout=sys.stderr, check=True)
    except FileNotFoundError:
        sys.exit(f"wheel: {command[0]} is missing: sudo apt install cmake g++ make")
    except subprocess.CalledProcessError:
        sys.exit(f"wheel: {command[0]} failed")


def build_backends() -> list[Path]:
    """The compiled solver, a file per instruction set. A CMake build folder that has them is reused."""
    build = Path(os.environ.get("EAIK_BUILD_DIR") or ROOT / "build").resolve()
    cache = build / "CMakeCache.txt"
    if not (build / "cmake_install.cmake").exists():
        run("cmake", "-S", ROOT, "-B", build, "-DEAIK_WITH_ROS=OFF")
    run("cmake", "--build", build, "--target", "eaik_backends")
    (names,) = re.findall(r"^EAIK_INSTRUCTION_SETS:\w+=(.*)$", cache.read_text(), re.MULTILINE)
    return [build / "eaik_native" / f"libeaik_{name}.so" for name in names.split(";")]


def build_extension() -> bytes:
    """It holds its own copy of libeaik's loader, so that a libeaik.so of a sourced ROS workspace cannot stand in."""
    units = sorted([*ROOT.glob("eaik_python/extension/*.c"), *ROOT.glob("eaik_native/libeaik/*.c")])
    compiler = shlex.split(os.environ.get("CC", "cc"))
    flags = ["-std=gnu11", "-O2", "-Wall", "-Wextra", "-DNDEBUG", "-D_GNU_SOURCE=1", "-fno-math-errno", "-pthread"]
    linking = ["-shared", "-fPIC", "-fvisibility=hidden", "-s", "-ldl", "-lm"]
    headers = [f"-I{ROOT / 'eaik_native/include'}", "-isystem", sysconfig.get_path("include")]
    with tempfile.TemporaryDirectory() as folder:
        library = Path(folder, "native.so")
        run(*compiler, *flags, *headers, *units, *linking, *shlex.split(os.environ.get("CFLAGS", "")), "-o", library)
        return library.read_bytes()


def version() -> str:
    (number,) = re.findall(r"<version>(.+)</version>", (ROOT / "package.xml").read_text(encoding="utf-8"))
    return str(number)


def tag() -> str:
    """Plain linux, not manylinux: the files need a C library as new as the one that they were built with."""
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def metadata() -> str:
    fields = {
        "Metadata-Version": "2.1",
        "Name": "eaik-core",
        "Version": version(),
        "Summary": "Analytical inverse kinematics from a URDF: every joint solution of a serial arm",
        "License": "BSD-3-Clause",
        "Requires-Python": ">=3.10",
        "Requires-Dist": "numpy>=1.21",
        "Description-Content-Type": "text/markdown",
    }
    manual = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    return "".join(f"{name}: {value}\n" for name, value in fields.items()) + "\n" + manual


def record(files: dict[str, bytes]) -> str:
    def digest(content: bytes) -> str:
        return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")

    return "".join(f"{name},sha256={digest(content)},{len(content)}\n" for name, content in files.items())


def write_archive(path: Path, files: dict[str, bytes]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name.endswith(".so") else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
