"""The tests take the package from PYTHONPATH, and the commands from the folder in CRAIGCERT_BUILD."""

import itertools
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from craigcert import Bool, Not, Or


@pytest.fixture
def source():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def build(source):
    return Path(os.environ.get("CRAIGCERT_BUILD", source / "build"))


@pytest.fixture
def pigeons():
    """Clauses that take far longer to refute than any test waits."""
    seats = [[Bool(f"seat {pigeon} {hole}") for hole in range(14)] for pigeon in range(15)]
    return [Or(row) for row in seats] + [Or(Not(a), Not(b)) for hole in zip(*seats)
                                         for a, b in itertools.combinations(hole, 2)]


@pytest.fixture
def run_python():
    def run(code, *arguments):
        return subprocess.run([sys.executable, "-c", textwrap.dedent(code), *arguments],
                              capture_output=True, text=True, timeout=60)
    return run
