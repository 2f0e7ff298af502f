"""From the paths and lines of a log, which may come from another machine or an older tree, to the files."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import cached_property

from refactor.compiler.log import Frame
from refactor.project.project import Project
from refactor.source.file import SourceFile

_FOREIGN = re.compile(r"^/usr/(?:local/)?(?:include|lib)|/Program Files|/vcpkg|/\.conan|/_deps/|\.sdk/")


class Paths:
    def __init__(self, project: Project) -> None:
        self._project = project
        self._known: dict[tuple[str, str], str | None] = {}

    def resolve(self, written: str, directory: str) -> str | None:
        """The real path of a file that is here."""
        if (written, directory) not in self._known:
            path = written.replace("\\", "/")
            self._known[written, directory] = self._on_disk(path, directory) or self._by_ending(path)
        return self._known[written, directory]

    def _on_disk(self, path: str, directory: str) -> str | None:
        database = self._project.database
        for base in (*filter(None, [directory]), *([database.folder] if database else []), os.curdir):
            joined = os.path.join(base, path)
            if os.path.isfile(joined):
                real = os.path.realpath(joined)
                # Another checkout of the project stands for this one.
                is_here = any(real.startswith(os.path.join(root, "")) for root in self._project.roots)
                return real if is_here else None
        return None

    @cached_property
    def _by_name(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = {}
        for path in self._project.files:
            index.setdefault(os.path.basename(path).lower(), []).append(path)
        return index

    def _by_ending(self, path: str) -> str | None:
        """The file whose whole path in the project ends the written one, or which a relative one ends."""
        if _FOREIGN.search(path):
            return None
        written = _parts(re.sub(r"^(?:\.\./)+", "", os.path.normpath(path)))
        is_relative = not re.match(r"/|[A-Za-z]:/", path)
        matches: dict[int, list[str]] = {}
        for file in self._by_name.get(written[-1], ()):
            for root in self._project.roots:
                own = _parts(os.path.relpath(file, root))
                shared = min(len(own), len(written))
                if (is_relative or shared == len(own)) and own[-shared:] == written[-shared:]:
                    matches.setdefault(shared, []).append(file)
        best = set(matches[max(matches)]) if matches else set()
        if not best and " " in path:  # a prefix of the build tool's that is not known
            return self._by_ending(path.rpartition(" ")[2])
        return best.pop() if len(best) == 1 else None


def _parts(path: str) -> list[str]:
    return path.lower().replace(os.sep, "/").split("/")


def _letters(line: str) -> str:
    """What is left of a line however a compiler shows its tabs and accents."""
    return re.sub(r"<U\+\w+>|<[0-9a-fA-F]{2}>|[^!-~]", "", line)


def line_in(file: SourceFile, frame: Frame) -> int | None:
    """None if the line that the compiler showed is no longer there."""
    count = len(file.line_starts)
    shown = _letters(frame.echo or "").removeprefix("...").removesuffix("...")
    if 1 <= frame.line <= count and shown in _letters(file.line_text(frame.line)):
        return frame.line
    same = [line for line in range(1, count + 1) if shown and _letters(file.line_text(line)) == shown]
    return same[0] if len(same) == 1 else None


def moved(before: Sequence[str], after: Sequence[str], line: int) -> int:
    """Where a line went. One that was edited is the most similar of those that replace it."""
    for tag, start, end, new_start, new_end in SequenceMatcher(None, before, after).get_opcodes():
        if start < line <= end:
            if tag == "equal":
                return line + new_start - start
            likeness = [
                SequenceMatcher(None, before[line - 1], new).ratio() for new in after[new_start:new_end]
            ]
            return new_start + 1 + (likeness.index(max(likeness)) if likeness else 0)
    return line
