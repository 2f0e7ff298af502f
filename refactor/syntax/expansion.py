"""Macro expansion of a stretch of a file, remembered for each set of macros that it reads."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass
from itertools import accumulate, pairwise

from refactor import limits
from refactor.lazy import lazy
from refactor.source.file import Span
from refactor.syntax import lexer
from refactor.syntax.buffer import Segment
from refactor.syntax.directives import Line, Outline
from refactor.syntax.lexer import Token
from refactor.syntax.macros import Expander, ExpansionFailed, Macro

_WORD = re.compile(rf"(?:u8|[uUL])?R?(?:{lexer.LITERAL})\w*|[\w$]+")
_MAY_BE_TIGHT = frozenset(["operator ", "[ ", "] "])
_LITERAL = re.compile(lexer.LITERAL)
_FEW = 24
"""So many words are sooner searched for one by one than all words are read."""


@dataclass(eq=False)
class Piece:
    """The expansion of a passage."""

    segments: list[Segment]
    words: frozenset[str]

    @lazy
    def length(self) -> int:
        return sum(len(segment.text) for segment in self.segments)

    @lazy
    def brace_balance(self) -> int:
        text = _LITERAL.sub("", "".join(segment.text for segment in self.segments))
        return text.count("{") - text.count("}")


class Passage:
    """Active text with no change of macros inside. Directives and skipped branches in it are blank."""

    def __init__(self, outline: Outline, lines: tuple[Line, ...]) -> None:
        self._file = outline.file
        self._start = done = lines[0].start
        parts = []
        for line in lines:
            parts += [" " * (line.start - done), outline.text[line.start : line.end]]
            done = line.end
        self._text = "".join(parts)
        self._words = lexer.words(self._text)
        self._spent = 0
        self._known: list[tuple[frozenset[str], dict[str, Macro], Piece]] = []
        """For each expansion, the names that it read and that were no macros, and the macros."""

    def expand(self, macros: dict[str, Macro]) -> Piece:
        for names, used, piece in self._known:
            if used.items() <= macros.items() and macros.keys().isdisjoint(names):
                return piece
        names_read = set(self._words)
        piece = self._expand(macros, names_read)
        used = {name: macros[name] for name in macros.keys() & names_read}
        self._known.append((frozenset(names_read.difference(used)), used, piece))
        return piece

    def _expand(self, macros: Mapping[str, Macro], names_read: set[str]) -> Piece:
        text = self._text
        used = macros.keys() & self._words
        segments = []
        made: set[str] = set()
        done = self._spent = 0
        for match in _words_among(text, used) if used else ():
            if match[0] not in used or match.start() < done:
                continue
            segment = self._use(macros, match, names_read)
            if segment:
                segments += [self._copy(done, match.start()), segment]
                made.update(token.text for token in segment.tokens or ())
                done = segment.source.end - self._start
        segments.append(self._copy(done, len(text)))
        return Piece(
            [segment for segment in segments if segment.text], self._words | made if made else self._words
        )

    def _copy(self, start: int, end: int) -> Segment:
        return Segment(self._text[start:end], Span(self._file, self._start + start, self._start + end))

    def _use(self, macros: Mapping[str, Macro], name: re.Match[str], names_read: set[str]) -> Segment | None:
        source = lexer.tokens(self._text, self._file, name.start(), len(self._text), self._start)
        first = next(source)
        at = Span(self._file, first.offset, first.offset + len(first.text))
        expander = Expander(
            macros, at, limits.MACRO_TOKENS // 1000 if self._spent > limits.PASSAGE_MACRO_TOKENS else None
        )
        failure = None
        try:
            result = expander.expand([first], source)
        except ExpansionFailed as error:
            result, failure = [], str(error)
        except RecursionError:
            result, failure = [], "macro arguments are nested too deeply"
        self._spent += expander.spent
        names_read |= expander.names_read
        if result == [first]:
            return None
        last = expander.last_taken
        use = Span(self._file, at.start, last.offset + 1) if last else at
        if failure:
            # What is no C++ makes the enclosing statement or declaration unparsed, and so undecided.
            return Segment(" @ ", use if last and last.text == ")" else at, [], failure=failure)
        spelled = [token.text + " " for token in result]
        if not _MAY_BE_TIGHT.isdisjoint(spelled):
            _tighten(spelled, result)
        offsets = list(accumulate(map(len, spelled[:-1]), initial=1))
        return Segment(" " + ("".join(spelled) or " "), use, result, offsets)


def _words_among(text: str, wanted: Set[str]) -> Iterator[re.Match[str]]:
    """At least the wanted words that stand outside literals, in order."""
    if len(wanted) > _FEW or not text.isascii():
        yield from _WORD.finditer(text)
        return
    literals = _LITERAL.finditer(text)
    first = last = -1
    for start in sorted(start for word in wanted for start in lexer.occurrences(text, word)):
        while last < start:
            literal = next(literals, None)
            first, last = literal.span() if literal else (len(text), len(text))
        if start < first and (match := _WORD.match(text, start)):
            yield match


def _tighten(spelled: list[str], tokens: list[Token]) -> None:
    """The grammar takes `operator()`, `operator[]` and the brackets of a splice only without a space."""
    for index, (first, second) in enumerate(pairwise(tokens)):
        pair = first.text + second.text
        is_operator = pair in ("()", "[]") and index and tokens[index - 1].text == "operator"
        if is_operator or (pair in ("[:", ":]") and not second.spaced):
            spelled[index] = first.text
