"""Finds lines of the checkout in the diff that the service shows. Only those can have a comment."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from refactor.changes.change import path_below
from refactor.changes.unified import FileDiff, split_lines
from refactor.project.workspace import Workspace
from refactor.review.service import Anchor
from refactor.source import edit
from refactor.source.edit import Edit
from refactor.source.file import SourceFile


@dataclass(frozen=True)
class Lines:
    """Of the checkout, with both ends counted in."""

    path: str
    first: int
    last: int

    def distance(self, other: Lines) -> float:
        """0 if they share a line, 1 if they are neighbours."""
        if self.path != other.path:
            return float("inf")
        return max(self.first - other.last, other.first - self.last, 0)


def lines_of(edits: Sequence[Edit], workspace: Workspace) -> Lines:
    """The whole lines that hold some edits, which are of one file and in order."""
    file, last = workspace.read(edits[0].path), edits[-1]
    takes_whole_lines = last.start < last.end and file.text[last.end - 1] == "\n"
    keeps_line_break = (file.text[last.start - 1 : last.start] or "\n") + last.text
    end = last.end - (takes_whole_lines and keeps_line_break.endswith("\n"))
    final = max(len(file.text) - 1, 0)
    return Lines(file.path, file.line_of(min(edits[0].start, final)), file.line_of(min(end, final)))


def replacement(file: SourceFile, lines: Lines, edits: Sequence[Edit]) -> tuple[str, str]:
    """The lines as they are, and as the edits leave them."""
    start = file.line_starts[lines.first - 1]
    end = file.line_starts[lines.last] if lines.last < len(file.line_starts) else len(file.text)
    return file.text[start:end], edit.apply(file.text[:end], edits)[start:]


class DiffIndex:
    """The checkout may be a merge with the target branch, so a hunk is found by its text, not its number."""

    def __init__(self, files: Iterable[FileDiff], workspace: Workspace, root: str) -> None:
        self._files = {
            path_below(root, file.new_name): file for file in files if file.new_name and file.hunks
        }
        self._workspace = workspace
        self._starts: dict[str, list[int | None]] = {}

    def anchor(self, lines: Lines) -> Anchor | None:
        file = self._files.get(lines.path)
        if not file:
            return None
        if lines.path not in self._starts:
            own = split_lines(self._workspace.read(lines.path).data)
            self._starts[lines.path] = [hunk.find(own) for hunk in file.hunks]
        for hunk, start in zip(file.hunks, self._starts[lines.path], strict=True):
            if start and start <= lines.first and lines.last < start + len(hunk.new):
                shift = hunk.new_start - start
                return Anchor(file, hunk, lines.first + shift, lines.last + shift)
        return None
