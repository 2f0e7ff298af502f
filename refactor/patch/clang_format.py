"""Has clang-format lay out the lines that fixes changed, and no others."""

from __future__ import annotations

import os
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import replace
from xml.etree import ElementTree

from refactor.errors import RefactorError
from refactor.findings import Fix
from refactor.project.workspace import Workspace, display_path
from refactor.source import edit
from refactor.source.edit import Edit
from refactor.source.file import SourceFile

_SECONDS = 120
_VERSIONS = range(40, 9, -1)


def locate(program: str) -> str:
    """Debian and others install only names with a version, such as clang-format-22: take the newest."""
    names = (program, *(f"{program}-{version}" for version in _VERSIONS))
    path = next(filter(None, map(shutil.which, names)), None)
    if not path:
        raise RefactorError(f"cannot format with {program}: there is no such program")
    return path


def formatted(fixes: Sequence[Fix], workspace: Workspace, program: str) -> list[Fix]:
    """The fixes with their layout folded in. `workspace` has the files without them."""
    edits: list[list[Edit]] = [[] for _ in fixes]
    owners: dict[Edit, list[int]] = {}
    for index, fix in enumerate(fixes):
        for one in fix.edits:
            owners.setdefault(one, []).append(index)
    for path, group in edit.by_path(owners).items():
        before = workspace.read(path)
        after = before.with_text(edit.apply(before.text, group))
        for one in edit.compose(before.text, group, _layout(after, _changed_lines(after, group), program)):
            distances = [max(old.start - one.end, one.start - old.end, 0) for old in group]
            least = min(distances)
            for old, distance in zip(group, distances, strict=True):
                for index in owners[old] if distance == least else ():
                    edits[index].append(one)
    return [replace(fix, edits=tuple(sorted(set(own)))) for fix, own in zip(fixes, edits, strict=True) if own]


def _changed_lines(after: SourceFile, edits: Sequence[Edit]) -> list[tuple[int, int]]:
    """Ranges of the new text, each of whole lines without the last line break."""
    ranges: list[tuple[int, int]] = []
    shift = 0
    for one in edits:
        start = one.start + shift
        end = start + len(one.text)
        if start == after.line_start(start) and one.text.endswith("\n") and one.start == one.end:
            end -= 1  # whole lines were put before one that stays
        elif start == after.line_end(start) and one.text.startswith(("\n", "\r\n")) and one.start == one.end:
            start += one.text.index("\n") + 1
        first = after.line_start(start)
        if ranges and not after.text[ranges[-1][1] : first].strip("\r\n"):
            first = ranges.pop()[0]
        ranges.append((first, after.line_end(end)))
        shift += one.growth
    return ranges


def _bytes(text: str) -> bytes:
    return text.encode("utf-8", "replace")


def _layout(file: SourceFile, ranges: list[tuple[int, int]], program: str) -> list[Edit]:
    """Only changes of white space are taken: to sort includes or qualifiers may break a build."""
    command = [program, "--output-replacements-xml", f"--assume-filename={file.path}"]
    for start, end in ranges:
        command.append(
            f"--lines={file.text.count(chr(10), 0, start) + 1}:{file.text.count(chr(10), 0, end) + 1}"
        )
    failure = f"{os.path.basename(program)} failed on {display_path(file.path)}"
    try:
        done = subprocess.run(command, input=_bytes(file.text), capture_output=True, timeout=_SECONDS)
        if done.returncode:
            reason = done.stderr.decode(errors="replace").strip().partition("\n")[0]
            raise RefactorError(f"{failure}: {reason or f'exit status {done.returncode}'}")
        proposed = list(_replacements(file, ElementTree.fromstring(done.stdout)))
    except (OSError, subprocess.TimeoutExpired) as error:
        raise RefactorError(f"{failure}: {getattr(error, 'strerror', 'it took too long')}") from None
    except (ElementTree.ParseError, ValueError, KeyError):
        raise RefactorError(f"{failure}: its output is not that of clang-format") from None
    return [
        one
        for one in proposed
        if any(start <= one.start and one.end <= end for start, end in ranges)
        and not (file.text[one.start : one.end] + one.text).replace("\\", "").strip()
    ]


def _replacements(file: SourceFile, document: ElementTree.Element) -> Iterator[Edit]:
    data = _bytes(file.text)
    for item in document.iter("replacement"):
        offset, length = int(item.attrib["offset"]), int(item.attrib["length"])
        start, old, new = (
            len(data[:offset].decode()),
            data[offset : offset + length].decode(),
            item.text or "",
        )
        head = len(os.path.commonprefix([old, new]))  # noqa: RUF071
        tail = len(os.path.commonprefix([old[head:][::-1], new[head:][::-1]]))  # noqa: RUF071
        yield Edit(file.path, start + head, start + len(old) - tail, new[head : len(new) - tail])
