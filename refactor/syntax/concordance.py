"""Which buffers hold a word. A unit has hundreds of buffers, and asks that of thousands of names."""

from __future__ import annotations

from collections.abc import Sequence

from refactor.syntax.buffer import Buffer

_SHARED_FROM = 2
"""A buffer is indexed when so many units have it. Most main files and edited copies never are."""


class Concordance:
    """For each word, a bit for each buffer that holds it. It keeps no buffer alive."""

    def __init__(self) -> None:
        self.bits: dict[str, int] = {}
        self._count = 0
        self._key = object()
        """A stub outlives the run, and must not keep its concordance alive."""

    def number(self, buffer: Buffer) -> int | None:
        """Called once by each unit that has the buffer. None if it is not indexed."""
        units, number = buffer.memo.get(self._key, (0, None))
        if number is None:
            if units + 1 >= _SHARED_FROM:
                number, self._count = self._count, self._count + 1
                bit, bits = 1 << number, self.bits
                for word in buffer.words:
                    bits[word] = bits.get(word, 0) | bit
            buffer.memo[self._key] = units + 1, number
        found: int | None = number
        return found


class Holders:
    """The concordance of one unit."""

    def __init__(self, shared: Concordance, buffers: Sequence[Buffer]) -> None:
        self._bits = shared.bits
        self._buffers = buffers
        self._places: dict[int, int] = {}
        self._others: list[tuple[frozenset[str], int]] = []
        self._mask = 0
        self._known: dict[str, list[Buffer]] = {}
        for place, buffer in enumerate(buffers):
            number = shared.number(buffer)
            if number is None:
                self._others.append((buffer.words, place))
            else:
                self._places[number] = place
                self._mask |= 1 << number

    def __call__(self, word: str) -> list[Buffer]:
        """In the order of the unit."""
        known = self._known.get(word)
        if known is None:
            places = [place for words, place in self._others if word in words]
            bits = self._bits.get(word, 0) & self._mask
            while bits:
                number = bits.bit_length() - 1
                places.append(self._places[number])
                bits ^= 1 << number
            known = self._known[word] = [self._buffers[place] for place in sorted(places)]
        return known
