"""A file's bytes, and the text that the analysis reads from them."""

from __future__ import annotations

import codecs
from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from refactor.errors import RefactorError

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class SourceFile:
    """One version of a file.

    `text` always encodes back to the very same bytes, so an edit of a range of `text` is an edit of a
    range of bytes and leaves the others alone. Bytes that no encoding explains are kept as surrogates.
    """

    def __init__(
        self, path: str, text: str, encoding: str = "utf-8", mark: bytes = b"", *, is_model: bool = False
    ) -> None:
        self.path = path
        self.text = text
        self.encoding = encoding
        self.mark = mark
        self.is_model = is_model

    @classmethod
    def from_bytes(cls, path: str, data: bytes, *, is_model: bool = False) -> SourceFile:
        mark, encoding = next(((m, e) for m, e in _MARKS if data.startswith(m)), (b"", "utf-8"))
        try:
            text = data[len(mark) :].decode(encoding, _error_handler(encoding))
        except UnicodeDecodeError as error:
            raise RefactorError(f"cannot read {path}: it is not valid {encoding}: {error.reason}") from None
        return cls(path, text, encoding, mark, is_model=is_model)

    def with_text(self, text: str) -> SourceFile:
        return SourceFile(self.path, text, self.encoding, self.mark, is_model=self.is_model)

    def encode(self, text: str) -> bytes:
        return text.encode(self.encoding, _error_handler(self.encoding))

    @property
    def data(self) -> bytes:
        return self.mark + self.encode(self.text)

    def byte_offset(self, offset: int) -> int:
        return len(self.mark) + len(self.encode(self.text[:offset]))

    @cached_property
    def line_starts(self) -> list[int]:
        return list(accumulate((len(line) + 1 for line in self.text.split("\n")[:-1]), initial=0))

    def line_of(self, offset: int) -> int:
        """The line that holds `offset`, counted from 1."""
        return bisect_right(self.line_starts, offset)

    def line_start(self, offset: int) -> int:
        return self.text.rfind("\n", 0, offset) + 1

    def line_end(self, offset: int) -> int:
        """Where the line's text ends, before its line break."""
        end = self.text.find("\n", offset)
        if end < 0:
            return len(self.text)
        return end - 1 if self.text[end - 1 : end] == "\r" else end

    def line_text(self, line: int) -> str:
        start = self.line_starts[line - 1]
        return self.text[start : self.line_end(start)]

    def __repr__(self) -> str:
        return f"SourceFile({self.path!r})"


def _error_handler(encoding: str) -> str:
    return "surrogatepass" if encoding.startswith("utf-16") else "surrogateescape"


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
