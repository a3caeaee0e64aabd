import pytest

from eaik_core import Solver


@pytest.fixture(scope="session")
def ur5() -> Solver:
    return Solver("ur5")


@pytest.fixture(scope="session")
def panda() -> Solver:
    return Solver("panda")
