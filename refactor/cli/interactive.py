"""`fix --interactive`: shows each fix and asks, on standard error."""

from __future__ import annotations

import sys
from dataclasses import replace
from typing import TYPE_CHECKING

from refactor.cli import console
from refactor.cli.fix_options import coloured
from refactor.errors import RefactorError
from refactor.findings import Finding
from refactor.source.edit import by_path
from refactor.source.file import SourceFile

if TYPE_CHECKING:
    from refactor.patch.result import Patch

_QUESTION = "Make this fix? [y]es, [n]o, [a]ll the rest, [q]uit and keep those accepted: "
_ANSWERS = ("yes", "no", "all", "quit")


class Interview:
    def __init__(self) -> None:
        self._standing: bool | None = None
        self._declined: set[object] = set()

    def accepts(self, finding: Finding, patch: Patch) -> bool:
        # The planner offers a fix again in its next round, and for each finding that it would mend.
        identity = _identity(patch)
        if identity in self._declined:
            return False
        if self._standing is not None:
            return self._standing
        _present(finding, patch)
        answer = _ask()
        if answer in ("all", "quit"):
            self._standing = answer == "all"
        if answer == "no":
            self._declined.add(identity)
        return answer in ("yes", "all")


def _identity(patch: Patch) -> object:
    """Free of offsets, which other fixes move: each edit, its line, and which of the equal lines that is."""
    edits = []
    for edit in patch.fixes[0].edits:
        file = patch.base.read(edit.path)
        start = file.line_start(edit.start)
        line = file.text[start : file.line_end(start)]
        edits.append((edit.path, edit.text, edit.start - start, line, file.text.count(line, 0, start)))
    return tuple(edits)


def _present(finding: Finding, patch: Patch) -> None:
    from refactor.patch import diff
    from refactor.report import text

    console.say("\n".join(text.lines_of(replace(finding, fix=patch.fixes[0]), patch.base)) + "\n")
    for path, edits in by_path(patch.fixes[0].edits).items():
        as_utf8 = SourceFile(path, patch.base.read(path).text.encode(errors="replace").decode())
        console.show(coloured(diff.unified(as_utf8, edits)), err=True)


def _ask() -> str:
    while True:
        console.show(_QUESTION, err=True)
        line = sys.stdin.buffer.readline() if sys.stdin else b""
        if not line:
            console.say("")
            raise RefactorError("--interactive got no answer on standard input; no file was changed")
        word = line.decode(errors="replace").strip().lower()
        for answer in _ANSWERS:
            if word and answer.startswith(word):
                console.say("")
                return answer
