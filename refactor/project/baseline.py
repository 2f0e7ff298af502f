"""A file of known findings. An entry holds code and no line number, so it survives moved lines."""

from __future__ import annotations

import hashlib
import json
import os
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from refactor.errors import RefactorError
from refactor.findings import Finding
from refactor.project.workspace import Workspace, display_path
from refactor.source.encoding import decode_document

VERSION = 1
_CODE_CHARACTERS = 200


class Entry(NamedTuple):
    """The first three fields identify a finding. The hashes tell which of several equal ones is meant."""

    path: str
    rule: str
    code: str
    line_hash: str
    context_hash: str


def entry_of(finding: Finding, workspace: Workspace) -> Entry:
    at = finding.location
    file = workspace.read(at.path)
    around = range(max(at.line - 2, 1), min(at.line + 1, len(file.line_starts)) + 1)
    code = _dense(file.text[at.start : at.end])[:_CODE_CHARACTERS]
    context = "".join(map(file.line_text, around))
    return Entry(at.path, finding.rule, code, _hash(file.line_text(at.line)), _hash(context))


def _dense(text: str) -> str:
    return "".join(text.split())


def _hash(text: str) -> str:
    return hashlib.sha256(_dense(text).encode("utf-8", "surrogatepass")).hexdigest()[:8]


def known(entries: Sequence[Entry], findings: Iterable[Finding], workspace: Workspace) -> set[Finding]:
    """Each entry accounts for one finding at most, and for the most alike first."""
    spare = Counter(entries)
    waiting = {finding: entry_of(finding, workspace) for finding in findings}
    matched = set()
    for fields in (5, 4, 3):
        alike: dict[tuple[str, ...], list[Entry]] = {}
        for entry in spare.elements():
            alike.setdefault(entry[:fields], []).append(entry)
        for finding, entry in waiting.items():
            if finding not in matched and (candidates := alike.get(entry[:fields])):
                spare[candidates.pop()] -= 1
                matched.add(finding)
    return matched


def read(path: str) -> list[Entry]:
    shown = display_path(path)
    try:
        with open(path, "rb") as file:
            document = json.loads(decode_document(file.read()))
    except FileNotFoundError:
        raise RefactorError(f"there is no baseline {shown}: make it with `check --write-baseline`") from None
    except OSError as error:
        raise RefactorError(f"cannot read {shown}: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise RefactorError(f"{shown}: not valid JSON: {error}") from None
    if not isinstance(document, dict) or not isinstance(document.get("baseline"), list):
        raise RefactorError(f"{shown}: not a baseline: make one with `check --write-baseline`")
    if document.get("version") != VERSION:
        raise RefactorError(
            f"{shown}: the baseline has version {document.get('version')}, and this release reads {VERSION}"
        )
    folder = os.path.realpath(os.path.dirname(path))
    entries = []
    for number, item in enumerate(document["baseline"], 1):
        for field in Entry._fields:
            if not isinstance(item, dict) or not isinstance(item.get(field), str):
                raise RefactorError(f"{shown}: entry {number} has no string '{field}'")
        entry = Entry(*(item[field] for field in Entry._fields))
        entries.append(entry._replace(path=os.path.normpath(os.path.join(folder, entry.path))))
    return entries


def render(path: str, entries: Iterable[Entry], is_covered: Callable[[str], bool]) -> str:
    """The new text of the baseline at `path`. It keeps its entries for files that the run did not cover."""
    old = read(path) if os.path.isfile(path) and os.path.getsize(path) else []
    kept = [entry for entry in old if not is_covered(entry.path) and os.path.exists(entry.path)]
    folder = os.path.realpath(os.path.dirname(path))
    relative = sorted(
        entry._replace(path=os.path.relpath(entry.path, folder).replace(os.sep, "/"))
        for entry in (*kept, *entries)
    )
    # One entry a line keeps diffs and merges of the file small.
    lines = ",".join(f"\n  {json.dumps(entry._asdict())}" for entry in relative)
    return f'{{"version": {VERSION}, "baseline": [{lines}\n]}}\n'
