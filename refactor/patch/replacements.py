"""Fixes in the YAML of `clang-tidy --export-fixes`, which `clang-apply-replacements` applies."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence

from refactor.findings import Fix
from refactor.project.nolint import check_name
from refactor.project.workspace import Workspace
from refactor.source.edit import Edit

_NEEDS_ESCAPE = re.compile(rb'["\\\x00-\x1f\x7f]')


def _quoted(data: bytes) -> bytes:
    """Bytes above ASCII stay raw: an escape means a character, and would come out as UTF-8."""
    return b'"' + _NEEDS_ESCAPE.sub(lambda match: b"\\x%02x" % ord(match[0]), data) + b'"'


def render(fixes: Sequence[Fix], workspace: Workspace) -> bytes:
    """`workspace` has the files without the fixes."""
    given: set[Edit] = set()
    lines = [b"---", b'MainSourceFile: ""', b"Diagnostics:" if fixes else b"Diagnostics: []"]
    for fix in fixes:
        lines += _diagnostic(fix, [edit for edit in fix.edits if edit not in given], workspace)
        given.update(fix.edits)
    return b"\n".join([*lines, b"...\n"])


def _diagnostic(fix: Fix, edits: list[Edit], workspace: Workspace) -> Iterator[bytes]:
    first = fix.edits[0]
    yield b"  - DiagnosticName: " + _quoted(check_name(fix.rule).encode())
    yield b"    DiagnosticMessage:"
    yield b"      Message: " + _quoted(fix.message.encode("utf-8", "replace"))
    yield b"      FilePath: " + _quoted(os.fsencode(first.path))
    yield b"      FileOffset: %d" % workspace.read(first.path).byte_offset(first.start)
    yield b"      Replacements:" if edits else b"      Replacements: []"
    for edit in edits:
        file = workspace.read(edit.path)
        yield b"        - FilePath: " + _quoted(os.fsencode(edit.path))
        yield b"          Offset: %d" % file.byte_offset(edit.start)
        yield b"          Length: %d" % len(file.encode(file.text[edit.start : edit.end]))
        yield b"          ReplacementText: " + _quoted(file.encode(edit.text))
    yield b"    Level: Error"
