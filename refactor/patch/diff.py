"""Unified diffs that `git apply` and `patch -p1` take."""

from __future__ import annotations

import difflib
import os
import re

from refactor.project.workspace import display_path
from refactor.source.file import SourceFile

CONTEXT_LINES = 3
_NEEDS_ESCAPE = re.compile(rb'["\\\x00-\x1f\x7f]')


def _lines(data: bytes) -> list[bytes]:
    """Only a line feed ends a line: a form feed or a lone carriage return is text to git."""
    *whole, last = data.split(b"\n")
    return [line + b"\n" for line in whole] + ([last] if last else [])


def _label(name: bytes) -> bytes:
    """Quoted as git does it. A tab tells `patch` where a name with spaces ends."""
    if _NEEDS_ESCAPE.search(name) or name.endswith(b" "):
        return b'"' + _NEEDS_ESCAPE.sub(_escaped, name) + b'"'
    return name + b"\t" if b" " in name else name


def _escaped(match: re.Match[bytes]) -> bytes:
    return b"\\" + match[0] if match[0] in b'"\\' else b"\\%03o" % ord(match[0])


def unified(before: SourceFile, after: SourceFile) -> bytes:
    name = os.fsencode(display_path(before.path))
    lines = difflib.diff_bytes(
        difflib.unified_diff,
        _lines(before.data),
        _lines(after.data),
        _label(b"a/" + name),
        _label(b"b/" + name),
        n=CONTEXT_LINES,
    )
    return b"".join(
        line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n" for line in lines
    )
