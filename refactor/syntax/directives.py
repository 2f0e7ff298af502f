"""A file cut into directives and the text between them. This does not depend on any macro."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import takewhile

from refactor.source.file import SourceFile
from refactor.syntax import lexer
from refactor.syntax.conditions import Verdict
from refactor.syntax.macros import Macro

_DIRECTIVE = re.compile(
    r"\n[ \t\f\v]*+(?:#[ \t]*(?P<name>\w*)(?P<rest>[^\n]*)"
    r"|(?:export[ \t]+)?(?P<module>import|module)(?:[ \t]+|(?=[;:<\"]))"
    r"(?P<target>[\w.: \t]*|<[^>\n]+>|\"[^\"\n]+\")[ \t]*;)"
)
_RAW_STRING = re.compile(r'R"([^\s()\\"]{0,16})\(.*?\)\1"', re.DOTALL)
_NAME = re.compile(r"\s*([\w$]+)")
_OPENERS = ("if", "ifdef", "ifndef")
_ALTERNATIVES = ("elif", "elifdef", "elifndef", "else")


@dataclass(slots=True, eq=False)
class Line:
    """A directive, or a stretch of text when `kind` is "text"."""

    kind: str
    start: int
    end: int
    operand: str = ""
    macros: dict[str, Macro] = field(default_factory=dict)
    """For "define": this definition and those that follow it directly."""
    next_branch: int = 0
    """For a conditional: the index of its next `#elif`, `#else` or `#endif`."""
    verdicts: list[tuple[tuple[tuple[str, Macro | None], ...], Verdict]] = field(default_factory=list)


def _names_header(line: Line) -> bool:
    return line.kind == "include" and line.operand.startswith(('"', "<"))


class Outline:
    def __init__(self, file: SourceFile) -> None:
        self.file = file
        self.text = lexer.clean(file.text)
        self.lines: list[Line] = []
        self._read_lines()
        self._link_branches()
        self.is_once = any(line.kind == "pragma" and line.operand == "once" for line in self.lines)
        self.guard = self._guard()

    @property
    def leading_includes(self) -> list[Line]:
        """The first lines that only name headers. A `#pragma once` bears on them wherever it stands."""
        return [] if self.is_once else list(takewhile(_names_header, self.lines))

    def _read_lines(self) -> None:
        text = self.text
        searched = _RAW_STRING.sub(lambda match: match[0].replace("\n", " "), text) if 'R"' in text else text
        done = 0
        for match in _DIRECTIVE.finditer("\n" + searched):
            start, end = match.start(), match.end() - 1
            self._add_text(done, start)
            done = end
            if match["module"]:
                exported = "export " if match[0].lstrip().startswith("export") else ""
                self.lines.append(Line(exported + match["module"], start, end, match["target"].strip()))
            elif match["name"] == "define":
                self._add_definition(start, match.start("rest") - 1, end)
            else:
                self.lines.append(Line(match["name"], start, end, match["rest"].strip()))
        self._add_text(done, len(text))

    def _add_text(self, start: int, end: int) -> None:
        if end > start and not self.text[start:end].isspace():
            self.lines.append(Line("text", start, end))

    def _add_definition(self, start: int, rest: int, end: int) -> None:
        if name := _NAME.match(self.text, rest, end):
            if not self.lines or self.lines[-1].kind != "define":
                self.lines.append(Line("define", start, end))
            self.lines[-1].macros[name[1]] = Macro(
                name[1], self.text[name.end() : end], self.file, name.end()
            )

    def _link_branches(self) -> None:
        open_branches: list[Line] = []
        for index, line in enumerate(self.lines):
            if line.kind in _ALTERNATIVES or line.kind == "endif":
                if not open_branches:
                    line.kind = "stray"
                    continue
                open_branches.pop().next_branch = index
            if line.kind in _OPENERS or line.kind in _ALTERNATIVES:
                line.next_branch = len(self.lines)
                open_branches.append(line)

    def _guard(self) -> str | None:
        lines = self.lines
        if lines and lines[0].kind == "ifndef" and lines[0].next_branch == len(lines) - 1:
            return lines[0].operand
        return None
