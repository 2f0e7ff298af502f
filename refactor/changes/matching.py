"""Pairs the findings of two states of the files, so that only the new ones are left."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import TypeVar

from refactor.errors import RefactorError
from refactor.findings import ERROR, Finding, Undecided
from refactor.project.workspace import Workspace
from refactor.source.file import SourceFile

Item = TypeVar("Item", Finding, Undecided)


@dataclass(frozen=True, slots=True)
class _Traits:
    kind: str
    message: str
    code: str
    lines: str
    """The code and the lines that hold it, both without white space."""
    origin: tuple[str, int]
    """The file and line in the earlier state. All lines of an edited block have that block's first."""
    offset: int
    """How many characters of its line, white space aside, come before it."""


# From the surest to the loosest: untouched or reindented, edited around, moved, and edited within.
_LIKENESSES: tuple[Callable[[_Traits], Hashable], ...] = (
    lambda it: (it.kind, it.origin, it.lines, it.offset),
    lambda it: (it.kind, it.origin, it.code),
    lambda it: (it.kind, it.message, it.lines, it.code),
    lambda it: (it.kind, it.origin, it.message),
)


class Matcher:
    def __init__(self, earlier: Workspace, later: Workspace, former_path: Callable[[str], str] = str) -> None:
        self._earlier, self._later, self._former_path = earlier, later, former_path
        self._origins: dict[str, dict[int, int]] = {}
        self._blocks: dict[str, dict[int, int]] = {}

    def pairs(self, old: Sequence[Item], new: Sequence[Item]) -> dict[int, int]:
        """For the index of each of `new` that was there before, the index that it had in `old`."""
        later = {index: self._later_traits(item) for index, item in enumerate(new)}
        earlier = {index: self._earlier_traits(item) for index, item in enumerate(old)}
        pairs = {}
        for likeness in _LIKENESSES:
            waiting: dict[Hashable, list[int]] = {}
            for index, traits in earlier.items():
                waiting.setdefault(likeness(traits), []).append(index)
            for index, traits in list(later.items()):
                if equals := waiting.get(likeness(traits)):
                    pairs[index] = equals.pop(0)
                    del later[index], earlier[pairs[index]]
        return pairs

    def new_ones(self, old: Sequence[Item], new: Sequence[Item]) -> list[Item]:
        pairs = self.pairs(old, new)
        return [item for i, item in enumerate(new) if i not in pairs or _is_worse(item, old[pairs[i]])]

    def _later_traits(self, item: Item) -> _Traits:
        at = item.location
        former = self._former_path(at.path)
        if at.path not in self._origins:
            self._origins[at.path], blocks = {}, self._blocks.setdefault(former, {})
            for is_equal, old, new in _compare(_text(self._earlier, former), _text(self._later, at.path)):
                if is_equal:
                    self._origins[at.path].update(zip(new, old, strict=True))
                else:
                    self._origins[at.path].update(dict.fromkeys(new, old.start if old else 0))
                    blocks.update(dict.fromkeys(old, old.start))
        return _traits(item, self._later, (former, self._origins[at.path].get(at.line, 0)))

    def _earlier_traits(self, item: Item) -> _Traits:
        at = item.location
        return _traits(item, self._earlier, (at.path, self._blocks.get(at.path, {}).get(at.line, at.line)))


def _is_worse(now: Finding | Undecided, before: Finding | Undecided) -> bool:
    if not (isinstance(now, Finding) and isinstance(before, Finding)):
        return False
    return (now.severity == ERROR != before.severity) or not set(before.targets).issuperset(now.targets)


def _text(workspace: Workspace, path: str) -> str:
    try:
        return workspace.read(path).text
    except RefactorError:
        return ""


def _squeezed(text: str) -> str:
    return "".join(text.split())


def _compare(old: str, new: str) -> Iterator[tuple[bool, range, range]]:
    """Runs of line numbers that are equal on both sides, or are not."""
    a, b = (list(map(_squeezed, text.split("\n"))) for text in (old, new))
    if a == b:
        yield True, range(1, len(a) + 1), range(1, len(b) + 1)
        return
    for tag, a_start, a_end, b_start, b_end in SequenceMatcher(None, a, b).get_opcodes():
        yield tag == "equal", range(a_start + 1, a_end + 1), range(b_start + 1, b_end + 1)


def _traits(item: Item, workspace: Workspace, origin: tuple[str, int]) -> _Traits:
    at = item.location
    file = SourceFile(at.path, _text(workspace, at.path))
    kind, message = (item.rule, item.message) if isinstance(item, Finding) else ("", item.reason)
    start = file.line_start(at.start)
    code, lines = file.text[at.start : at.end], file.text[start : file.line_end(at.end)]
    offset = len(_squeezed(file.text[start : at.start]))
    return _Traits(kind, message, _squeezed(code), _squeezed(lines), origin, offset)
