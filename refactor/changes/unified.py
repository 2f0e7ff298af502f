"""Reads unified diffs, as git, diff -u and the review services write them, and undoes them in memory."""

from __future__ import annotations

import codecs
import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from refactor.changes.change import Change, is_cpp, path_below, read
from refactor.errors import RefactorError

_HUNK = re.compile(rb"@@ -(\d{1,9})(?:,(\d{1,9}))? \+(\d{1,9})(?:,(\d{1,9}))? @@")
_QUOTED = re.compile(rb'"((?:[^"\\]|\\[0-3][0-7]{2}|\\[abfnrtv"\\])*)"')
_EPOCH = re.compile(rb"\t(1970-01-01|1969-12-31) ")
CONTEXT, REMOVED, ADDED = b" ", b"-", b"+"


@dataclass
class Hunk:
    old_start: int
    new_start: int
    """The number of its first line on each side or, where it has none, of the line that follows."""
    lines: list[tuple[bytes, bytes]] = field(default_factory=list)
    """Each with its sign, and with its line break."""

    @property
    def old(self) -> list[bytes]:
        return [text for sign, text in self.lines if sign != ADDED]

    @property
    def new(self) -> list[bytes]:
        return [text for sign, text in self.lines if sign != REMOVED]

    def old_line(self, new_line: int) -> int | None:
        """The number that a line of the new side had, unless it is added."""
        old, new = self.old_start, self.new_start
        for sign, _ in self.lines:
            if sign != REMOVED and new == new_line:
                return old if sign == CONTEXT else None
            old, new = old + (sign != ADDED), new + (sign != REMOVED)
        return None

    def find(self, lines: Sequence[bytes]) -> int | None:
        """The line at which its new side starts in a file: where it says, or at the only place that fits."""
        wanted = list(map(_bare, self.new))

        def fits(start: int) -> bool:
            found = lines[start - 1 : start - 1 + len(wanted)]
            return len(found) == len(wanted) and all(map(bytes.__eq__, map(_bare, found), wanted))

        if fits(self.new_start):
            return self.new_start
        places = [start for start in range(1, len(lines) + 1) if fits(start)]
        return places[0] if len(places) == 1 else None


@dataclass
class FileDiff:
    old_name: str | None
    new_name: str | None
    hunks: list[Hunk] = field(default_factory=list)
    is_complete: bool = True
    """False where the hunks are left out, as for a binary or a very large file."""


def _bare(line: bytes) -> bytes:
    """A checkout may have other line ends than the repository."""
    return line.rstrip(b"\r\n")


def split_lines(data: bytes) -> list[bytes]:
    return re.findall(rb"[^\n]*\n|[^\n]+", data)


def parse_hunks(text: str) -> list[Hunk]:
    """Those of one file, as a service sends them."""
    data = b"--- a/_\n+++ b/_\n" + text.encode(errors="replace").removesuffix(b"\n") + b"\n"
    return [hunk for file in parse(data) for hunk in file.hunks]


def parse(data: bytes) -> list[FileDiff]:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # as Windows PowerShell redirects it
        data = data.decode("utf-16", "replace").encode()
    lines = split_lines(data.removeprefix(codecs.BOM_UTF8))
    files: list[FileDiff] = []
    in_header, at = False, 0
    while at < len(lines):
        line = _bare(lines[at])
        at += 1
        if line.startswith((b"diff --cc ", b"diff --combined ")):
            raise RefactorError("the diff is a combined diff of a merge: make one against a single parent")
        if line.startswith(b"diff --git "):
            name = _git_name(line[11:])
            files.append(FileDiff(name, name))
            in_header = True
        elif line.startswith(b"--- ") and at < len(lines) and lines[at].startswith(b"+++ "):
            if not in_header:
                files.append(FileDiff(*_plain_names(_name(line[4:]), _name(_bare(lines[at])[4:]))))
            in_header, at = False, at + 1
        elif files and (match := _HUNK.match(line)):
            hunk, at = _read_hunk(match, lines, at)
            files[-1].hunks.append(hunk)
        elif in_header:
            _read_header(line, files[-1])
    if not files and data.strip():
        raise RefactorError("the diff names no file: it must be a unified diff, without colour")
    return files


