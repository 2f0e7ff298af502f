"""What the formats for other programs share: paths, columns, safe text and fingerprints."""

from __future__ import annotations

import hashlib
import os
from collections import Counter
from collections.abc import Iterator, Sequence

from refactor.errors import RefactorError
from refactor.findings import Finding, Location
from refactor.project import discovery
from refactor.project.workspace import Workspace
from refactor.source.file import SourceFile

TOOL = "consteval-refactor"


def checkout_root() -> str:
    """Where the paths that a code host reads start: at the top of the repository, if there is one."""
    here = os.path.realpath(os.curdir)
    return discovery.repository_root(here) or here


def relative(path: str, root: str) -> str:
    try:
        return os.path.relpath(path, root).replace(os.sep, "/")
    except ValueError:  # on another drive
        return path


def printable(text: str) -> str:
    """On one line, and without control characters or bytes that are not text."""
    return "".join(
        c if c.isprintable() else " " if c.isspace() else "\N{REPLACEMENT CHARACTER}" for c in text
    )


def log_line(text: str) -> str:
    """A line that no terminal or CI runner takes for a command."""
    text = printable(text).replace("##[", "## [").replace("##vso[", "## vso[")
    return "./" + text if text.lstrip().startswith("::") else text


def source_of(location: Location, workspace: Workspace) -> SourceFile | None:
    """None for a place in a stub, or in a file that cannot be read."""
    try:
        return workspace.read(location.path) if os.path.isabs(location.path) else None
    except RefactorError:
        return None


def byte_column(file: SourceFile, offset: int) -> int:
    """In UTF-8, from 1. A byte-order mark counts, as it does for Clang and in a diff."""
    start = file.line_start(offset)
    if file.is_wide:
        return len(file.text[start:offset].encode(errors="surrogatepass")) + 1
    return len(file.encode(file.text[start:offset])) + (0 if start else len(file.mark)) + 1


def is_utf8(text: str, file: SourceFile) -> bool:
    """Whether the text, sent as UTF-8, has the bytes that it has in the file."""
    return file.encode(text) == text.encode(errors="replace")


def utf16_column(file: SourceFile, offset: int) -> int:
    before = file.text[file.line_start(offset) : offset]
    return len(before) + sum(c > "\uffff" for c in before) + 1


def fix_lines(finding: Finding) -> Iterator[str]:
    """What the fix does, or why there is none."""
    if fix := finding.fix:
        yield f"fix: {fix.message}" if fix.safe else f"unsafe fix: {fix.message}; the risk: {fix.risk}"
    if finding.no_fix_reason:
        yield f"no {'safe ' if fix else ''}fix: {finding.no_fix_reason}"


def explanation(finding: Finding, root: str) -> str:
    """The message, the chain to the cause and the fix, a line for each."""
    notes = (f"{relative(n.location.path, root)}:{n.location.line}: {n.message}" for n in finding.notes)
    return "\n".join(map(printable, (finding.message, *notes, *fix_lines(finding))))


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode(errors="surrogatepass")).hexdigest()[:32]


def identity(finding: Finding, workspace: Workspace, root: str) -> str:
    """Stays when lines move or are reindented, and when the wording of a message changes."""
    at, file = finding.location, source_of(finding.location, workspace)
    code = (file.line_text(at.line), file.text[at.start : at.end]) if file else ()
    return digest(finding.rule, relative(at.path, root), *("".join(text.split()) for text in code))


def fingerprints(findings: Sequence[Finding], workspace: Workspace, root: str) -> Iterator[str]:
    """Identities, made distinct where the same line occurs twice in a file."""
    seen: Counter[str] = Counter()
    for finding in findings:
        key = identity(finding, workspace, root)
        seen[key] += 1
        yield f"{key}:{seen[key]}"
