"""Room for deep recursion.

CPython keeps its frames in chunks of 16 KB, and maps and unmaps one each time that a call crosses the end of
a chunk. An analysis does that without pause. A frame that asks for a large stack gets a chunk of the next
power of two, and its callees use the rest. Pages that are never touched cost nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

_Answer = TypeVar("_Answer")

_SLOTS = 1 << 19


def roomy(work: Callable[[], _Answer]) -> _Answer:
    return work()


roomy.__code__ = roomy.__code__.replace(co_stacksize=_SLOTS)
