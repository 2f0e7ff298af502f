"""Keeps the state of the preprocessor after the includes with which many units begin."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence

_KEPT = 48
_SHARED_FROM = 3
"""So many runs must have begun alike. Each unit is run twice: for its survey, and for its analysis."""


class Prefixes:
    """For one state of the files. The steps of a prefix are its flags, and then each header."""

    def __init__(self) -> None:
        self._states: dict[tuple[Hashable, ...], object] = {}
        self._sightings: dict[tuple[Hashable, ...], int] = {}

    def longest(self, steps: Sequence[Hashable]) -> tuple[int, object]:
        """How many of the steps are known, and the state after them."""
        for count in range(len(steps), 0, -1):
            key = tuple(steps[:count])
            if key in self._states:
                state = self._states[key] = self._states.pop(key)
                return count, state
        return 0, None

    def offer(self, steps: Sequence[Hashable], state: Callable[[], object]) -> None:
        key = tuple(steps)
        count = self._sightings[key] = self._sightings.get(key, 0) + 1
        if count % _SHARED_FROM == 0:
            self._states[key] = state()
            if len(self._states) > _KEPT:
                del self._states[next(iter(self._states))]