def _read_header(line: bytes, file: FileDiff) -> None:
    if line.startswith((b"new file mode ", b"copy from ")):
        file.old_name = None
    elif line.startswith(b"deleted file mode "):
        file.new_name = None
    elif line.startswith(b"rename from "):
        file.old_name = _name(line[12:])
    elif line.startswith((b"rename to ", b"copy to ")):
        file.new_name = _name(line.split(b" ", 2)[2])
    elif line.startswith((b"Binary files ", b"GIT binary patch")):
        file.is_complete = False


def _read_hunk(match: re.Match[bytes], lines: list[bytes], at: int) -> tuple[Hunk, int]:
    old_start, old_count, new_start, new_count = (int(number or 1) for number in match.groups())
    hunk = Hunk(old_start + (not old_count), new_start + (not new_count))
    while old_count or new_count or (at < len(lines) and lines[at].startswith(b"\\")):
        line = lines[at] if at < len(lines) else b"?"
        sign, text = (line[:1], line[1:]) if _bare(line) else (CONTEXT, line)  # editors strip the blank
        at += 1
        if sign == b"\\" and hunk.lines:
            hunk.lines[-1] = hunk.lines[-1][0], hunk.lines[-1][1].removesuffix(b"\n")
            continue
        old_count, new_count = old_count - (sign != ADDED), new_count - (sign != REMOVED)
        if sign not in (CONTEXT, REMOVED, ADDED) or min(old_count, new_count) < 0:
            raise RefactorError(f"line {at} of the diff: the hunk is not as long as its header says")
        hunk.lines.append((sign, text))
    return hunk, at


def _name(text: bytes) -> str | None:
    if quoted := _QUOTED.match(text):
        return os.fsdecode(quoted[1].decode("unicode_escape").encode("latin-1"))
    name = text.partition(b"\t")[0]
    return None if name == b"/dev/null" or _EPOCH.search(text) else os.fsdecode(name)


def _git_name(pair: bytes) -> str | None:
    """The two names are equal but for a prefix of equal length. If not, later lines give them."""
    old, new = _name(pair[: len(pair) // 2]), _name(pair[len(pair) // 2 + 1 :])
    return new if old == new or not new else new.partition("/")[2]


def _plain_names(old: str | None, new: str | None) -> tuple[str | None, str | None]:
    """Without git's headers there are no renames: the old name is that of a copy, such as x.cpp.orig."""
    name = new or old
    if name and old != new and not os.path.exists(name):
        tails = {side.partition("/")[2] for side in (old, new) if side}
        # Two trees were compared, and the working directory is the newer one.
        name = (tails.pop() if len(tails) == 1 else "") or name
    return old and name, new and name


def undo(files: Iterable[FileDiff], root: str) -> Change:
    """The change that the diffs made, in this order, to the files below `root`."""
    states: dict[str, bytes | None] = {}
    names: dict[str, str] = {}
    for file in reversed(list(files)):
        old, new = (name and path_below(root, name) for name in (file.old_name, file.new_name))
        if bool(old) != bool(file.old_name) or bool(new) != bool(file.new_name):
            continue  # a link, or a path that leads out
        try:
            now = (states[new] if new in states else read(new)) if new else b""
            former = _former(file, now)
        except RefactorError:
            if is_cpp(new or old or ""):
                raise
            continue
        if new:
            states[new] = None
        if old:
            states[old] = former
            if new:
                names[old] = names.pop(new, new)
    change = Change()
    for path, data in states.items():
        if data is None:
            change.record(None, path)
        else:
            change.record(path, names.get(path), data)
    return change


def _former(file: FileDiff, now: bytes | None) -> bytes:
    name = file.new_name or file.old_name
    if now is None:
        raise RefactorError(f"the diff changes {name}, and there is no such file")
    if not file.old_name:
        return b""
    if not file.is_complete:
        raise RefactorError(f"the diff does not show how {name} changed")
    lines = split_lines(now)
    former: list[bytes] = []
    done = 0
    for hunk in file.hunks:
        start = hunk.find(lines)
        if start is None or start <= done:
            raise RefactorError(
                f"the diff does not match {name} at line {hunk.new_start}: it must be applied already"
            )
        former += lines[done : start - 1] + hunk.old
        done = start - 1 + len(hunk.new)
    return b"".join(former + lines[done:])
