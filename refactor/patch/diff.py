"""Unified diffs that `git apply` and `patch -p1` take."""

from __future__ import annotations

import difflib
import os
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from refactor.project.workspace import display_path
from refactor.source.edit import Edit, apply
from refactor.source.file import SourceFile

CONTEXT_LINES = 3
_NEEDS_ESCAPE = re.compile(rb'["\\\x00-\x1f\x7f]')


class _Change(NamedTuple):
    """Ranges of lines, counted from 0."""

    old_start: int
    old_end: int
    new_start: int
    new_end: int


def _lines(data: bytes) -> list[bytes]:
    """Only a line feed ends a line: a form feed or a lone carriage return is text to git."""
    *whole, last = data.split(b"\n")
    return [line + b"\n" for line in whole] + ([last] if last else [])


def _label(name: bytes) -> bytes:
    """Quoted as git does it. A tab tells `patch` where a name with spaces ends."""
    if _NEEDS_ESCAPE.search(name) or name.endswith(b" "):
        return b'"' + _NEEDS_ESCAPE.sub(_escaped, name) + b'"'
    return name + b"\t" if b" " in name else name


def _escaped(match: re.Match[bytes]) -> bytes:
    return b"\\" + match[0] if match[0] in b'"\\' else b"\\%03o" % ord(match[0])


def unified(before: SourceFile, edits: Sequence[Edit]) -> bytes:
    """The edits are of this file, and in order."""
    old, new = _lines(before.data), _lines(before.with_text(apply(before.text, edits)).data)
    hunks: list[list[_Change]] = []
    for change in _changes(old, new, _regions(before, edits)):
        if not hunks or change.old_start - hunks[-1][-1].old_end > 2 * CONTEXT_LINES:
            hunks.append([])
        hunks[-1].append(change)
    if not hunks:
        return b""
    name = os.fsencode(display_path(before.path))
    lines = [b"--- %b\n" % _label(b"a/" + name), b"+++ %b\n" % _label(b"b/" + name)]
    lines += (line for hunk in hunks for line in _hunk(old, new, hunk))
    return b"".join(
        line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n" for line in lines
    )


def _regions(file: SourceFile, edits: Sequence[Edit]) -> list[_Change]:
    """The lines that the edits touch."""

    def breaks(text: str) -> int:
        return 0 if file.returns_only else text.count("\n")

    regions: list[_Change] = []
    done = line = shift = 0
    for edit in edits:
        first = line + breaks(file.text[done : edit.start])
        done, line = edit.end, first + breaks(file.text[edit.start : edit.end])
        old_start, new_start = first, first + shift
        if regions and first <= regions[-1].old_end:
            old_start, _, new_start, _ = regions.pop()
        shift += breaks(edit.text) - (line - first)
        regions.append(_Change(old_start, line + 1, new_start, line + 1 + shift))
    return regions


def _changes(old: list[bytes], new: list[bytes], regions: list[_Change]) -> Iterator[_Change]:
    """On a whole file difflib is slow, or else takes common lines such as `}` for changed ones."""
    for start, end, new_start, new_end in regions:
        matcher = difflib.SequenceMatcher(None, old[start:end], new[new_start:new_end], autojunk=False)
        for kind, first, last, new_first, new_last in matcher.get_opcodes():
            if kind != "equal":
                yield _Change(start + first, start + last, new_start + new_first, new_start + new_last)


def _hunk(old: list[bytes], new: list[bytes], changes: list[_Change]) -> Iterator[bytes]:
    first, last = changes[0], changes[-1]
    above, below = min(first.old_start, CONTEXT_LINES), min(len(old) - last.old_end, CONTEXT_LINES)
    done = first.old_start - above
    old_range, new_range = (
        _range(done, last.old_end + below),
        _range(first.new_start - above, last.new_end + below),
    )
    yield b"@@ -%b +%b @@\n" % (old_range, new_range)
    for change in changes:
        yield from (b" " + line for line in old[done : change.old_start])
        yield from (b"-" + line for line in old[change.old_start : change.old_end])
        yield from (b"+" + line for line in new[change.new_start : change.new_end])
        done = change.old_end
    yield from (b" " + line for line in old[done : done + below])


def _range(start: int, end: int) -> bytes:
    return b"%d" % end if end == start + 1 else b"%d,%d" % (start + (end > start), end - start)
