"""NOLINT comments, in clang-tidy's four forms."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fnmatch import fnmatchcase

from refactor.findings import Finding
from refactor.project.workspace import display_path
from refactor.source.file import SourceFile
from refactor.syntax import lexer

PREFIX = "consteval-"
_COMMENT = re.compile(r"\bNOLINT(?P<form>NEXTLINE|BEGIN|END|)\b(?:\((?P<names>[^)\r\n]*)\))?")


def check_name(rule: str) -> str:
    """What a kind of finding is called beside clang-tidy's checks."""
    return rule if rule.startswith(PREFIX) else PREFIX + rule


@dataclass(frozen=True, slots=True)
class _Stretch:
    first: int
    last: int
    globs: frozenset[str]

    def covers(self, finding: Finding) -> bool:
        at = finding.location
        names = finding.rule, check_name(finding.rule)
        return (self.first <= at.line <= self.last or self.first == self.last == at.end_line) and any(
            fnmatchcase(name, glob) for name in names for glob in self.globs
        )


class Suppressions:
    """Those of one file."""

    def __init__(self, file: SourceFile) -> None:
        self._stretches: list[_Stretch] = []
        self.complaints: list[str] = []
        if "NOLINT" in file.text:
            self._read(file)

    def cover(self, finding: Finding) -> bool:
        return any(stretch.covers(finding) for stretch in self._stretches)

    def _read(self, file: SourceFile) -> None:
        code = lexer.clean(file.text)
        begun: dict[frozenset[str], list[int]] = {}
        unmatched = []
        for match in _COMMENT.finditer(file.text):
            if code[match.start()] != " ":
                continue  # not in a comment
            line, form = file.line_of(match.start()), match["form"]
            names = "*" if match["names"] is None else match["names"]
            globs = frozenset(names.replace(",", " ").split())
            if form == "BEGIN":
                begun.setdefault(globs, []).append(line)
            elif form != "END":
                line += form == "NEXTLINE"
                self._stretches.append(_Stretch(line, line, globs))
            elif begun.get(globs):
                self._stretches.append(_Stretch(begun[globs].pop(), line, globs))
            else:
                unmatched.append((line, globs, "NOLINTEND has no NOLINTBEGIN"))
        unmatched += [
            (line, globs, "NOLINTBEGIN has no NOLINTEND") for globs, lines in begun.items() for line in lines
        ]
        self.complaints = [
            f"{display_path(file.path)}:{line}: {what} with the same names, and suppresses nothing"
            for line, globs, what in unmatched
            if any(glob.startswith((PREFIX, "*")) for glob in globs)
        ]
