"""The manual's examples run, and print what it shows."""

from __future__ import annotations

import re

from support import ROOT, run_python

import eaik_core


def blocks(page: str, language: str) -> list[str]:
    return re.findall(
        rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


def test_the_readme_example_solves() -> None:
    (example,) = blocks("README.md", "python")
    check = "print(bool(answer), abs(answer.q[0] - q).max() < 1e-9, batch.solved.all())"
    assert run_python(example + check, cwd=ROOT) == "True True True\n"


def test_the_examples_print_what_the_manual_shows() -> None:
    program = "".join(block for block in blocks("docs/python.md", "python") if "rclpy" not in block)
    assert run_python(program, cwd=ROOT) == "".join(blocks("docs/python.md", "text"))


def test_the_manual_names_every_method_and_keyword() -> None:
    words = set(re.findall(r"\w+", (ROOT / "docs/python.md").read_text(encoding="utf-8")))
    members = [*dir(eaik_core.Solver("ur5")), *dir(eaik_core.Answer), *dir(eaik_core.Scene)]
    names = {*members, *eaik_core.Options.__annotations__, *eaik_core.Settings.__annotations__}
    assert {name for name in names if not name.startswith("_")} - words == set()
