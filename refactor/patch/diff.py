"""Unified diffs that `git apply` and `patch -p1` take."""

from __future__ import annotations

import difflib

from refactor.project.workspace import display_path
from refactor.source.file import SourceFile


def _lines(data: bytes) -> list[bytes]:
    """Only a line feed ends a line: a form feed or a lone carriage return is text to git."""
    *whole, last = data.split(b"\n")
    return [line + b"\n" for line in whole] + ([last] if last else [])


def unified(before: SourceFile, after: SourceFile) -> bytes:
    name = display_path(before.path).encode("utf-8", "surrogateescape")
    ending = b"\t" if b" " in name else b""
    lines = difflib.diff_bytes(
        difflib.unified_diff,
        _lines(before.data),
        _lines(after.data),
        b"a/" + name + ending,
        b"b/" + name + ending,
    )
    return b"".join(
        line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n" for line in lines
    )
