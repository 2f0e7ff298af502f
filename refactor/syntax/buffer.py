"""Preprocessed text, and the source map that leads from it back to the files."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from refactor import limits
from refactor.lazy import lazy
from refactor.source.file import SourceFile, Span
from refactor.syntax import lexer
from refactor.syntax.lexer import Token

_BRACE = re.compile(rf"{lexer.LITERAL}|\{{|\}}")


@dataclass(slots=True, eq=False)
class Segment:
    """Text that is copied from `source`, or, with `tokens`, that the macro used at `source` expands to."""

    text: str
    source: Span
    tokens: list[Token] | None = None
    token_offsets: Sequence[int] = ()
    failure: str | None = None
    """Why the macro here could not be expanded."""

    def token_at(self, offset: int) -> Token | None:
        return self.tokens[max(bisect_right(self.token_offsets, offset) - 1, 0)] if self.tokens else None


class Buffer:
    """One file after preprocessing, without the headers that it includes at namespace scope."""

    def __init__(self, file: SourceFile, segments: Sequence[Segment], words: frozenset[str]) -> None:
        self.file = file
        self.is_model = file.is_model
        self.segments = segments
        self.words = words
        self.text = "".join(segment.text for segment in segments)
        self.memo: dict[object, Any] = {}
        """What later stages have worked out from this text. It is freed along with the buffer."""
        self.words_within: dict[tuple[int, int], frozenset[str]] = {}
        self.unparsed: dict[int, str] = {}
        """The offsets of code that is past a limit of the parser, each with the reason."""
        self._starts = list(accumulate((len(segment.text) for segment in segments), initial=0))

    @lazy
    def digest(self) -> str:
        from hashlib import sha1

        return sha1(self.text.encode("utf-8", "surrogatepass"), usedforsecurity=False).hexdigest()[:20]

    @lazy
    def braces(self) -> tuple[list[int], dict[int, int]]:
        """The offsets of the opening braces that are closed, in order, and the closing brace of each."""
        closing = {}
        stack = []
        for match in _BRACE.finditer(self.text):
            if match[0] == "{":
                stack.append(match.start())
                if len(stack) > limits.BRACE_DEPTH:
                    # Each level is parsed on its own, so the cut is made far out, where that costs little.
                    self.unparsed[stack[8]] = f"braces nest deeper than the limit of {limits.BRACE_DEPTH}"
            elif match[0] == "}" and stack:
                closing[stack.pop()] = match.start()
        return sorted(closing), closing

    def outer_braces(self, start: int, end: int) -> list[tuple[int, int]]:
        openings, closing = self.braces
        pairs = []
        index = bisect_left(openings, start)
        while index < len(openings) and openings[index] < end:
            close = closing[openings[index]]
            if close >= end:
                break
            pairs.append((openings[index], close))
            index = bisect_left(openings, close, index)
        return pairs

    def segment_at(self, offset: int) -> tuple[Segment, int]:
        index = min(bisect_right(self._starts, offset), len(self.segments)) - 1
        return self.segments[index], offset - self._starts[index]


class Range:
    """A part of a buffer. Every node of the tree has one."""

    __slots__ = ("buffer", "end", "start")

    def __init__(self, buffer: Buffer, start: int, end: int) -> None:
        self.buffer = buffer
        self.start = start
        self.end = end

    @property
    def text(self) -> str:
        """The text with macros expanded and comments blanked."""
        return self.buffer.text[self.start : self.end]

    @property
    def key(self) -> tuple[Buffer, int, int]:
        return self.buffer, self.start, self.end

    @property
    def is_model(self) -> bool:
        return self.buffer.is_model

    def to(self, last: Range) -> Range:
        return Range(self.buffer, self.start, last.end)

    def part(self, start: int, end: int) -> Range:
        return Range(self.buffer, start, end)

    def contains(self, other: Range) -> bool:
        return self.buffer is other.buffer and self.start <= other.start and other.end <= self.end

    def words(self) -> frozenset[str]:
        known, key = self.buffer.words_within, (self.start, self.end)
        if key not in known:
            known[key] = lexer.words(self.text)
        return known[key]

    def site(self) -> Span:
        """Where to report this range. What a macro's body holds is reported where the macro is used."""
        first, last = self._site_of(self.start), self._site_of(max(self.end - 1, self.start))
        if first.file is not last.file or last.end < first.start:
            return first
        return Span(first.file, first.start, last.end)

    def _site_of(self, offset: int) -> Span:
        segment, inside = self.buffer.segment_at(offset)
        use = segment.source
        if segment.tokens is None:
            return Span(use.file, use.start + inside, use.start + inside + 1)
        token = segment.token_at(inside)
        if token and token.file is use.file and use.start <= token.offset < use.end:
            return Span(use.file, token.offset, token.offset + len(token.text))
        return use

    def written(self) -> Span | None:
        """The text that spells just this range: plain code, whole uses of macros, or a macro's argument."""
        first, head = self.buffer.segment_at(self.start)
        last, tail = self.buffer.segment_at(self.end - 1)
        whole_first = first.tokens is None or head <= 1
        whole_last = last.tokens is None or tail >= len(last.text) - 2
        if whole_first and whole_last and first.source.file is last.source.file:
            start = first.source.start + (head if first.tokens is None else 0)
            end = last.source.start + tail + 1 if last.tokens is None else last.source.end
            return Span(first.source.file, start, end)
        span = self.spelling()
        return span if span and first.source.contains(span) else None

    def spelling(self) -> Span | None:
        """Like `written`, but inside a macro it gives the place, maybe its body, that holds the tokens."""
        first, head = self.buffer.segment_at(self.start)
        last, tail = self.buffer.segment_at(self.end - 1)
        if first is not last or not first.tokens:
            is_plain = first.tokens is None and last.tokens is None and first.source.file is last.source.file
            return self.written() if is_plain else None
        offsets = first.token_offsets
        run = first.tokens[max(bisect_right(offsets, head) - 1, 0) : bisect_right(offsets, tail)]
        if not run or not run[0].file or run[0].file is not run[-1].file or run[0].offset > run[-1].offset:
            return None
        span = Span(run[0].file, run[0].offset, run[-1].offset + len(run[-1].text))
        in_argument = first.source.contains(span)
        if in_argument:
            # The ends may come from different arguments, or from the arguments of a nested macro.
            strays = (
                t for t in run if t.file is span.file and first.source.start <= t.offset < first.source.end
            )
            is_whole = all(span.start <= token.offset < span.end for token in strays)
            return span if is_whole and _is_same_shape(span.text, self.text) else None
        return span if "\n" not in lexer.clean(span.text) and _is_same_shape(span.text, self.text) else None

    @property
    def is_in_macro(self) -> bool:
        return self.buffer.segment_at(self.start)[0].tokens is not None


def _is_same_shape(written: str, expanded: str) -> bool:
    """Whether `written` is balanced, and has a comma outside brackets only if `expanded` has."""

    def shape(text: str) -> tuple[bool, bool]:
        cleaned = lexer.clean(text)
        depth, sound, comma = 0, True, False
        for token in lexer.tokens(cleaned, None, 0, len(cleaned)):
            depth += (token.text in ("(", "[", "{")) - (token.text in (")", "]", "}"))
            sound &= depth >= 0
            comma |= token.text == "," and not depth
        return sound and not depth, comma

    return shape(written) == shape(expanded)
