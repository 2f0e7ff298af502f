"""Runs tree-sitter on one level of braces at a time.

Inner braces are emptied first and parsed when they are asked for. That makes parsing lazy, and keeps a
syntax error within the statement or declaration that holds it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

import tree_sitter
import tree_sitter_cuda

from refactor import lazy, limits
from refactor.syntax import respell
from refactor.syntax.buffer import Range

Syntax = tree_sitter.Node


class Frame(NamedTuple):
    """Text that makes a fragment a whole file, and the way down from the root to the fragment."""

    prefix: str
    suffix: str
    path: tuple[str, ...]


DECLARATIONS = Frame("", "", ())
MEMBERS = Frame("struct _{", "};", ("", "body"))
STATEMENTS = Frame("void _(){", "}", ("", "body"))
ENUMERATORS = Frame("enum _{", "};", ("", "body"))
LIST = Frame("int _={", "};", ("", "declarator", "value"))
EXPRESSION = Frame("int _=(", ");", ("", "declarator", "value", ""))
PARAMETERS = Frame("void _", "{}", ("", "declarator", "parameters"))
TYPE = Frame("using _=", ";", ("", "type"))

_LONG_BLANK = 40
_BOUNDARY = lazy.pattern(r"[;}()\[\]]|\b(?:public|protected|private|default)\s*:(?!:)")
_LIST_MARK = lazy.pattern(r"->|[,()\[\]<>]")
_CONTINUATION = lazy.pattern(r"\s*(?:else|catch)\b")
_NEXT_STARTS_ANEW = lazy.pattern(r"\s*(?:[\w~*#@]|::|\[\[|\Z)")
_NEEDS_SEMICOLON = lazy.pattern(
    r"\s*(?:do|return|typedef|using)\b"
    r"|(?:[^({]*\b(?:class|struct|union|enum)\b[^(>]*|.*\brequires\s*(?:\(.*\))?\s*)\{ *\}\Z",
    re.DOTALL,
)


class Parsed(NamedTuple):
    """A fragment. `syntax` is None where it does not parse."""

    at: Range
    syntax: Syntax | None
    base: int
    """Added to an offset of `syntax`, this gives an offset of the buffer."""
    ignored_macro: str | None = None


@cache
def _parser() -> tree_sitter.Parser:
    # The CUDA grammar is a superset of C++, and newer than the released C++ grammar.
    return tree_sitter.Parser(tree_sitter.Language(tree_sitter_cuda.language()))


class _Outer:
    """The text of a range with its braces emptied and its literals masked.

    Most of it is blank then, so long blanks are cut out while patterns run, and hidden from the parser.
    """

    def __init__(self, at: Range) -> None:
        text = at.buffer.text
        pieces = []
        self._cuts: list[tuple[int, int]] = []
        done, removed = at.start, at.start
        for opening, closing in at.buffer.outer_braces(at.start, at.end):
            kept = closing - opening - 1
            filling = "@" if opening in at.buffer.unparsed else ""  # what is no C++ leaves it undecided
            if kept > _LONG_BLANK and not filling:
                self._cuts.append((opening + 2 - removed, kept - 1))
                removed, kept = removed + kept - 1, 1
            pieces += [text[done : opening + 1], filling.ljust(kept)]
            done = closing
        pieces.append(text[done : at.end])
        self.short = respell.mask_literals("".join(pieces))

    def restored(self, short: str) -> tuple[str, list[tuple[int, int]]]:
        """A respelling of `short` at full length, and the ranges of it that are blank."""
        pieces, blanks = [], []
        done = added = 0
        for offset, length in self._cuts:
            filler = short[offset - 1]
            pieces += [short[done:offset], filler * length]
            if filler == " ":
                blanks.append((offset + added, offset + added + length))
            done, added = offset, added + length
        return "".join(pieces) + short[done:], blanks


def outer_text(at: Range) -> str:
    """The text of `at` with its braces emptied and its literals masked."""
    outer = _Outer(at)
    return outer.restored(outer.short)[0]


def _is_too_long(at: Range, text: str) -> bool:
    """A tree takes some 250 bytes for each character, and tree-sitter aborts if it cannot have them."""
    limit = limits.PARSED_CHARACTERS
    is_too_long = len(text) > limit and len(text) - text.count(" ") - text.count("\n") > limit
    if is_too_long:
        at.buffer.unparsed[at.start] = (
            f"one level of braces holds more than the limit of {limit:,} characters"
        )
    return is_too_long


def _first_try(at: Range, frame: Frame) -> tuple[str, Parsed]:
    """Also gives the text that was parsed, which is empty if no other try is worth it."""
    outer = _Outer(at)
    if _is_too_long(at, outer.short):
        return "", Parsed(at, None, 0)
    declares_functions = frame not in (STATEMENTS, LIST, EXPRESSION)
    text, blanks = outer.restored(respell.respell(outer.short, declares_functions=declares_functions))
    return text, _parse(at, text, frame, blanks=blanks)


def parse(at: Range, frame: Frame) -> Parsed:
    text, parsed = _first_try(at, frame)
    for attempt in () if parsed.syntax or not text else respell.second_spellings(text):
        if attempt != text and (retried := _parse(at, attempt, frame)).syntax:
            return retried
    return parsed


def split_list(at: Range, *, in_angles: bool = False) -> list[Range]:
    """The parts of `at` between its outermost commas."""
    text = outer_text(at)
    parts = []
    start = depth = angles = 0
    for match in _LIST_MARK.finditer(text + ","):
        mark = match[0]
        depth += (mark in "([") - (mark in ")]")
        angles += (mark == "<") - (mark == ">") if in_angles and not depth else 0
        if mark == "," and not depth and angles <= 0:
            if text[start : match.start()].strip():
                first, last = _trimmed(text, start, start + len(text[start : match.start()].rstrip()))
                parts.append(at.part(at.start + first, at.start + last))
            start = match.end()
    return parts


def _parse(
    at: Range,
    text: str,
    frame: Frame,
    ignored_macro: str | None = None,
    blanks: Sequence[tuple[int, int]] = (),
) -> Parsed:
    data, parser = (frame.prefix + text + frame.suffix).encode(), _parser()
    edges = [0, *(edge + len(frame.prefix) for blank in blanks for edge in blank), len(data)]
    parser.included_ranges = [
        tree_sitter.Range((0, start), (0, end), start, end)
        for start, end in zip(edges[::2], edges[1::2], strict=True)
    ]
    found: Syntax | None = parser.parse(data).root_node
    for step in frame.path if found and not found.has_error else ():
        if found:
            found = found.child_by_field_name(step) if step else found.named_child(0)
    syntax = None if found is None or found.has_error else found
    return Parsed(at, syntax, at.start - len(frame.prefix), ignored_macro)


def parse_sequence(at: Range, frame: Frame) -> Iterator[Parsed]:
    """Parse statements or declarations: all at once, or one by one if there is an error among them."""
    text, whole = _first_try(at, frame)
    if whole.syntax or not text:
        yield whole
        return
    for start, end in _split(text):
        yield _recover(at.part(at.start + start, at.start + end), text[start:end], frame)


def _recover(at: Range, text: str, frame: Frame) -> Parsed:
    parsed = _parse(at, text, frame)
    if parsed.syntax:
        return parsed
    spellings = ((None, attempt) for attempt in respell.second_spellings(text) if attempt != text)
    for name, attempt in chain(spellings, respell.without_one_macro(text)):
        if (retried := _parse(at, attempt, frame, name)).syntax:
            return retried
    return parsed


def _split(text: str) -> Iterator[tuple[int, int]]:
    start = depth = 0
    for match in _BOUNDARY.finditer(text):
        mark, end = match[0], match.end()
        depth = max(depth + (mark in "([") - (mark in ")]"), 0)
        if depth or mark in ")]" or _CONTINUATION.match(text, end):
            continue
        if mark != "}" or (
            _NEXT_STARTS_ANEW.match(text, end) and not _NEEDS_SEMICOLON.match(text, start, end)
        ):
            yield _trimmed(text, start, end)
            start = end
    if text[start:].strip():
        yield _trimmed(text, start, len(text))


def _trimmed(text: str, start: int, end: int) -> tuple[int, int]:
    return end - len(text[start:end].lstrip()), end
