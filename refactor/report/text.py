"""Findings for people: the source lines, the chain to the cause, and the fix."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from unicodedata import combining, east_asian_width

from refactor.findings import ERROR, Finding, Location, Report, Undecided
from refactor.project.workspace import Workspace, display_path

_NEAR_LINES = 6
_LINE_CHARACTERS = 200
"""Of a longer line, only this much around the mark is shown."""
_RED, _YELLOW, _BLUE, _GREEN, _BOLD = "1;31", "1;33", "1;34", "1;32", "1"


def printable(text: str) -> str:
    """Control codes in a source file must not reach the terminal."""
    spaced = text.replace("\t", "    ").replace("\f", " ")
    if spaced.isprintable():
        return spaced
    return "".join(c if c.isprintable() or c in "\xa0\u3000" else "\N{REPLACEMENT CHARACTER}" for c in spaced)


def _paint(text: str, colour: str) -> str:
    return f"\x1b[{colour}m{printable(text)}\x1b[0m"


def _cells(text: str) -> int:
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in printable(text))


def place(location: Location) -> str:
    return printable(f"{display_path(location.path)}:{location.line}:{location.column}")


def _window(line: str, start: int, end: int) -> tuple[str, int, int]:
    if len(line) <= _LINE_CHARACTERS:
        return line, start, end
    cut = max(start - _LINE_CHARACTERS // 2, 0)
    head, tail = "..." * (cut > 0), "..." * (cut + _LINE_CHARACTERS < len(line))
    shift = len(head) - cut
    return head + line[cut : cut + _LINE_CHARACTERS] + tail, start + shift, end + shift


def _excerpt(marks: list[tuple[Location, str, str]], workspace: Workspace, width: int) -> Iterator[str]:
    """`marks` are of one file: the range, the character that underlines it, and the label."""
    previous, shown = 0, ""
    for at, sign, label in sorted(marks, key=lambda mark: mark[0]):
        whole = workspace.read(at.path).line_text(at.line)
        stop = at.end_column - 1 if at.end_line == at.line else len(whole)
        line, start, end = _window(whole, at.column - 1, stop)
        if previous and at.line > previous + 1:
            yield _paint(f"{'...':>{width + 2}}", _BLUE)
        if (at.line, line) != (previous, shown):
            yield f"{_paint(f'{at.line:>{width}} |', _BLUE)} {printable(line)}"
        previous, shown = at.line, line
        underline = f"{sign * max(_cells(line[start:end]), 1)} {label}".rstrip()
        margin = _paint(" " * width + " |", _BLUE)
        yield f"{margin} {' ' * _cells(line[:start])}{_paint(underline, _RED if sign == '^' else _BLUE)}"


def lines_of(finding: Finding, workspace: Workspace, *, names_targets: bool = False) -> Iterator[str]:
    at = finding.location
    width = len(str(max(location.line for location in (at, *(note.location for note in finding.notes))))) + 1
    near = [
        note
        for note in finding.notes
        if note.location.path == at.path and abs(note.location.line - at.line) <= _NEAR_LINES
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
    if names_targets and finding.targets:
        yield f"{margin} rejected by: {', '.join(finding.targets)}"
    if fix := finding.fix:
        yield f"{margin} {_paint('fix' if fix.safe else 'unsafe fix', _GREEN)}: {printable(fix.message)}"
        if fix.risk:
            yield f"{margin} risk: {printable(fix.risk)}"
    if finding.no_fix_reason:
        yield f"{margin} no {'safe ' if finding.fix else ''}fix: {printable(finding.no_fix_reason)}"


def render(report: Report, workspace: Workspace, *, names_targets: bool = False) -> str:
    """With colour codes, which the command line strips where they are not wanted."""
    names_targets = names_targets or len({t for finding in report.findings for t in finding.targets}) > 1
    return "".join(
        "\n".join(lines_of(finding, workspace, names_targets=names_targets)) + "\n\n"
        for finding in report.findings
    )


def undecided(report: Report) -> str:
    """The places by reason, the commonest first."""
    sections = (("undecided", report.undecided), ("undecided constant", report.undecided_constants))
    return "".join(line + "\n" for title, items in sections for line in _by_reason(title, items))


def _by_reason(title: str, items: list[Undecided]) -> Iterator[str]:
    places: dict[str, list[Location]] = {}
    for item in items:
        places.setdefault(item.reason, []).append(item.location)
    for reason, locations in sorted(places.items(), key=lambda entry: (-len(entry[1]), entry[0])):
        yield f"{_paint(title, _YELLOW)}{_paint(': ' + reason, _BOLD)} ({len(locations)})"
        yield from (f"  {place(location)}" for location in locations)
        yield ""


def statistics(report: Report) -> str:
    """How many findings there are of each kind, and what mends them."""

    def remedy(finding: Finding) -> str:
        return finding.fix.rule + " (unsafe)" * (not finding.fix.safe) if finding.fix else "no fix"

    counts = Counter((finding.rule, remedy(finding)) for finding in report.findings)
    width = max((len(rule) for rule, _ in counts), default=0)
    return "".join(f"{count:>7,}  {rule:<{width}}  {fix}\n" for (rule, fix), count in counts.most_common())
