"""The JSON report. Keys are only ever added."""

from __future__ import annotations

import json

from refactor.findings import Finding, Fix, Location, Report, Undecided
from refactor.project.workspace import Workspace, display_path


def _location(location: Location) -> dict[str, object]:
    return {
        "path": display_path(location.path),
        "line": location.line,
        "column": location.column,
        "end_line": location.end_line,
        "end_column": location.end_column,
    }


def _fix(fix: Fix, workspace: Workspace) -> dict[str, object]:
    edits = [
        {
            "path": display_path(edit.path),
            "start": workspace.read(edit.path).byte_offset(edit.start),
            "end": workspace.read(edit.path).byte_offset(edit.end),
            "text": workspace.read(edit.path).spelled(edit.text),
        }
        for edit in fix.edits
    ]
    return {"rule": fix.rule, "safe": fix.safe, "message": fix.message, "risk": fix.risk, "edits": edits}


def _finding(finding: Finding, workspace: Workspace) -> dict[str, object]:
    return {
        "rule": finding.rule,
        "severity": finding.severity,
        **_location(finding.location),
        "message": finding.message,
        "targets": finding.targets,
        "notes": [{**_location(note.location), "message": note.message} for note in finding.notes],
        "fix": finding.fix and _fix(finding.fix, workspace),
        "no_fix_reason": finding.no_fix_reason,
    }


def _undecided(items: list[Undecided]) -> list[dict[str, object]]:
    return [{**_location(item.location), "reason": item.reason} for item in items]


def render(report: Report, workspace: Workspace) -> str:
    document = {
        "version": 1,
        "findings": [_finding(finding, workspace) for finding in report.findings],
        "undecided": _undecided(report.undecided),
        "undecided_constants": _undecided(report.undecided_constants),
        "failures": [{"path": display_path(f.path), "message": f.message} for f in report.failures],
        "notices": report.notices,
        "summary": {
            "files": report.files,
            "errors": len(report.errors),
            "warnings": len(report.findings) - len(report.errors),
            "suppressed": report.suppressed,
            "baselined": report.baselined,
            "decided": report.decided,
            "undecided": len(report.undecided),
        },
    }
    return json.dumps(document, indent=2) + "\n"
