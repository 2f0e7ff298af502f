"""Runs commands, and takes their time and memory."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median
from typing import NamedTuple

from refactor.engine.workers import cores

Command = Sequence[str | Path]


class Cost(NamedTuple):
    wall: float
    cpu: float
    """User and system seconds, of all processes."""
    megabytes: float
    """The peak of the largest process."""


class Failed(Exception):
    pass


def program(name: str) -> str:
    found = shutil.which(name, path=os.path.dirname(sys.executable)) or shutil.which(name)
    if not found:
        raise Failed(f"{name} is not installed")
    return found


def run(command: Command, folder: Path, statuses: Sequence[int] = (0,)) -> Cost:
    """A time counts only if the command ends with one of `statuses`."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in statuses:
            output.seek(0)
            ending = output.read()[-600:].decode(errors="replace")
            raise Failed(f"{command[0]} ended with status {process.returncode}:\n{ending}")
    unit = 1 << 20 if sys.platform == "darwin" else 1 << 10
    return Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / unit)


def run_all(commands: Sequence[Command], folder: Path) -> Cost:
    """As many at a time as there are cores."""
    start = time.perf_counter()
    with ThreadPoolExecutor(cores()) as pool:
        costs = list(pool.map(lambda command: run(command, folder), commands))
    return Cost(time.perf_counter() - start, sum(c.cpu for c in costs), max(c.megabytes for c in costs))


def medians(repeat: int, *jobs: Callable[[], Cost]) -> list[Cost]:
    """The jobs take turns, so that a busy moment hits all alike."""
    rounds = [[job() for job in jobs] for _ in range(repeat)]
    return [Cost(*map(median, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True)]
