"""Reads the errors of GCC, Clang and MSVC out of a build log."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

_LINE_LIMIT = 4000
"""Messages about templates run to megabytes, and their start says all that is needed."""

_ESCAPE = re.compile(r"\x1b(?:\[[0-9;?]*[A-Za-z]|\][^\x07\x1b\n]*(?:\x07|\x1b\\))")
_CLOCK = r"(?:\d{4}[-/]\d\d[-/]\d\d[T _])?\d\d:\d\d:\d\d(?:[.,:]\d+)?(?:Z|[+-]\d\d:?\d\d)?"
_STAMP = re.compile(
    rf"(?:[^\t]{{1,200}}\t[^\t]{{1,200}}\t(?=\d{{4}}-))?(?:\[{_CLOCK}\]:?|{_CLOCK}(?: \d\d[OE]\+?)?(?= |$)) ?"
    r"|#\d+ \d+\.\d+ |##\[\w+\]|\[ *\d+\.\d+s?\] "
)
_STREAM = re.compile(r" *(\d{1,4})(?::\d+)?>")
_PROGRESS = re.compile(r"\[ *\d+(?:/\d+|%)[^\]]{0,40}\] ")
_DIRECTORY = re.compile(r"(?:ninja|g?make)(?:\[\d+\])?: Entering directory [`'\u2018](.+)['\u2019]$")
_GCC = re.compile(r"(.+?):(\d{1,9})(?::(\d{1,9}))?:(?= )")
_MSVC = re.compile(r"(.+?)\((\d{1,9})(?:,(\d{1,9}))?(?:,\d+,\d+)?\) ?:(?= |$)")
_LEVEL = re.compile(r" +(fatal error|error|warning|note|message|remark)(?: ([A-Z]{1,3}\d{4}))? ?: ?")
_PLACELESS = re.compile(
    r"(?:\S+ ?: )?(?:fatal error|error|[Cc]ommand line error|internal compiler error)\b.*: ."
)
_ECHO = re.compile(r" *(\d{1,9}) \| (.*)")
_PROJECT = re.compile(r" \[[^\[\]]+\.vcxproj\]$")
_GCC_SCOPE = re.compile(r": (?:In |At global scope)")


@dataclass(slots=True)
class Frame:
    """A place as the log spells it. A column of 0 is not known."""

    path: str
    line: int
    column: int
    message: str
    echo: str | None = None
    """The source line, if the compiler showed it."""


@dataclass(slots=True)
class Diagnostic:
    frame: Frame
    is_fatal: bool = False
    """The compiler stopped here."""
    context: list[Frame] = field(default_factory=list)
    """What GCC prints before an error: evaluations from the outside, then instantiations from the inside."""
    notes: list[Frame] = field(default_factory=list)
    directory: str = ""
    """Where the build tool said it was."""


@dataclass(slots=True)
class _Stream:
    """The output of one job."""

    instantiations: list[Frame] = field(default_factory=list)
    evaluations: list[Frame] = field(default_factory=list)
    current: Diagnostic | None = None
    last: Frame | None = None


def decode(data: bytes) -> str:
    """PowerShell redirects to UTF-16."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    return data.decode("utf-8-sig", "replace")


def _lines(text: str) -> Iterator[tuple[str, str]]:
    """Each line without its decorations, and the MSBuild job that it belongs to."""
    for line in re.split(r"[\r\n]+", _ESCAPE.sub("", text).replace("\0", "")):
        start, stream = 0, ""
        line = line[:_LINE_LIMIT]
        while match := _STAMP.match(line, start) or _STREAM.match(line, start):
            start = match.end()
            stream = match[1] if match.re is _STREAM else stream
        yield line[start:], stream


def read(data: bytes) -> list[Diagnostic]:
    """The errors, in order. One without a place has an empty path."""
    errors: list[Diagnostic] = []
    streams: dict[str, _Stream] = {}
    directory = ""
    for line, name in _lines(decode(data)):
        stream = streams.setdefault(name, _Stream())
        if echo := _ECHO.fullmatch(line):
            if stream.last and stream.last.line == int(echo[1]) and stream.last.echo is None:
                stream.last.echo = echo[2]
        elif entered := _DIRECTORY.search(line):
            directory = entered[1]
        elif error := _take(line, stream):
            error.directory = directory
            errors.append(error)
    return errors


def _take(line: str, stream: _Stream) -> Diagnostic | None:
    places = (match for pattern in (_GCC, _MSVC) if (match := pattern.match(line)))
    place = min(places, key=lambda match: match.end(), default=None)
    if line.lstrip().startswith(("In file included from", "from ", "|")):
        return None
    if not place:
        if _GCC_SCOPE.search(line) or line.startswith("FAILED: "):
            stream.instantiations, stream.evaluations = [], []
        return Diagnostic(Frame("", 0, 0, line), is_fatal=True) if _PLACELESS.match(line) else None
    path, rest = place[1].strip(), _PROJECT.sub("", line[place.end() :])
    if progress := _PROGRESS.match(path):
        path = path[progress.end() :]
    level = _LEVEL.match(rest)
    message = rest[level.end() :] if level else rest.strip()
    if level and level[2]:
        message = f"{level[2]}: {message}"
    frame = stream.last = Frame(path, int(place[2]), int(place[3] or 0), message)
    if level and level[1] in ("error", "fatal error"):
        context = [*stream.evaluations, *stream.instantiations]
        stream.current, stream.evaluations = Diagnostic(frame, level[1] != "error", context), []
        return stream.current
    if level and level[1] in ("warning", "remark"):
        stream.current, stream.evaluations = None, []
    elif not level and "expansion of" in message:
        stream.evaluations.append(frame)
    elif not level and re.match("(?:recursively )?required (?:from|by|for)", message):
        stream.instantiations.append(frame)
    elif stream.current:
        stream.current.notes.append(frame)
    return None
