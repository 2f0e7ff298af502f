"""Findings for people: the source lines, the chain to the cause, and the fix."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.findings import ERROR, Finding, Location, Report
from refactor.project.workspace import Workspace, display_path

_NEAR_LINES = 6
_RED, _YELLOW, _BLUE, _GREEN, _BOLD = "1;31", "1;33", "1;34", "1;32", "1"


def _paint(text: str, colour: str) -> str:
    return f"\x1b[{colour}m{text}\x1b[0m"


def _shown(text: str) -> str:
    return "".join(c if c.isprintable() else "\N{REPLACEMENT CHARACTER}" for c in text.replace("\t", "    "))


def place(location: Location) -> str:
    return f"{display_path(location.path)}:{location.line}:{location.column}"


def _excerpt(marks: list[tuple[Location, str, str]], workspace: Workspace, width: int) -> Iterator[str]:
    """`marks` are of one file: the range, the character that underlines it, and the label."""
    previous = 0
    for location, sign, label in sorted(marks, key=lambda mark: mark[0]):
        line = workspace.read(location.path).line_text(location.line)
        if previous and location.line > previous + 1:
            yield _paint(f"{'...':>{width + 2}}", _BLUE)
        if location.line != previous:
            yield f"{_paint(f'{location.line:>{width}} |', _BLUE)} {_shown(line)}"
        previous = location.line
        end = location.end_column - 1 if location.end_line == location.line else len(line)
        indent = len(_shown(line[: location.column - 1]))
        underline = sign * max(len(_shown(line[:end])) - indent, 1)
        yield f"{_paint(' ' * width + ' |', _BLUE)} {' ' * indent}{_paint(f'{underline} {label}'.rstrip(), _RED if sign == '^' else _BLUE)}"


def _finding(finding: Finding, workspace: Workspace, names_targets: bool) -> Iterator[str]:
    at = finding.location
    width = len(str(max(location.line for location in (at, *(note.location for note in finding.notes))))) + 1
    near = [
        n
        for n in finding.notes
        if n.location.path == at.path and abs(n.location.line - at.line) <= _NEAR_LINES
    ]
    label = next((note.message for note in near if note.location == at), "")
    title = _paint(f"{finding.severity}[{finding.rule}]", _RED if finding.severity == ERROR else _YELLOW)
    yield f"{title}{_paint(': ' + finding.message, _BOLD)}"
    yield f"{' ' * width}{_paint('-->', _BLUE)} {place(at)}"
    yield _paint(" " * width + " |", _BLUE)
    others = [
        (note.location, "-", note.message) for note in near if (note.location, note.message) != (at, label)
    ]
    yield from _excerpt([(at, "^", label), *others], workspace, width)
    for note in finding.notes:
        if note not in near:
            yield f"{' ' * width}{_paint(':::', _BLUE)} {place(note.location)}"
            yield from _excerpt([(note.location, "-", note.message)], workspace, width)
    margin = _paint(" " * width + " =", _BLUE)
    if names_targets:
        yield f"{margin} rejected by: {', '.join(finding.targets)}"
    if finding.fix:
        yield f"{margin} {_paint('fix' if finding.fix.safe else 'unsafe fix', _GREEN)}: {finding.fix.message}"
        yield from [f"{margin} risk: {finding.fix.risk}"] if finding.fix.risk else []
    if finding.no_fix_reason:
        yield f"{margin} no {'safe ' if finding.fix else ''}fix: {finding.no_fix_reason}"


def render(report: Report, workspace: Workspace, *, names_targets: bool = False) -> str:
    """With colour codes, which the command line strips where they are not wanted."""
    return "".join(
        "\n".join(_finding(finding, workspace, names_targets)) + "\n\n" for finding in report.findings
    )
