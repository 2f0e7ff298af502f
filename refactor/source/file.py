"""A file's bytes, and the text that the analysis reads from them."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from refactor.errors import RefactorError
from refactor.source import encoding as encodings

_LONE_RETURN = re.compile(r"\r(?!\n)")


class SourceFile:
    """One version of a file.

    `text` always encodes back to the very same bytes, so an edit of a range of `text` is an edit of a
    range of bytes and leaves the others alone. Bytes that no encoding explains are kept as surrogates.
    """

    def __init__(
        self,
        path: str,
        text: str,
        encoding: str = "utf-8",
        mark: bytes = b"",
        *,
        is_model: bool = False,
        returns_only: bool = False,
    ) -> None:
        self.path = path
        self.text = text
        self.encoding = encoding
        self.mark = mark
        self.is_model = is_model
        self.returns_only = returns_only
        """Every line ends in a carriage return alone, and `text` has a line feed for each."""

    @classmethod
    def from_bytes(cls, path: str, data: bytes, *, is_model: bool = False) -> SourceFile:
        try:
            text, encoding, mark = encodings.decode(data)
        except UnicodeDecodeError as error:
            raise RefactorError(
                f"it has the byte-order mark of {error.encoding}, but {error.reason}"
            ) from None
        returns_only = "\n" not in text and "\r" in text
        text = text.replace("\r", "\n") if returns_only else text
        return cls(path, text, encoding, mark, is_model=is_model, returns_only=returns_only)

    def with_text(self, text: str) -> SourceFile:
        return SourceFile(
            self.path, text, self.encoding, self.mark, is_model=self.is_model, returns_only=self.returns_only
        )

    def spelled(self, text: str) -> str:
        """A piece of `text` with the line ends that it has on disk."""
        return text.replace("\n", "\r") if self.returns_only else text

    def encode(self, text: str) -> bytes:
        try:
            return self.spelled(text).encode(self.encoding, encodings.error_handler(self.encoding))
        except UnicodeEncodeError as error:
            raise RefactorError(
                f"{self.path}: its encoding, {self.encoding}, has no {text[error.start]!a}"
            ) from None

    @property
    def data(self) -> bytes:
        return self.mark + self.encode(self.text)

    @property
    def is_wide(self) -> bool:
        return encodings.is_wide(self.encoding)

    def byte_offset(self, offset: int) -> int:
        if self.text.isascii() and not self.is_wide:
            return len(self.mark) + offset
        return len(self.mark) + len(self.encode(self.text[:offset]))

    @cached_property
    def _fed(self) -> str:
        """`text` with a line feed at the end of each line: to a compiler a lone return ends one too."""
        return _LONE_RETURN.sub("\n", self.text) if "\r" in self.text else self.text

    @cached_property
    def line_starts(self) -> list[int]:
        return list(accumulate((len(line) + 1 for line in self._fed.split("\n")[:-1]), initial=0))

    def line_of(self, offset: int) -> int:
        """The line that holds `offset`, counted from 1."""
        return bisect_right(self.line_starts, offset)

    def line_start(self, offset: int) -> int:
        return self._fed.rfind("\n", 0, offset) + 1

    def line_end(self, offset: int) -> int:
        """Where the line's text ends, before its line break."""
        end = self._fed.find("\n", offset)
        if end < 0:
            return len(self.text)
        return end - 1 if self._fed[end - 1 : end] == "\r" else end

    def line_text(self, line: int) -> str:
        start = self.line_starts[line - 1]
        return self.text[start : self.line_end(start)]

    def __repr__(self) -> str:
        return f"SourceFile({self.path!r})"


@dataclass(frozen=True, slots=True)
class Span:
    """A range of a file's text."""

    file: SourceFile
    start: int
    end: int

    @property
    def path(self) -> str:
        return self.file.path

    @property
    def text(self) -> str:
        return self.file.text[self.start : self.end]

    @property
    def line(self) -> int:
        return self.file.line_of(self.start)

    @property
    def column(self) -> int:
        return self.start - self.file.line_start(self.start) + 1

    def contains(self, other: Span) -> bool:
        return self.path == other.path and self.start <= other.start and other.end <= self.end
