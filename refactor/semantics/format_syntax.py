"""The grammar of format strings, which {fmt} and std::format share."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

FOREIGN = "\N{MIDDLE DOT}"
"""What may stand for a code unit outside ASCII. Several make one fill character."""
_ID = r"(?:0|[1-9][0-9]*|[A-Za-z_]\w*)?"
_TOKEN = re.compile(r"\{\{|\}\}|[{}]")
_HEAD = re.compile(_ID, re.ASCII)
_SPEC = re.compile(
    rf"(?:(?:{FOREIGN}+|[^{{}}])?[<>^])?(?P<sign>[-+ ])?(?P<alternate>#)?(?P<zero>0)?"
    rf"(?P<width>[0-9]+|\{{{_ID}\}})?(?:\.(?P<precision>[0-9]+|\{{{_ID}\}}))?(?P<locale>L)?(?P<type>[^{{}}])?",
    re.ASCII,
)


class Malformed(Exception):
    """The message says how."""


@dataclass(frozen=True, slots=True)
class Field:
    """A replacement field. `start` and `end` take in its braces."""

    start: int
    end: int
    name: str
    """An index, the name of an argument, or nothing."""
    spec: str

    @property
    def nested(self) -> list[str]:
        """What names the arguments for a width and a precision."""
        return re.findall(r"\{([^{}]*)\}", self.spec)


def fields(pattern: str) -> Iterator[Field]:
    position = 0
    while token := _TOKEN.search(pattern, position):
        position = token.end()
        if token[0] == "}":
            raise Malformed("the pattern has a `}` that closes no field; write `}}` for a brace")
        if token[0] == "{":
            field = _field(pattern, token.start())
            position = field.end
            yield field


def _field(pattern: str, start: int) -> Field:
    head = _HEAD.match(pattern, start + 1)
    assert head
    if pattern[head.end() : head.end() + 1] not in (":", "}"):
        raise Malformed("the pattern has a `{` that starts no field; write `{{` for a brace")
    depth = 1
    for end in range(head.end(), len(pattern)):
        depth += (pattern[end] == "{") - (pattern[end] == "}")
        if not depth:
            return Field(start, end + 1, head[0], pattern[head.end() + 1 : end])
    # A formatter may take a `{` for a plain character, and then the first `}` ends the field.
    end = pattern.find("}", start)
    if end < 0:
        raise Malformed("a field of the pattern is not closed")
    return Field(start, end + 1, head[0], pattern[head.end() + 1 : end])


def standard_spec(spec: str) -> dict[str, str] | None:
    """The parts of the specification of a built-in type, or None if it has another form."""
    match = _SPEC.fullmatch(spec)
    return match.groupdict("") if match else None
