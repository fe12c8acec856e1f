"""Runs whole processes and summarises their costs."""

import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

BINARIES = Path(__file__).resolve().parents[2] / "build" / "bin"
CHECK = BINARIES / "lfsc-check"
LIFT = BINARIES / "lfsc-lift"
INTERPOLATE = BINARIES / "lfsc-interpolate"
FAILURE_SECONDS = 60.0

Command = Sequence[str | Path]


@dataclass
class Run:
    seconds: float
    cpu_seconds: float
    status: int
    out: str
    err: str

    @property
    def ok(self) -> bool:
        return self.status == 0 and "(error" not in self.out

    def figure(self, name: str) -> float:
        """A line of --stats, or 0 if there is none."""
        lines = (line.partition(": ") for line in self.err.splitlines())
        return next((float(value) for key, _, value in lines if key == name), 0)


def run(command: Command, limit: float) -> Run:
    """Output goes to files, so that reading it is not part of the time."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=out, stderr=err,
                                   start_new_session=True)
        timer = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        _, waited, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(waited)
        seconds = time.perf_counter() - start
        timer.cancel()
        out.seek(0)
        err.seek(0)
        return Run(seconds, usage.ru_utime + usage.ru_stime, process.returncode,
                   out.read().decode(errors="replace"), err.read().decode(errors="replace"))


def with_memory(command: Command) -> Command:
    """Adds the figure `peak KB`. GNU time is used because a child of Python inherits Python's peak."""
    return ["/usr/bin/time", "--format=\npeak KB: %M", *command]


def ratio(pairs: Iterable[tuple[float, float]]) -> float:
    """The added 10 ms keep the start of a process from deciding the result."""
    return geometric_mean((ours + 0.01) / (theirs + 0.01) for ours, theirs in pairs)


def scripts(paths: Iterable[Path]) -> list[Path]:
    return sorted(file for path in paths for file in (path.rglob("*.smt2") if path.is_dir() else [path]))


def without_queries(script: Path) -> str:
    """A query must be on a line of its own."""
    lines = script.read_text().splitlines(keepends=True)
    return "".join(line for line in lines if not line.startswith("(get-interpolants"))


def row(*cells: object) -> None:
    """One line of a Markdown table."""
    shown = (f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("| " + " | ".join(shown) + " |", flush=True)
