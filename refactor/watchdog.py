"""Stops the analysis of a unit that takes too much time or memory in a way that no count foresees."""

from __future__ import annotations

import os
import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager

from refactor import limits

_PERIOD = 0.25
_LEAST_GROWTH = 128 * 1024 * 1024
"""Memory that earlier units took may stay with the process, and is not held against this one."""


class Exhausted(Exception):
    """The message says which limit was passed."""


def _resident_bytes() -> int:
    try:
        with open("/proc/self/statm", "rb") as file:
            return int(file.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss  # bytes on macOS, which has no /proc


@contextmanager
def watching() -> Iterator[None]:
    """Raises `Exhausted` in the block. It needs signals, so it does nothing on Windows and in threads."""
    deadline = time.process_time() + limits.UNIT_SECONDS
    ceiling = 0

    def look(*_: object) -> None:
        nonlocal ceiling
        used = _resident_bytes()
        ceiling = ceiling or max(limits.MEMORY_BYTES, used + _LEAST_GROWTH)
        if used > ceiling:
            raise Exhausted(f"the analysis needs more than the limit of {limits.MEMORY_BYTES >> 20:,} MiB")
        if time.process_time() > deadline:
            raise Exhausted(f"the analysis takes longer than the limit of {limits.UNIT_SECONDS} seconds")

    try:
        handler = signal.signal(signal.SIGVTALRM, look)
        timer = signal.setitimer(signal.ITIMER_VIRTUAL, _PERIOD, _PERIOD)
    except (AttributeError, ValueError):
        timer = None
    try:
        yield
    except MemoryError:
        raise Exhausted("the analysis ran out of memory") from None
    finally:
        if timer is not None:
            signal.setitimer(signal.ITIMER_VIRTUAL, *timer)
            signal.signal(signal.SIGVTALRM, handler or signal.SIG_DFL)
