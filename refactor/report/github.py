"""Workflow commands, which GitHub Actions shows as annotations. Columns count characters."""

from __future__ import annotations

from refactor.findings import Finding, Report
from refactor.project.workspace import Workspace
from refactor.report.common import TOOL, checkout_root, explanation, printable, relative

_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def _command(level: str, message: str, **properties: object) -> str:
    listed = ",".join(f"{key}={str(value).translate(_IN_PROPERTY)}" for key, value in properties.items())
    line = f"::{level} {listed}::{message.translate(_IN_MESSAGE)}"
    return printable(line) + "\n"


def _annotation(finding: Finding, root: str) -> str:
    at = finding.location
    # GitHub takes columns only within one line, and counts the last one in.
    columns = {"col": at.column, "endColumn": max(at.end_column - 1, at.column)}
    return _command(
        finding.severity,
        explanation(finding, root),
        file=relative(at.path, root),
        line=at.line,
        endLine=at.end_line,
        **(columns if at.line == at.end_line else {}),
        title=f"{TOOL} ({finding.rule})",
    )


def render(report: Report, workspace: Workspace) -> str:
    root = checkout_root()
    failures = (
        _command("error", printable(failure.message), file=relative(failure.path, root), title=TOOL)
        for failure in report.failures
    )
    return "".join([*(_annotation(finding, root) for finding in report.findings), *failures])
