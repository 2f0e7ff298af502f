"""Spreads work over forked processes, which inherit all that the parent has read."""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_Item = TypeVar("_Item")
_Answer = TypeVar("_Answer")

_YOUNG_OBJECTS = 30_000
_GARBAGE_OBJECTS = 1_500_000
"""Some 250 MB."""
_LONGEST_BATCH = 32
_allowance = _collections = 0


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def sparing_collection() -> Iterator[None]:
    """At its default pace the collector takes most of a run, visiting the same trees again and again."""
    thresholds, was_enabled = gc.get_threshold(), gc.isenabled()
    gc.set_threshold(1_000_000, 2, 4)
    if not was_enabled and not gc.get_freeze_count():  # the command turns the collector off, and then exits
        _allow_garbage()
    gc.enable()
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        if not was_enabled:
            gc.disable()


def tidy() -> None:
    """Call between units, when what the last ones made is garbage."""
    global _allowance, _collections
    young = gc.get_count()[0]
    if _count_collections() > _collections:
        gc.collect()  # a unit was so large that the collector ran, and took it for old
    elif 0 < young <= _allowance:
        _allowance -= young
        gc.freeze()
    elif young > _YOUNG_OBJECTS:
        gc.collect(1)
    _collections = _count_collections()


def _count_collections() -> int:
    return sum(generation["collections"] for generation in gc.get_stats())


def _allow_garbage() -> None:
    """A process that ends with the run leaves its first garbage to the system, which frees it for nothing."""
    global _allowance, _collections
    _allowance, _collections = _GARBAGE_OBJECTS, _count_collections()
    gc.freeze()


def answers(
    work: Callable[[_Item], _Answer],
    items: Sequence[_Item],
    jobs: int,
    on_crash: Callable[[_Item, str], _Answer],
) -> Iterator[tuple[_Item, _Answer]]:
    """Each item with its answer, in any order. A process takes its own items in their order."""
    if jobs > 1 and len(items) > 1 and hasattr(os, "fork"):
        yield from _Pool(work, items, min(jobs, len(items))).answers(on_crash)
        return
    for item in items:
        yield item, work(item)
        tidy()


class _Pool(Generic[_Item, _Answer]):
    """The standard pools give up on all items when one process dies, and cannot tell at which."""

    def __init__(self, work: Callable[[_Item], _Answer], items: Sequence[_Item], jobs: int) -> None:
        self._work = work
        self._items = items
        self._jobs = jobs
        self._given_out = 0
        self._pids: dict[Connection, int] = {}
        self._batches: dict[Connection, deque[int]] = {}

    def answers(self, on_crash: Callable[[_Item, str], _Answer]) -> Iterator[tuple[_Item, _Answer]]:
        from multiprocessing.connection import wait  # slow to import

        try:
            for _ in range(self._jobs):
                self._start(self._next_batch())
            while self._pids:
                ready = wait(list(self._pids))
                for pipe in [pipe for pipe in self._pids if pipe in ready]:
                    yield self._receive(pipe, on_crash)
        finally:
            for pipe in list(self._pids):
                self._end(pipe)

    def _next_batch(self) -> deque[int]:
        """Neighbours share headers, so they go to one process. Batches shrink so that all end together."""
        start, left = self._given_out, len(self._items) - self._given_out
        self._given_out += min(left, max(left // (4 * self._jobs), 1), _LONGEST_BATCH)
        return deque(range(start, self._given_out))

    def _receive(self, pipe: Connection, on_crash: Callable[[_Item, str], _Answer]) -> tuple[_Item, _Answer]:
        batch = self._batches[pipe]
        item = self._items[batch.popleft()]
        try:
            answer, error = pipe.recv()
        except (EOFError, OSError):
            code = self._end(pipe)
            self._start(batch or self._next_batch())
            return item, on_crash(item, f"signal {-code}" if code < 0 else f"status {code}")
        if error:
            raise error
        if not batch:
            batch += self._next_batch()
            if batch:
                with suppress(OSError):  # the next read tells that it has died
                    pipe.send(batch)
            else:
                self._end(pipe)
        return item, answer

    def _start(self, batch: deque[int]) -> None:
        from multiprocessing.connection import Pipe

        if not batch:
            return
        ours, theirs = Pipe()
        if pid := os.fork():
            theirs.close()
            self._pids[ours], self._batches[ours] = pid, batch
            return
        try:
            for pipe in (ours, *self._pids):
                pipe.close()
            self._serve(theirs, batch)
        finally:
            os._exit(1)

    def _serve(self, pipe: Connection, batch: deque[int]) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends its workers
        _allow_garbage()
        while True:
            for index in batch:
                try:
                    pipe.send((self._work(self._items[index]), None))
                except Exception as error:
                    import traceback

                    error.add_note("".join(traceback.format_tb(sys.exc_info()[2])))
                    pipe.send((None, error))
                tidy()
            batch = pipe.recv()

    def _end(self, pipe: Connection) -> int:
        pid = self._pids.pop(pipe)
        del self._batches[pipe]
        os.kill(pid, signal.SIGKILL)
        pipe.close()
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
