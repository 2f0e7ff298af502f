"""Reviewdog's diagnostic format. Columns count UTF-8 bytes, and the end of a range is left out."""

from __future__ import annotations

import json
import os

from refactor.findings import Finding, Location, Report
from refactor.project.workspace import Workspace, display_path
from refactor.report import markup
from refactor.report.common import TOOL, byte_column, fix_lines, is_utf8, source_of
from refactor.source import edit
from refactor.source.file import SourceFile


def _range(file: SourceFile, start: int, end: int) -> dict[str, object]:
    return {
        name: {"line": file.line_of(offset), "column": byte_column(file, offset)}
        for name, offset in (("start", start), ("end", end))
    }


def _location(at: Location, workspace: Workspace) -> dict[str, object]:
    file = source_of(at, workspace)
    place = _range(file, at.start, at.end) if file else {"start": {"line": at.line}}
    return {"path": display_path(at.path), "range": place}


def _suggestions(finding: Finding, workspace: Workspace) -> list[dict[str, object]]:
    """One that holds all edits, as each can be accepted alone. It has no path, so it cannot span files."""
    path = finding.location.path
    grouped = edit.by_path(finding.fix.edits if finding.fix and finding.fix.safe else ())
    if list(grouped) != [path]:
        return []
    file, edits = workspace.read(path), grouped[path]
    start, end = edits[0].start, edits[-1].end
    text = edit.apply(file.text[:end], edits)[start:]
    return [{"range": _range(file, start, end), "text": text}] if is_utf8(text, file) else []


def _diagnostic(finding: Finding, workspace: Workspace) -> dict[str, object]:
    return {
        # Reviewdog puts the message into a comment as it is.
        "message": "\n".join(map(markup.prose, (finding.message, *fix_lines(finding)))),
        "location": _location(finding.location, workspace),
        "severity": finding.severity.upper(),
        "code": {"value": finding.rule},
        "suggestions": _suggestions(finding, workspace),
        "related_locations": [
            {"message": markup.prose(note.message), "location": _location(note.location, workspace)}
            for note in finding.notes
            if os.path.isabs(note.location.path)
        ],
    }


def render(report: Report, workspace: Workspace) -> str:
    diagnostics = [_diagnostic(finding, workspace) for finding in report.findings]
    return json.dumps({"source": {"name": TOOL}, "diagnostics": diagnostics}, indent=2) + "\n"
